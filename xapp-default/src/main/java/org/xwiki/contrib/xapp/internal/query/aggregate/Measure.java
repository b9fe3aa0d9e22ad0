package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Date;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.query.filter.Names;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Columns;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Scale;

/**
 * One term of {@code select}.
 *
 * @param column null for {@code count}
 */
record Measure(String term, Kind kind, Column column) {
    /** What is worked out for each group. */
    enum Kind { COUNT, SUM, AVG, MIN, MAX }

    private static final Pattern CALL = Pattern.compile("(?is)(sum|avg|min|max)\\s*\\((.*)\\)");

    static Measure of(String term, Columns columns) {
        if (term.equalsIgnoreCase("count") || term.equalsIgnoreCase("count(*)")) {
            return new Measure(term, Kind.COUNT, null);
        }
        Matcher call = CALL.matcher(term);
        if (!call.matches()) {
            throw Errors.badRequest("Cannot select " + Errors.quote(term)
                + ": expected count, sum(field), avg(field), min(field) or max(field)");
        }
        Kind kind = Kind.valueOf(call.group(1).toUpperCase(Locale.ROOT));
        Column column = columns.get(Names.unquote(call.group(2).strip()));
        boolean extreme = kind == Kind.MIN || kind == Kind.MAX;
        if (!column.scale().isNumber() && !(extreme && column.scale() == Scale.TIME)) {
            throw Errors.badRequest("Cannot select " + Errors.quote(term) + ": " + Errors.quote(column.name())
                + " is not a number" + (extreme ? " or a date" : ""));
        }
        return new Measure(term, kind, column);
    }

    /** Two columns: how many values there are, and what is known of them. */
    Hql selected(Hql alias) {
        if (kind == Kind.COUNT) {
            return Hql.of("count(*), count(*)");
        }
        Hql value = column.raw(alias);
        return Hql.of(switch (kind) {
            case MIN -> "count({}), min({})";
            case MAX -> "count({}), max({})";
            // The zero makes MariaDB report an overflow, and Hibernate read a sum that no long can hold.
            default -> column.scale().isFraction() ? "count({}), sum({}) + 0.0" : "count({}), sum({}) + 0bd";
        }, value, column.scale().exact(value));
    }

    static XAppException overflow() {
        return Errors.badRequest("A sum in select is too large for a double; leave out the largest values with query");
    }

    /** What is known of one group so far. */
    final class Tally {
        private long count;
        private BigDecimal known;

        void add(Object values, Object selected) {
            count += (Long) values;
            if (selected instanceof Double fraction && !Double.isFinite(fraction)) {
                throw overflow();
            } else if (kind != Kind.COUNT && selected != null) {
                BigDecimal next = selected instanceof Date date ? BigDecimal.valueOf(date.getTime())
                    : NumberField.decimal(selected);
                known = known == null ? next : switch (kind) {
                    case MIN -> known.min(next);
                    case MAX -> known.max(next);
                    default -> known.add(next);
                };
            }
        }

        Object result() {
            if (kind == Kind.COUNT) {
                return count;
            } else if (kind == Kind.SUM) {
                return sum(Objects.requireNonNullElse(known, BigDecimal.ZERO));
            } else if (known == null) {
                return null;
            }
            return kind == Kind.AVG ? fraction(known.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128))
                : column.scale().shown(column.scale().key(known));
        }

        /** Floats were added in binary, so digits past a float's are noise: 19.99 would be 19.989999771118164. */
        private Object fraction(BigDecimal number) {
            double near = number.doubleValue();
            if (Double.isInfinite(near)) {
                throw overflow();
            }
            boolean wholeSum = kind == Kind.SUM && near == Math.rint(near);
            return column.scale() == Scale.FLOAT && !wholeSum ? Scale.FLOAT.shown(near) : near;
        }

        private Object sum(BigDecimal sum) {
            if (column.scale().isFraction()) {
                return fraction(sum);
            }
            BigInteger whole = sum.toBigInteger();
            return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
        }
    }
}
