package org.xwiki.contrib.xapp.internal.field;

import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/** A Date, as epoch milliseconds. */
public final class TimestampField extends Field {
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder().parseCaseInsensitive()
        .append(DateTimeFormatter.ISO_LOCAL_DATE)
        .optionalStart().appendLiteral('T').append(DateTimeFormatter.ISO_LOCAL_TIME)
        .optionalStart().parseLenient().appendOffset("+HH", "Z").optionalEnd().optionalEnd()
        .toFormatter(Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

    /** Four or eight digits could as well be a year or a date. */
    private static final Pattern MILLISECONDS = Pattern.compile("(?!\\d{4}$|\\d{8}$)-?\\d{1,18}");

    private static final long FIRST = Instant.parse("0001-01-02T00:00:00Z").toEpochMilli();

    private static final long LAST = Instant.parse("9999-12-31T23:59:59.999Z").toEpochMilli();

    /** App Within Minutes marks "today" in a template with the last day of 9999, in the server's zone. */
    private static final long TODAY_MARK = Instant.parse("9999-12-30T00:00:00Z").toEpochMilli();

    private final FieldContext context;

    TimestampField(PropertyDef property, FieldContext context) {
        super(property, FieldType.TIMESTAMP, null);
        this.context = context;
    }

    @Override
    public Object readDefault(Object stored) {
        return meansNow(stored) ? convert(System.currentTimeMillis()) : read(stored);
    }

    /** Whether what a template stores stands for the moment when an item is made. */
    public boolean meansNow(Object stored) {
        return read(stored) instanceof Long value && value >= TODAY_MARK && property().flag("emptyIsToday");
    }

    @Override
    public Object convert(Object input) {
        Long time = milliseconds(input, context.zone());
        return time == null ? null : (Object) (time - Math.floorMod(time, context.datePrecision()));
    }

    /** The moment that an input stands for, whatever the database can hold; null if it is empty. */
    public static Long milliseconds(Object input, ZoneId zone) {
        try {
            if (input == null || input instanceof Long) {
                return (Long) input;
            } else if (input instanceof Date date) {
                return date.getTime();
            } else if (input instanceof Calendar calendar) {
                return calendar.getTimeInMillis();
            } else if (input instanceof Number number) {
                return NumberField.decimal(number).longValueExact();
            } else if (input instanceof ZonedDateTime time) {
                return time.toInstant().toEpochMilli();
            }
            // The other classes of java.time print themselves as ISO 8601.
            return parse(input.toString().strip(), zone);
        } catch (DateTimeException | ArithmeticException | InvalidValue e) {
            throw InvalidValue.type("epoch milliseconds or an existing ISO 8601 date", input);
        }
    }

    private static Long parse(String text, ZoneId zone) {
        if (text.isEmpty()) {
            return null;
        }
        if (MILLISECONDS.matcher(text).matches()) {
            return Long.valueOf(text);
        }
        TemporalAccessor parsed = ISO.parseBest(text.replaceFirst("(?<=^.{10}) ", "T"), OffsetDateTime::from,
            LocalDateTime::from, LocalDate::from);
        if (parsed instanceof LocalDate day) {
            return day.atStartOfDay(zone).toInstant().toEpochMilli();
        }
        if (parsed instanceof LocalDateTime time) {
            if (zone.getRules().getValidOffsets(time).isEmpty()) {
                throw new DateTimeException("The clocks skip this time");
            }
            return time.atZone(zone).toInstant().toEpochMilli();
        }
        return Instant.from(parsed).toEpochMilli();
    }

    @Override
    void checkLimits(Object value, Object previous) {
        if (value == null) {
            return;
        }
        long time = (Long) value;
        if (time < FIRST || time > LAST - Math.max(0, TimeZone.getDefault().getOffset(time))) {
            throw new InvalidValue("range", "Expected a date in the years 1 to 9999, got " + value);
        }
        if (!survivesLocalTime(time)) {
            throw new InvalidValue("precision", "XWiki stores dates in the server's local time, which cannot tell "
                + Instant.ofEpochMilli(time) + " from another moment");
        }
    }

    /** False in one of the two hours that share their name when the clocks go back. */
    private static boolean survivesLocalTime(long time) {
        try {
            return Timestamp.valueOf(new Timestamp(time).toLocalDateTime()).getTime() == time;
        } catch (DateTimeException e) {
            // A leap day that only the Julian calendar has.
            return false;
        }
    }

    @Override
    public Object toStored(Object value) {
        return value == null ? null : new Date((Long) value);
    }

    /** Whether the field's format shows no time of day. With no format XWiki shows one. */
    public boolean showsDaysOnly() {
        String format = property().setting("dateFormat").replaceAll("'[^']*'", "");
        return !format.isBlank() && !StringUtils.containsAny(format, "HkKhmsSa");
    }

    @Override
    public Map<String, Object> describe() {
        Map<String, Object> description = super.describe();
        if (showsDaysOnly()) {
            description.put("day", true);
        }
        return description;
    }
}
