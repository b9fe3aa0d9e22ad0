package org.xwiki.contrib.xapp.internal.query.sql;

import org.xwiki.contrib.xapp.internal.app.App;

/** Where statements read an app's items: XWiki's tables, or the app's index. */
public interface ItemSource {
    ItemSource OBJECTS = new ItemSource() {
        @Override
        public ItemTable addTo(From from, App app) {
            return ObjectTable.addTo(from, app);
        }

        @Override
        public ItemTable withIds(From from, App app, long[] ids) {
            return ObjectTable.withIds(from, app, ids);
        }
    };

    /** Adds every item to a select, whoever may view it. */
    ItemTable addTo(From from, App app);

    /** Adds some items with no other condition, so that the database has no other index to try. */
    ItemTable withIds(From from, App app, long[] ids);
}
