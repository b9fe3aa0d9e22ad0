package org.xwiki.contrib.xapp.internal.query.sql;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Date;
import java.util.Locale;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.field.TimestampField;

/** The values that a column can hold. Outside statements each is a <em>key</em>: a String, a Long or a Double. */
public enum ValueType {
    TEXT, BOOLEAN, INTEGER, LONG, FLOAT, DOUBLE, TIME;

    /** Dates are compared within the years that every database accepts. */
    private static final long FIRST_TIME = Instant.parse("0001-01-01T00:00:00Z").toEpochMilli();
    private static final long LAST_TIME = Timestamp.valueOf("9999-12-31 23:59:59.999").getTime();

    /**
     * The greatest key that is not above a literal, through which any comparison with that literal is exact.
     *
     * @param key null if every key is above it
     * @param exact whether the two are equal
     */
    public record Floor(Object key, boolean exact) {
    }

    /**
     * For every scale but {@link #TEXT}.
     *
     * @throws InvalidValue if the literal is not of this kind
     */
    public Floor floor(Object literal, ZoneId zone) {
        return switch (this) {
            case BOOLEAN -> new Floor(truth(literal), true);
            case INTEGER -> whole(NumberField.decimal(literal), Integer.MIN_VALUE, Integer.MAX_VALUE);
            case LONG -> whole(NumberField.decimal(literal), Long.MIN_VALUE, Long.MAX_VALUE);
            case TIME -> whole(BigDecimal.valueOf(TimestampField.milliseconds(literal, zone)), FIRST_TIME, LAST_TIME);
            default -> fraction(NumberField.decimal(literal));
        };
    }

    private static long truth(Object literal) {
        return switch (literal.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> 1;
            case "false", "0" -> 0;
            default -> throw new InvalidValue("type", "Expected true or false, got " + Errors.quote(literal));
        };
    }

    private static Floor whole(BigDecimal number, long least, long most) {
        if (number.compareTo(BigDecimal.valueOf(least)) < 0) {
            return new Floor(null, false);
        }
        // Rounding 1e-999999999 would take for ever.
        long floor = number.abs().compareTo(BigDecimal.ONE) < 0 ? Math.min(0, number.signum())
            : number.min(BigDecimal.valueOf(most)).setScale(0, RoundingMode.FLOOR).longValueExact();
        return new Floor(floor, number.compareTo(BigDecimal.valueOf(floor)) == 0);
    }

    /** A float or a double stands for the shortest decimal that gives it, which is how items show it. */
    private Floor fraction(BigDecimal number) {
        Number nearest = this == FLOAT ? (Number) Float.valueOf(number.toString()) : Double.valueOf(number.toString());
        if (Double.isInfinite(nearest.doubleValue())) {
            return new Floor(number.signum() < 0 ? null : (Object) largest().doubleValue(), false);
        }
        int side = NumberField.decimal(nearest).compareTo(number);
        double below = this == FLOAT ? Math.nextDown(nearest.floatValue()) : Math.nextDown(nearest.doubleValue());
        // Adding zero makes -0.0 plain zero.
        double floor = (side > 0 ? below : nearest.doubleValue()) + 0.0;
        return new Floor(Double.isInfinite(floor) ? null : (Object) floor, side == 0);
    }

    private Number largest() {
        return this == FLOAT ? (Number) Float.MAX_VALUE : (Number) Double.MAX_VALUE;
    }

    public boolean isNumber() {
        return this == INTEGER || this == LONG || isFraction();
    }

    public boolean isFraction() {
        return this == FLOAT || this == DOUBLE;
    }

    /** Whether a column holds what an item would not show as empty. */
    public Sql present(Sql column) {
        return switch (this) {
            case TEXT -> Sql.of("length({}) > 0", column);
            case BOOLEAN -> Sql.of("{} between 0 and 1", column);
            case FLOAT -> Sql.of("{} between {} and {}", column, -Float.MAX_VALUE, Float.MAX_VALUE);
            case DOUBLE -> Sql.of("{} between {} and {}", column, -Double.MAX_VALUE, Double.MAX_VALUE);
            default -> Sql.of("{} is not null", column);
        };
    }

    /** A column with all its digits: as a float, MariaDB gives only six, and PostgreSQL rounds each step of a sum. */
    public Sql exact(Sql column) {
        return this == FLOAT ? Sql.of("({} + 0.0)", column) : column;
    }

    /** A key, as a statement takes it. */
    public Object bound(Object key) {
        return switch (this) {
            case BOOLEAN, INTEGER -> (Object) ((Long) key).intValue();
            case TIME -> new Timestamp((Long) key);
            default -> key;
        };
    }

    /** The key of what the database gave for {@link #exact}; null for null. */
    public Object key(Object selected) {
        if (selected instanceof Number number) {
            return isFraction() ? (Object) (number.doubleValue() + 0.0) : (Object) number.longValue();
        }
        return selected instanceof Date date ? (Object) date.getTime() : selected;
    }

    /** Whether something from outside is a key that the database can be given. */
    public boolean isKey(Object key) {
        return switch (this) {
            case TEXT -> key instanceof String text && text.indexOf(0) < 0;
            case FLOAT, DOUBLE -> key instanceof Double number && Double.isFinite(number);
            case TIME -> key instanceof Long time && time >= FIRST_TIME && time <= LAST_TIME;
            default -> key instanceof Long;
        };
    }

    /** A key as items show it. */
    public Object shown(Object key) {
        if (key == null) {
            return this == TEXT ? "" : null;
        }
        return switch (this) {
            case BOOLEAN -> (Object) key.equals(1L);
            case FLOAT -> (Object) NumberField.decimal(((Double) key).floatValue()).doubleValue();
            default -> key;
        };
    }
}
