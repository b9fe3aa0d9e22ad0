package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;

/** A date format as XWiki's classes give it, read strictly. */
final class DatePattern {
    private static final int FIRST_YEAR = 1000;

    private static final Pattern QUOTED = Pattern.compile("'[^']*'");

    /**
     * Letters in the case that other programs give them, which would read another date without a word: YYYY and DD,
     * minutes for the month (dd/mm/yyyy), the month for minutes (HH:MM) and milliseconds for seconds (mm:SS).
     */
    private static final Pattern WRONG_CASE = Pattern.compile("[YD]|^[^ML]*d[^ML]*$|^[^HhKk]*m[^HhKk]*$|[Hh]:M|m:S");

    private final SimpleDateFormat format;

    private final boolean zoned;

    DatePattern(String pattern, Locale locale) {
        GregorianCalendar calendar = new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC));
        calendar.setGregorianChange(new Date(Long.MIN_VALUE));
        calendar.setLenient(false);
        format = new SimpleDateFormat(withNoon(pattern), locale == null ? Locale.ENGLISH : locale);
        format.setCalendar(calendar);
        zoned = StringUtils.containsAny(letters(pattern), 'z', 'Z', 'X');
    }

    private static String letters(String pattern) {
        return QUOTED.matcher(pattern).replaceAll("");
    }

    /** With no AM or PM to go by, hh would take 12:30 for half past midnight. */
    private static String withNoon(String pattern) {
        return letters(pattern).contains("a") ? pattern : Pattern.compile(QUOTED + "|h").matcher(pattern)
            .replaceAll(found -> found.group().equals("h") ? "H" : "$0");
    }

    static boolean isValid(String pattern) {
        try {
            return !new SimpleDateFormat(pattern, Locale.ROOT).toPattern().isBlank()
                && !WRONG_CASE.matcher(letters(pattern)).find();
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    String pattern() {
        return format.toPattern();
    }

    /** Whether a text that this pattern reads also has its very form, leading zeros included. */
    boolean writes(String text) {
        return format.format(format.parse(text, new ParsePosition(0))).equalsIgnoreCase(text);
    }

    /** An Instant or a LocalDateTime; empty unless the whole text fits. */
    Optional<Object> read(String text) {
        ParsePosition position = new ParsePosition(0);
        Date date = format.parse(text, position);
        if (date == null || position.getIndex() < text.length()) {
            return Optional.empty();
        }
        LocalDateTime time = LocalDateTime.ofInstant(date.toInstant(), ZoneOffset.UTC);
        // The pattern yyyy takes the 26 of 3/4/26 for the year 26.
        return time.getYear() < FIRST_YEAR ? Optional.empty() : Optional.of(zoned ? date.toInstant() : time);
    }
}
