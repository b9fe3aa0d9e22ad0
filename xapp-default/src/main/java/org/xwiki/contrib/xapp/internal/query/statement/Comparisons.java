package org.xwiki.contrib.xapp.internal.query.statement;

import java.time.ZoneId;
import java.util.Collection;

import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/** Compares one value in the database with what a caller wrote, exactly. An empty value passes no comparison. */
public record Comparisons(Dialect dialect, ZoneId zone) {
    public static Comparisons in(ItemTable table) {
        return new Comparisons(table.dialect(), table.app().context().zone());
    }

    public Sql oneOf(ValueType type, Sql value, Collection<?> literals) {
        if (type == ValueType.TEXT) {
            return dialect.in(value, literals.stream().map(String.class::cast).toList());
        }
        return Sql.in(type.exact(value), literals.stream().map(each -> type.floor(each, zone))
            .filter(ValueType.Floor::exact).map(floor -> type.bound(floor.key())).toList());
    }

    static String pattern(Operator operator, String part) {
        return (operator == Operator.STARTS_WITH ? "" : "%") + Dialect.escape(part)
            + (operator == Operator.ENDS_WITH ? "" : "%");
    }

    /** Less or greater; text ignores case, as it does when sorted. */
    Sql order(ValueType type, Operator operator, Sql value, Object literal) {
        if (type == ValueType.TEXT) {
            return Sql.all(type.present(value), Sql.of("{} " + operator + " {}",
                dialect.ordered(Sql.of("lower({})", value)), dialect.ordered(Sql.of("lower({})", literal))));
        }
        ValueType.Floor floor = type.floor(literal, zone);
        boolean less = operator == Operator.LT || operator == Operator.LTE;
        if (floor.key() == null) {
            return less ? Sql.FALSE : type.present(value);
        }
        Operator inexact = less ? Operator.LTE : Operator.GT;
        // Only these columns can hold something other than null that reads as empty.
        return Sql.all(type.isFraction() || type == ValueType.BOOLEAN ? type.present(value) : Sql.TRUE,
            Sql.of("{} " + (floor.exact() ? operator : inexact) + " {}", value, type.bound(floor.key())));
    }

    Sql within(Sql date, Criterion.Span span) {
        return Sql.all(
            span.start() == null ? Sql.TRUE : order(ValueType.TIME, Operator.GTE, date, span.start()),
            span.end() == null ? Sql.TRUE : order(ValueType.TIME, Operator.LT, date, span.end()));
    }
}
