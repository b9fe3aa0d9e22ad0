package org.xwiki.contrib.xapp.internal.query.resolve;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalUnit;
import java.util.Locale;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.TimestampField;

/** The spans of the calendar that a date can be cut down to. */
public enum Period {
    YEAR(ChronoUnit.YEARS, "2026", "uuuu"),
    QUARTER(IsoFields.QUARTER_YEARS, "'2026-Q1'", "uuuu-'Q'Q"),
    MONTH(ChronoUnit.MONTHS, "'2026-03'", "uuuu-MM"),
    WEEK(ChronoUnit.WEEKS, "'2026-W13'", null),
    DAY(ChronoUnit.DAYS, "'2026-03-31'", "uuuu-MM-dd");

    private final TemporalUnit length;

    private final String example;

    private final DateTimeFormatter format;

    /** @param pattern null for the ISO week, which a pattern would number as some locale does */
    Period(TemporalUnit length, String example, String pattern) {
        this.length = length;
        this.example = example;
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        if (pattern == null) {
            builder.appendValue(IsoFields.WEEK_BASED_YEAR, 4, 10, SignStyle.EXCEEDS_PAD).appendLiteral("-W")
                .appendValue(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2).parseDefaulting(ChronoField.DAY_OF_WEEK, 1);
        } else if (length == IsoFields.QUARTER_YEARS) {
            builder.appendPattern(pattern).parseDefaulting(IsoFields.DAY_OF_QUARTER, 1);
        } else {
            builder.appendPattern(pattern).parseDefaulting(ChronoField.MONTH_OF_YEAR, 1)
                .parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
        }
        this.format = builder.toFormatter(Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
    }

    /** The first day of the period that holds a moment. */
    public LocalDate start(long time, ZoneId zone) {
        LocalDate day = Instant.ofEpochMilli(time).atZone(zone).toLocalDate();
        return switch (this) {
            case YEAR -> day.withDayOfYear(1);
            case QUARTER -> day.with(IsoFields.DAY_OF_QUARTER, 1);
            case MONTH -> day.withDayOfMonth(1);
            case WEEK -> day.with(DayOfWeek.MONDAY);
            case DAY -> day;
        };
    }

    /** The period that holds a moment, as answers give it: a year is a number, and the others are text. */
    public Object of(long time, ZoneId zone) {
        LocalDate start = start(time, zone);
        return this == YEAR ? (Object) (long) start.getYear() : format.format(start);
    }

    /**
     * The period that a caller names, or that holds the date that they give.
     *
     * @throws InvalidValue if the literal is neither
     */
    Criterion.Span span(Object literal, ZoneId zone) {
        try {
            LocalDate start = start(literal, zone);
            return new Criterion.Span(start.atStartOfDay(zone).toInstant().toEpochMilli(),
                start.plus(1, length).atStartOfDay(zone).toInstant().toEpochMilli());
        } catch (DateTimeException | ArithmeticException | InvalidValue e) {
            throw new InvalidValue("type", "Expected a " + name().toLowerCase(Locale.ROOT) + " such as " + example
                + " or a date, got " + Errors.quote(literal));
        }
    }

    private LocalDate start(Object literal, ZoneId zone) {
        String text = literal.toString().strip();
        try {
            return LocalDate.parse(text, format);
        } catch (DateTimeException e) {
            // As milliseconds, 3 or 202603 would be in 1970, which is never what is meant.
            if (text.matches("[-+]?[\\d.]{1,8}")) {
                throw e;
            }
            return start(TimestampField.milliseconds(literal, zone).longValue(), zone);
        }
    }
}
