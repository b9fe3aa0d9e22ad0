package org.xwiki.contrib.xapp.internal.query.sql;

/**
 * The columns of a database index that lists an app's items in one order.
 *
 * @param key null where the value is empty; for a text, in the form of {@link Dialect#storedForm}
 * @param page in the form of {@link Dialect#distinct}
 */
public record SortColumns(Sql key, Sql page, Sql number) {
}
