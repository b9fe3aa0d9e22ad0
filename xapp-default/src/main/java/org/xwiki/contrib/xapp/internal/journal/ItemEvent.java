package org.xwiki.contrib.xapp.internal.journal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PageWrite;

/**
 * That one item was created, changed or deleted. Its JSON is part of the tables' format.
 *
 * @param before null for a new item, as {@code after} is for a deleted one
 * @param actors as in {@link WriteOrigin}, like {@code depth}
 * @param viewers the authors of rules who are known to have been allowed to view the page then
 */
public record ItemEvent(String page, int number, ItemSnapshot before, ItemSnapshot after, List<String> actors,
    int depth, List<String> viewers) {

    /** One for each item of a class that a write has changed. */
    static List<ItemEvent> of(PageWrite write, String className, WriteOrigin writer) {
        Map<Integer, ItemSnapshot> before = snapshots(write.before(), className);
        Map<Integer, ItemSnapshot> after = snapshots(write.after(), className);
        // Before a save only the space is asked about, which does not speak for a page with rules of its own.
        boolean known = write.page().equals(writer.page()) && (write.after() == null
            || write.versions().allMatch(each -> JournalEntry.rules(each) == JournalEntry.NO_RULES));
        List<String> viewers = known ? writer.viewers() : List.of();
        return Stream.concat(before.keySet().stream(), after.keySet().stream()).distinct().sorted()
            .filter(each -> !before.containsKey(each) || !after.containsKey(each)
                || !before.get(each).hasContentOf(after.get(each)))
            .map(each -> new ItemEvent(write.page().toString(), each, before.get(each), after.get(each),
                writer.actors(), writer.depth(), viewers)).toList();
    }

    private static Map<Integer, ItemSnapshot> snapshots(Page page, String className) {
        Map<Integer, ItemSnapshot> found = new HashMap<>();
        objects(page == null ? null : page.withoutHashes(), className)
            .forEach((number, object) -> found.put(number, ItemSnapshot.of(page.info(), object)));
        return found;
    }

    /** A page's objects of a class, by number; the page may be null. */
    static Map<Integer, PageObject> objects(Page page, String className) {
        Map<Integer, PageObject> found = new TreeMap<>();
        if (page != null && className.equals(App.PAGES)) {
            found.put(0, new PageObject(className, 0, Map.of()));
        } else if (page != null) {
            page.objects(className).forEach(object -> found.put(object.number(), object));
        }
        return found;
    }

    public ItemRef place() {
        return new ItemRef(PageRef.parse(page), number);
    }

    /** Whether a page of this name is the one that was written, as far as its creation tells. */
    public boolean isOf(Page present) {
        ItemSnapshot last = after == null ? before : after;
        // XWiki keeps dates in seconds.
        return present.info().creationDate() / 1000 == last.creationDate() / 1000
            && present.info().creator().equals(last.creator());
    }

    public ItemState stateBefore(App app) {
        return state(app, before);
    }

    public ItemState stateAfter(App app) {
        return state(app, after);
    }

    /** The item as the write left it, or as it was before its deletion. */
    public ItemState lastState(App app) {
        return state(app, after == null ? before : after);
    }

    private ItemState state(App app, ItemSnapshot snapshot) {
        return ItemState.on(app, place(), snapshot == null ? null : snapshot.on(place(), Subscription.classOf(app)));
    }

    /** False for a template, and where only values that no item shows have changed. */
    public boolean changesItemOf(App app) {
        return lastState(app).exists()
            && (before == null || after == null || !stateBefore(app).values().equals(stateAfter(app).values()));
    }
}
