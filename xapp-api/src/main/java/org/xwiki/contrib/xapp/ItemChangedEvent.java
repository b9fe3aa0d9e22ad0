package org.xwiki.contrib.xapp;

import org.xwiki.observation.event.Event;
import org.xwiki.stability.Unstable;

/**
 * Sent through XWiki's observation manager once an item is created, changed or deleted, whoever wrote it. It comes in
 * the background, on one node, at least once, and in order for each item. The listener runs as the writer.
 * <p>
 * The listener must be a component, since xapp notes the changes only of the apps that some component listens to.
 *
 * @since 1.1
 */
@Unstable
public final class ItemChangedEvent implements Event {
    private final String className;

    private final String app;

    private final Item item;

    private final Item previous;

    /** To listen to every app that {@link XAppManager#getApps()} lists. */
    public ItemChangedEvent() {
        this(null);
    }

    /** To listen to the app of one class, such as {@code Tickets.Code.TicketsClass}. */
    public ItemChangedEvent(String className) {
        this(className, null, null, null);
    }

    /** To tell of a change. */
    public ItemChangedEvent(String className, String app, Item item, Item previous) {
        this.className = className;
        this.app = app;
        this.item = item;
        this.previous = previous;
    }

    /** The app's class; null in an event that listens to every app. */
    public String getClassName() {
        return className;
    }

    /** The app's id. */
    public String getApp() {
        return app;
    }

    /** The item as the write left it; null if it was deleted. */
    public Item getItem() {
        return item;
    }

    /** The item as the write found it; null if it is new. */
    public Item getPrevious() {
        return previous;
    }

    @Override
    public boolean matches(Object other) {
        return other instanceof ItemChangedEvent event && (className == null || className.equals(event.className));
    }
}
