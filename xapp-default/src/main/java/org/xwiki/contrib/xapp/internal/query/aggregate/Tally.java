package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Date;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/** What is known so far of one measure in one group. */
final class Tally {
    private final Measure measure;

    private long count;

    private BigDecimal known;

    /** The different values, where the database could not count them. */
    private Set<Object> values;

    Tally(Measure measure) {
        this.measure = measure;
    }

    static XAppException overflow() {
        return Errors.badRequest("A sum in select is too large for a double; leave out the largest values with query");
    }

    /** Adds the two columns of {@link Measure#selected}. */
    void add(Object counted, Object selected) {
        count += (Long) counted;
        if (selected != null && measure.kind() != Measure.Kind.COUNT && measure.kind() != Measure.Kind.COUNTDISTINCT) {
            merge(selected instanceof Date date ? BigDecimal.valueOf(date.getTime()) : NumberField.decimal(selected));
        }
    }

    /**
     * Adds a value, as items show it, that some of them have.
     *
     * @return whether it takes up memory
     */
    boolean addValue(Object value, long times) {
        if (value == null || value.equals("")) {
            return false;
        } else if (measure.addsUp()) {
            count += times;
            merge(NumberField.decimal(value).multiply(BigDecimal.valueOf(times)));
            return false;
        }
        values = Objects.requireNonNullElseGet(values, HashSet::new);
        return values.add(value);
    }

    private void merge(BigDecimal next) {
        known = known == null ? next : switch (measure.kind()) {
            case MIN -> known.min(next);
            case MAX -> known.max(next);
            default -> known.add(next);
        };
    }

    Object result() {
        return switch (measure.kind()) {
            case COUNT, COUNTDISTINCT -> (Object) (values == null ? count : values.size());
            case SUM -> sum(Objects.requireNonNullElse(known, BigDecimal.ZERO));
            case AVG -> known == null ? null : average(known.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128));
            default -> extreme(measure.type().shown(measure.type().key(known)));
        };
    }

    private Object extreme(Object value) {
        return measure.operand().period() == null ? value : measure.operand().apply(value, Map.of());
    }

    private Object average(BigDecimal average) {
        return measure.type() == ValueType.FLOAT ? ValueType.FLOAT.shown(average.doubleValue())
            : average.doubleValue();
    }

    private Object sum(BigDecimal sum) {
        if (!measure.type().isFraction()) {
            BigInteger whole = sum.toBigInteger();
            return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
        }
        double near = Double.parseDouble(sum.toString());
        if (Double.isInfinite(near)) {
            throw overflow();
        }
        return near;
    }
}
