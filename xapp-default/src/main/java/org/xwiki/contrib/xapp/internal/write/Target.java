package org.xwiki.contrib.xapp.internal.write;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;

/**
 * The item that a write is about. Where a short id points depends on which pages exist, so a series of writes keeps
 * the places that it checked.
 *
 * @param id as the caller gave it; in a store, null to have one generated
 * @param place null if it is yet to be found
 * @param random whether the id was made up, and so gives way to the app's pattern for ids
 */
public record Target(String id, ItemRef place, boolean random) {
    public Target(String id, ItemRef place) {
        this(id, place, false);
    }

    public static Target of(String id) {
        return new Target(id, null);
    }

    /**
     * A new entry. A write that is checked first generates its id beforehand, so that rules see the same one twice.
     *
     * @param id from {@code ItemIds.generate}
     */
    public static Target generated(App app, String id) {
        // @pages has no space for it, which the writer will say.
        return app.isPages() ? of(null) : new Target(id, new ItemRef(app.layout().entry(id), 0), true);
    }

    Target located(App app, ItemReader reader) {
        return place == null ? new Target(id, reader.locate(app, id)) : this;
    }
}
