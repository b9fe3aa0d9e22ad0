package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.Map;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.resolve.HumanText;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.Suffix;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.SortColumns;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/**
 * One term of an order.
 *
 * @param listLabels for the label of a static list, its labels by key
 */
public record SortKey(Operand operand, boolean descending, Map<String, String> listLabels) {
    /** Whether no statement on XWiki's tables can sort by it, so that {@link MemorySort} must. */
    boolean isInMemory() {
        return operand.period() != null || isNatural()
            || operand.needsLabels() && operand.field() instanceof ReferenceField;
    }

    boolean isNatural() {
        return operand.suffix() == Suffix.NATURAL;
    }

    /** What an index has for this key, if anything. */
    Optional<SortColumns> indexed(ItemTable table) {
        return operand.path().isEmpty() && (operand.suffix() == null || isNatural())
            ? table.sortColumns(operand.column(), isNatural()) : Optional.empty();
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
        return isText() ? Sql.of(isNatural() ? "{}" : "lower({})", Column.sortedPart(value)) : type().exact(value);
    }

    /** What rows are sorted by. */
    Sql compared(Sql value, Dialect dialect) {
        return isText() ? dialect.ordered(selected(value)) : value;
    }

    /** A part of a place, in the form that rows are sorted by: that of {@link #indexed}, or of {@link #compared}. */
    Sql bound(Object key, boolean indexed, Dialect dialect) {
        if (!isText()) {
            return Sql.of("{}", type().bound(key));
        }
        String text = (String) key;
        return !indexed ? dialect.ordered(text)
            : Sql.of("{}", isNatural() ? HumanText.naturalKey(text).toByteArray() : dialect.storedForm(text));
    }

    /** A part of a place, in a form that is equal for rows that are level. */
    Object comparable(Object key) {
        return isNatural() && key != null ? HumanText.naturalKey((String) key) : key;
    }
}
