package org.xwiki.contrib.xapp.internal.rename;

import java.util.Map;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * A field of an item, which holds keys that a move of pages makes stale.
 *
 * @param keys each former key, as {@link ReferenceField#targetKey} spells it, with the page that had it and its new key
 */
record Reference(App app, ReferenceField field, ItemRef item, Map<String, Moved> keys) {
    record Moved(PageRef from, String key) {
    }
}
