package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.ResolvedQuery;
import org.xwiki.contrib.xapp.internal.query.resolve.Suffix;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/**
 * One term of {@code select}.
 *
 * @param operand null for {@code count}
 */
record Measure(String term, Kind kind, Operand operand) {
    /** What is worked out for each group. */
    enum Kind { COUNT, COUNTDISTINCT, SUM, AVG, MIN, MAX }

    private static final Pattern CALL = Pattern.compile("(?is)(countDistinct|sum|avg|min|max)\\s*\\((.*)\\)");

    static Measure of(String term, ResolvedQuery query) {
        if (term.equalsIgnoreCase("count") || term.equalsIgnoreCase("count(*)")) {
            return new Measure(term, Kind.COUNT, null);
        }
        Matcher call = CALL.matcher(term);
        if (!call.matches()) {
            throw Errors.badRequest("Cannot select " + Errors.quote(term)
                + ": expected count, countDistinct(field), sum(field), avg(field), min(field) or max(field)");
        }
        Measure measure = new Measure(term, Kind.valueOf(call.group(1).toUpperCase(Locale.ROOT)),
            Grouping.operand(call.group(2).strip(), query));
        boolean extreme = measure.kind == Kind.MIN || measure.kind == Kind.MAX;
        boolean fits = measure.type().isNumber() || extreme && measure.type() == ValueType.TIME;
        if (measure.kind != Kind.COUNTDISTINCT && (!fits || measure.operand.column().multiple())) {
            throw Errors.badRequest("Cannot select " + Errors.quote(term) + ": " + Errors.quote(measure.operand.name())
                + " is not a number" + (extreme ? " or a date" : ""));
        }
        return measure;
    }

    /** The type of what the database works on. */
    ValueType type() {
        return operand.suffix() == Suffix.POSITION ? ValueType.LONG : operand.column().type();
    }

    boolean addsUp() {
        return kind == Kind.SUM || kind == Kind.AVG;
    }

    /**
     * Whether the database can work it out; if not, it counts each value and leaves the rest to a {@link Tally}.
     *
     * @param merged whether several of the database's groups may make one of the answer's
     */
    boolean isInStatement(Dialect dialect, boolean merged) {
        if (kind == Kind.COUNTDISTINCT) {
            return !merged && operand.suffix() == null && !operand.column().multiple();
        }
        return !addsUp() || !type().isFraction() || dialect.knowsDecimals();
    }

    /** Two columns: how many values there are, and what is known of them. */
    Sql selected(ItemTable table) {
        if (kind == Kind.COUNT) {
            return Sql.of("count(*), count(*)");
        }
        Sql value = operand.suffix() == Suffix.POSITION ? operand.position(table)
            : operand.column().shown(operand.stored(table));
        return switch (kind) {
            case COUNTDISTINCT -> Sql.of("count(distinct {}), count(*)",
                type() == ValueType.TEXT ? table.dialect().distinct(value) : value);
            case MIN -> Sql.of("count({}), min({})", value, type().exact(value));
            case MAX -> Sql.of("count({}), max({})", value, type().exact(value));
            default -> Sql.of("count({}), sum({})", value,
                type().isFraction() ? table.dialect().decimal(value) : value);
        };
    }
}
