package org.xwiki.contrib.xapp.internal.constraint;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.query.resolve.Moment;
import org.xwiki.contrib.xapp.internal.spi.Access;

/**
 * What a definition says of one field. A part that it leaves out is false or null.
 *
 * @param initial the default, as a value of the field or as a {@link Filter.Expression}
 * @param min a number, or a date's milliseconds, as is {@code max}
 * @param day null where the field's format decides
 */
public record FieldRules(boolean required, Object initial, BigDecimal min, BigDecimal max, boolean unique,
    boolean ignoreCase, boolean sequence, boolean mustExist, OnDelete onDelete, Boolean day) {

    public static final FieldRules NONE =
        new FieldRules(false, null, null, null, false, false, false, false, null, null);

    /** The keys of a field that are stored in the definition's object rather than in the class. */
    public static final List<String> KEYS =
        List.of("required", "default", "min", "max", "unique", "sequence", "mustExist", "onDelete", "day");

    private static final Pattern WRITTEN_DAY = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[Tt ].+");

    /** What happens to an item when the one that it refers to is deleted. */
    public enum OnDelete {
        RESTRICT, CLEAR, CASCADE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether a new reference needs its target. It does under any {@code onDelete}, or it could come too late. */
    public boolean needsTarget() {
        return mustExist || onDelete != null;
    }

    /** The default's value for this user, now. The guest is nobody. */
    public Object initial(Field field, String user, ZoneId zone) {
        if (!(initial instanceof Filter.Expression expression)) {
            return field.convert(initial);
        }
        Object value = Moment.present(expression, user, zone);
        return convert(field, Access.GUEST.equals(value) ? null : value, zone);
    }

    /** As {@link Field#convert}, but a day starts at the wiki's midnight, whatever zone it is given in. */
    public Object convert(Field field, Object input, ZoneId zone) {
        Object value = field.convert(input);
        if (value == null || !Boolean.TRUE.equals(day)) {
            return value;
        }
        Matcher written = WRITTEN_DAY.matcher(input instanceof CharSequence text ? text.toString().strip() : "");
        return field.convert(written.matches() ? written.group(1)
            : LocalDate.ofInstant(Instant.ofEpochMilli((Long) value), zone).atStartOfDay(zone));
    }

    public static boolean isEmpty(Object value) {
        return value == null || value instanceof String text && trim(text).isEmpty()
            || value instanceof List<?> list && list.isEmpty();
    }

    /** Without outer spaces, the no-break ones that come with pasted text among them. */
    public static String trim(String text) {
        return StringUtils.strip(text.strip(), " \t\r\n\u00A0\u2007\u202F");
    }

    /** @throws InvalidValue if the value is missing or out of range */
    public void check(Field field, Object value, ZoneId zone) {
        if (isEmpty(value)) {
            // A sequence's number comes after the checks.
            if (required && !sequence) {
                throw new InvalidValue("required", "A value is required");
            }
        } else if (min != null && NumberField.decimal(value).compareTo(min) < 0) {
            throw outside(field, value, "at least", "no earlier than", min, zone);
        } else if (max != null && NumberField.decimal(value).compareTo(max) > 0) {
            throw outside(field, value, "at most", "no later than", max, zone);
        }
    }

    private static InvalidValue outside(Field field, Object value, String ofNumber, String ofDate, BigDecimal limit,
        ZoneId zone) {
        return new InvalidValue("range", "Expected " + (field.type() == FieldType.TIMESTAMP ? ofDate : ofNumber) + " "
            + TextPattern.text(field, plain(limit), zone) + ", got " + TextPattern.text(field, value, zone));
    }

    /** Adds the keys that are set to a field's description. */
    public void describe(Map<String, Object> description) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("required", required);
        keys.put("min", plain(min));
        keys.put("max", plain(max));
        keys.put("unique", ignoreCase ? "ignoreCase" : (Object) unique);
        keys.put("sequence", sequence);
        keys.put("mustExist", mustExist);
        keys.put("onDelete", Objects.toString(onDelete, null));
        keys.values().removeIf(value -> value == null || value.equals(false));
        description.putAll(keys);
        if (initial instanceof Filter.Expression expression) {
            description.put("default", new LinkedHashMap<>(Map.of("expr", expression.text())));
        }
        if (day != null) {
            description.put("day", day);
        }
    }

    /** Of the classes that items hold, so that scripts can compare the two. */
    private static Object plain(BigDecimal number) {
        if (number == null) {
            return null;
        }
        return number.compareTo(BigDecimal.valueOf(number.longValue())) == 0 ? (Object) number.longValue()
            : (Object) number.doubleValue();
    }
}
