package org.xwiki.contrib.xapp.internal.claim;

import java.util.Map;

import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.item.ItemRef;

/**
 * An item as the database holds it.
 *
 * @param id that of its object
 * @param stored some of its fields' values, as the spi gives them
 */
public record ItemRow(long id, ItemRef place, Map<Field, Object> stored) {
    public Object value(Field field) {
        return field.read(stored.get(field));
    }
}
