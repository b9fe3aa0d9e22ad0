package org.xwiki.contrib.xapp.internal.journal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.app.EntryPlace;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * A reason to note the changes of one class's items: a row of {@code xapp_subscriptions}.
 *
 * @param className {@link App#PAGES} for the app of pages
 * @param spaces for a feed, those of the app's entries, where a new page can take an item's short id
 * @param since when it was made, in epoch milliseconds
 * @param lost when a change last could not be noted for it; 0 for never
 * @param settings JSON that only its kind reads
 */
public record Subscription(long id, Kind kind, String className, Set<String> spaces, boolean active, long since,
    long lost, String settings) {

    /** A feed reads the journal. The others each have a queue of events. */
    public enum Kind { FEED, RULES, WEBHOOK }

    /** The only one of a kind for a class. */
    public static Subscription only(Kind kind, String className, Set<String> spaces) {
        return new Subscription(idOf(kind, className), kind, className, spaces, true, System.currentTimeMillis(), 0,
            "{}");
    }

    public static long idOf(Kind kind, String className) {
        return Hashes.of(List.of(kind.name(), className));
    }

    public static String classOf(App app) {
        return app.isPages() ? App.PAGES : app.className();
    }

    public Subscription with(boolean isActive, long lastLost, String json) {
        return new Subscription(id, kind, className, spaces, isActive, since, lastLost, json);
    }

    /** Empty if the class is gone. */
    public Optional<App> app(Catalog catalog) {
        return className.equals(App.PAGES) ? catalog.find(App.PAGES)
            : PageRef.tryParse(className).flatMap(catalog::ofClass).filter(app -> !app.customMapped());
    }

    /** @param classes those of the page's objects, before and after */
    boolean mayConcern(PageRef page, Set<String> classes) {
        return active && (className.equals(App.PAGES) || classes.contains(className) || isEntryPlace(page)
            || kind == Kind.FEED && page.name().equals(PageRef.PREFERENCES));
    }

    boolean isEntryPlace(PageRef page) {
        return spaces.contains(page.space()) || spaces.contains(PageRef.join(EntryPlace.of(page).space()));
    }

    /** Leaves out the settings, which may hold a secret. */
    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + " of " + className;
    }
}
