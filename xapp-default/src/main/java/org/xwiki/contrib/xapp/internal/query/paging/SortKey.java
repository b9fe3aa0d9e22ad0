package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.Map;

import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.Suffix;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/**
 * One term of an order.
 *
 * @param listLabels for the label of a static list, its labels by key
 */
public record SortKey(Operand operand, boolean descending, Map<String, String> listLabels) {
    /** MariaDB sorts on no more than 1,024 bytes, and a cursor has to hold the key. */
    static final int SORTED_CHARACTERS = 250;

    /** Whether no statement can sort by it, so that {@link MemorySort} must. */
    boolean isInMemory() {
        return operand.period() != null || operand.suffix() == Suffix.NATURAL
            || operand.needsLabels() && operand.field() instanceof ReferenceField;
    }

    /** Whether it is a property of the item itself, whose index the database may walk. */
    boolean isOwnProperty() {
        return operand.path().isEmpty() && operand.suffix() == null && operand.column().isProperty();
    }

    /** Of the columns of an item's own page, only texts can be empty. */
    boolean mayBeEmpty() {
        return !operand.path().isEmpty() || operand.column().isProperty() || isText() || operand.isClosed();
    }

    /** The type of its part of a place. */
    ValueType type() {
        return operand.period() != null || operand.suffix() == Suffix.POSITION ? ValueType.LONG
            : operand.column().type();
    }

    boolean isText() {
        return type() == ValueType.TEXT;
    }

    /** Null where it is empty. For a key that {@link #isInMemory}, this is the value before its suffix. */
    Sql value(ItemTable table) {
        if (operand.suffix() == Suffix.POSITION) {
            return operand.position(table);
        }
        return operand.needsLabels() && !isInMemory() ? operand.label(table, listLabels)
            : operand.column().shown(operand.stored(table));
    }

    /** What gives a row's part of a place, through {@link ValueType#key}. */
    Sql selected(Sql value) {
        return isText() ? Sql.of("lower(substr({}, 1, " + SORTED_CHARACTERS + "))", value) : type().exact(value);
    }

    /** What rows are sorted by. */
    Sql compared(Sql value, Dialect dialect) {
        return isText() ? dialect.ordered(selected(value)) : value;
    }

    /** Whether a value comes after a key, or also whether it is level with it. */
    Sql follows(Sql value, Object key, boolean orLevel, Dialect dialect) {
        return Sql.of("{} " + (descending ? "<" : ">") + (orLevel ? "=" : "") + " {}", compared(value, dialect),
            isText() ? dialect.ordered((String) key) : type().bound(key));
    }
}
