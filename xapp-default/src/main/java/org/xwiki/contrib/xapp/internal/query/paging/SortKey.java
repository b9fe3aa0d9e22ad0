package org.xwiki.contrib.xapp.internal.query.paging;

import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Dialect;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Scale;

/**
 * One term of an order.
 *
 * @param alias that of its property's row
 */
record SortKey(Column column, boolean descending, Hql alias, Dialect dialect) {
    /** MariaDB sorts on no more than 1,024 bytes, and a cursor has to hold the key. */
    private static final int SORTED_CHARACTERS = 250;

    /** Joins the property's row, if it has a value. */
    Hql leftJoin() {
        return column.isProperty() ? Hql.of("left join {} {} on {}", column.entity(), alias, hasValue()) : Hql.NOTHING;
    }

    /**
     * Goes after the other joins, and with {@link #hasValue}. For an inner join Hibernate would read the parent table
     * too, and bind the parameters out of order.
     */
    Hql crossJoin() {
        return Hql.of(", {} {}", column.entity(), alias);
    }

    Hql hasValue() {
        return Hql.of("{} and {}", column.belongs(alias), column.scale().present(column.value(alias)));
    }

    /** Whether the item has no value, tested without the join. */
    Hql lacksValue() {
        return Hql.of("not exists (select 1 from {} {} where {})", column.entity(), alias, hasValue());
    }

    /** Selects the objects, of any class, whose row for a field of this name holds no value. */
    Hql emptyRows() {
        Hql value = column.raw(alias);
        return Hql.of("select {}.id.id from {} {} where {}.id.name = {} and ({} is null or {})", alias, column.entity(),
            alias, alias, column.name(), value, column.scale().present(value).negate());
    }

    /** Of the page's own columns, only texts can be empty. */
    boolean mayBeEmpty() {
        return column.isProperty() || isText();
    }

    Hql isEmpty() {
        if (column.isProperty()) {
            return Hql.of("{} is null", column.raw(alias));
        }
        return isText() ? Hql.of("coalesce(length({}), 0) = 0", column.ofPage()) : Hql.FALSE;
    }

    /** What gives a row's key. */
    Hql selected() {
        Hql value = column.value(alias);
        return isText() ? Hql.of("lower(substring({}, 1, " + SORTED_CHARACTERS + "))", value)
            : column.scale().exact(value);
    }

    Object key(Object selected) {
        return "".equals(selected) ? null : column.scale().key(selected);
    }

    /** For rows that have a value. */
    Hql sorted() {
        return Hql.of(descending ? "{} desc" : "{}", compared());
    }

    Hql beyond(Object key) {
        return compare(descending ? "<" : ">", key);
    }

    Hql notBefore(Object key) {
        return compare(descending ? "<=" : ">=", key);
    }

    private Hql compare(String operator, Object key) {
        return Hql.of("{} " + operator + " {}", compared(),
            isText() ? dialect.ordered((String) key) : column.scale().parameter(key, compared()));
    }

    private Hql compared() {
        return isText() ? dialect.ordered(selected()) : column.value(alias);
    }

    boolean isText() {
        return column.scale() == Scale.TEXT;
    }
}
