package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.JoinedList;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.ResolvedQuery;
import org.xwiki.contrib.xapp.internal.query.resolve.Suffix;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/**
 * One term of {@code groupBy}. The database may group more finely than was asked, and its groups are then merged: it
 * sees a joined list as one text, keys in place of labels, and dates in the server's time zone rather than the wiki's.
 */
record Grouping(String term, Operand operand) {
    private static final List<String> PARTS = List.of("year", "month", "day", "hour");

    static Grouping of(String term, ResolvedQuery query) {
        return new Grouping(term, operand(term, query));
    }

    /** A name in a group or a measure. */
    static Operand operand(String name, ResolvedQuery query) {
        Operand operand = query.names().operand(query.app(), name);
        if (operand.suffix() == Suffix.NATURAL) {
            throw Errors.badRequest("Cannot use " + Errors.quote(name) + ": the suffix natural goes in order only");
        }
        return operand;
    }

    /** Whether several of the database's groups can make one of the answer's. */
    boolean isMerged() {
        return operand.suffix() != null || operand.column().separator() != null;
    }

    /** @param byInstant whether dates are grouped as finely as can be */
    List<Sql> grouped(Sql stored, Dialect dialect, boolean byInstant) {
        if (operand.period() != null && !byInstant) {
            boolean sameZone = operand.app().context().zone().getRules().equals(ZoneId.systemDefault().getRules());
            int parts = !sameZone ? PARTS.size() : switch (operand.period()) {
                case YEAR -> 1;
                case QUARTER, MONTH -> 2;
                case WEEK, DAY -> 3;
            };
            return PARTS.subList(0, parts).stream().map(part -> dialect.datePart(part, stored)).toList();
        }
        return operand.column().type() == ValueType.TEXT ? List.of(stored, dialect.distinct(stored)) : List.of(stored);
    }

    /** Two columns: the group's value and its size or, for periods, its least and its greatest date. */
    Sql selected(Sql stored) {
        return operand.period() == null ? Sql.of("{}, count(*)", operand.column().type().exact(stored))
            : Sql.of("min({}), max({})", stored, stored);
    }

    /**
     * The groups that a selected value is in.
     *
     * @param labels by key, if the operand is a label
     */
    List<Object> keys(Object selected, Map<String, String> labels) {
        Column column = operand.column();
        Object key = column.type().key(selected);
        List<?> values = Collections.singletonList(column.type().shown(key));
        if (key != null && column.separator() != null) {
            List<String> members = JoinedList.split((String) key, column.separator());
            values = column.multiple() && !members.isEmpty() ? members
                : List.of(String.join(column.separator().toString(), members));
        }
        return values.stream().map(value -> operand.apply(value, labels)).distinct().toList();
    }
}
