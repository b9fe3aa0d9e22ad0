package org.xwiki.contrib.xapp.internal.query.sql;

/** A condition on an app's items, which can be written for any aliases. */
@FunctionalInterface
public interface ItemCondition {
    ItemCondition ALWAYS = table -> Sql.TRUE;

    Sql on(ItemTable table);

    static ItemCondition among(long... ids) {
        return table -> table.dialect().among(table.id(), ids);
    }

    default ItemCondition and(ItemCondition other) {
        return table -> Sql.all(on(table), other.on(table));
    }
}
