package org.xwiki.contrib.xapp.internal.index.table;

import java.util.HashMap;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.sql.Column;

/** One item, as XWiki's tables have it. */
final class ItemCopy {
    /**
     * One value, with what the database makes of it. Databases lower texts differently, and an index must sort and
     * match as its own does. All but the first are null unless it is a text that is not empty.
     */
    record Cell(Object stored, String lowered, String shown, String sortedPart, String loweredPart) {
        static final Cell EMPTY = new Cell(null, null, null, null, null);
    }

    final long id;

    final String page;

    final int number;

    /** By the name of the column in {@code xwikidoc}. */
    final Map<String, Object> ofPage = new HashMap<>();

    boolean hasRules;

    boolean hasFormerType;

    /** By the field's name, or by {@link DocKey}. */
    private final Map<Object, Cell> cells = new HashMap<>();

    ItemCopy(long id, String page, int number) {
        this.id = id;
        this.page = page;
        this.number = number;
    }

    /** What tells a column from the others of its app. */
    static Object keyOf(Column column) {
        return column.isProperty() ? column.name() : DocKey.behind(column).map(Object.class::cast).orElse(column);
    }

    Cell cell(Object key) {
        return cells.getOrDefault(key, Cell.EMPTY);
    }

    void put(Object key, Cell cell) {
        cells.put(key, cell);
    }
}
