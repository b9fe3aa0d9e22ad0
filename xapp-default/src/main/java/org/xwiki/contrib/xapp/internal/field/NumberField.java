package org.xwiki.contrib.xapp.internal.field;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

import com.fasterxml.jackson.core.io.NumberOutput;

/** A Number. Whole kinds are read as Long and the others as Double, a float through its shortest decimal. */
public final class NumberField extends Field {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})"
        + "([eE][+-]?\\d{1,4})?");

    /** MariaDB and MySQL send a FLOAT to the client with this many digits. */
    private static final int MARIADB_FLOAT_DIGITS = 6;

    private final FieldContext context;

    NumberField(PropertyDef property, FieldContext context) {
        super(property, FieldType.NUMBER, null);
        this.context = context;
    }

    /** The exact number that an input stands for, whatever a field can hold; null if it is empty. */
    public static BigDecimal decimal(Object input) {
        if (input == null || input instanceof BigDecimal) {
            return (BigDecimal) input;
        }
        String text;
        // Java 17's own toString does not always give the shortest decimal.
        if (input instanceof Double number) {
            text = NumberOutput.toString(number, true);
        } else if (input instanceof Float number) {
            text = NumberOutput.toString(number, true);
        } else {
            text = input.toString().strip();
        }
        if (text.isEmpty()) {
            return null;
        }
        if (!(input instanceof Number || input instanceof CharSequence) || !DECIMAL.matcher(text).matches()) {
            throw InvalidValue.type("a number", input);
        }
        return new BigDecimal(text);
    }

    public boolean isWhole() {
        return storage() == Storage.INTEGER || storage() == Storage.LONG;
    }

    @Override
    public Object read(Object stored) {
        if (isWhole() && (stored instanceof Long || stored instanceof Integer)) {
            return ((Number) stored).longValue();
        } else if (storage() == Storage.DOUBLE && stored instanceof Double number && Double.isFinite(number)) {
            // Adding zero makes -0.0 plain zero.
            return number + 0.0;
        }
        return super.read(stored);
    }

    @Override
    public Object convert(Object input) {
        BigDecimal number;
        try {
            number = decimal(input);
        } catch (InvalidValue e) {
            throw InvalidValue.type(isWhole() ? "a whole number" : "a number", input);
        }
        if (number == null) {
            return null;
        }
        if (isWhole()) {
            return whole(number, input);
        }
        return fractional(number, input);
    }

    private long whole(BigDecimal number, Object input) {
        long most = storage() == Storage.INTEGER ? Integer.MAX_VALUE : Long.MAX_VALUE;
        if (number.compareTo(BigDecimal.valueOf(most)) > 0 || number.compareTo(BigDecimal.valueOf(-most - 1)) < 0) {
            throw new InvalidValue("range",
                "Expected a number from " + (-most - 1) + " to " + most + ", got " + Errors.quote(input));
        }
        if (number.stripTrailingZeros().scale() > 0) {
            throw InvalidValue.type("a whole number", input);
        }
        return number.longValue();
    }

    private double fractional(BigDecimal number, Object input) {
        Number nearest = storage() == Storage.FLOAT ? (Number) Float.valueOf(number.toString())
            : (Number) Double.valueOf(number.toString());
        if (Double.isInfinite(nearest.doubleValue())) {
            throw new InvalidValue("range", Errors.quote(input) + " is too large for a " + numberType());
        }
        if (decimal(nearest).compareTo(number) != 0) {
            throw new InvalidValue("precision",
                "A " + numberType() + " cannot hold " + Errors.quote(input) + "; the nearest is " + decimal(nearest));
        }
        return Double.parseDouble(number.toString());
    }

    @Override
    void checkLimits(Object value, Object previous) {
        if (value != null && storage() == Storage.FLOAT && context.database() == Database.Kind.MARIADB
            && decimal(value).stripTrailingZeros().precision() > MARIADB_FLOAT_DIGITS) {
            throw new InvalidValue("precision", "This database gives back only 6 digits of a float, got " + value);
        }
    }

    @Override
    public Object toStored(Object value) {
        if (value == null) {
            return null;
        }
        return switch (storage()) {
            case INTEGER -> (Object) ((Number) value).intValue();
            case FLOAT -> (Object) Float.valueOf(decimal(value).toString());
            default -> value;
        };
    }

    private String numberType() {
        return storage().name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Map<String, Object> describe() {
        Map<String, Object> description = super.describe();
        description.put("numberType", numberType());
        return description;
    }
}
