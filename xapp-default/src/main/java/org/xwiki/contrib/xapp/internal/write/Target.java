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
 */
public record Target(String id, ItemRef place) {
    public static Target of(String id) {
        return new Target(id, null);
    }

    Target located(App app, ItemReader reader) {
        return place == null ? new Target(id, reader.locate(app, id)) : this;
    }
}
