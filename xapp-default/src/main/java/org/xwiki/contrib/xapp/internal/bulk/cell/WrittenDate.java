package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;

/**
 * A date taken apart, before it is known which of two numbers is the day.
 *
 * @param first the month if {@code ordered}, else the number written first
 * @param ordered whether a month's name or a leading year leaves no doubt
 * @param offset null for the wiki's time zone
 */
record WrittenDate(int year, int first, int second, boolean ordered, LocalTime time, ZoneOffset offset) {
    private static final Pattern TIME = Pattern.compile("(?:(?<=\\d)t|(?<![\\d:+-]))(\\d{1,2}):(\\d\\d)(?::(\\d\\d)"
        + "(?:[.,](\\d{1,9}))?)?(?: ?([ap])\\.? ?m\\b\\.?)?(?: ?(z|utc|gmt)(?!\\p{L}))?"
        + "(?: ?([+-]\\d\\d(?::?\\d\\d)?))?");

    private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+|[^ ,./-]");

    private static final int YEARS_BACK = 80;

    private static final int CENTURY = 100;

    private static final int NOON = 12;

    /**
     * Empty if the text is no date in any order.
     *
     * @param shortYearFirst whether 26/03/04 is in 2026
     */
    static Optional<WrittenDate> parse(String cell, DateWords words, boolean shortYearFirst) {
        String text = Names.fold(cell);
        Matcher clock = TIME.matcher(text);
        boolean timed = clock.find();
        List<String> numbers = new ArrayList<>();
        Integer month = null;
        for (Matcher tokens = TOKEN.matcher(timed ? text.substring(0, clock.start()) + " " + text.substring(clock.end())
            : text); tokens.find();) {
            String token = tokens.group();
            if (token.matches("\\d{1,2}|\\d{4}")) {
                numbers.add(token);
            } else if (month == null && words.month(token) != null) {
                month = words.month(token);
            } else if (!words.isFiller(token)) {
                return Optional.empty();
            }
        }
        if (numbers.size() != (month == null ? 3 : 2)) {
            return Optional.empty();
        }
        boolean yearFirst = numbers.get(0).length() == 4
            || shortYearFirst && month == null && numbers.get(2).length() <= 2;
        String year = numbers.remove(yearFirst ? 0 : numbers.size() - 1);
        try {
            return year.length() == 1 ? Optional.empty() : Optional.of(new WrittenDate(year(year),
                month != null ? month : Integer.parseInt(numbers.get(0)),
                Integer.parseInt(numbers.get(numbers.size() - 1)), month != null || yearFirst,
                timed ? time(clock) : null, timed ? offset(clock) : null));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int year(String digits) {
        int earliest = Year.now().getValue() - YEARS_BACK;
        int year = Integer.parseInt(digits);
        return digits.length() == 2 ? earliest + Math.floorMod(year - earliest, CENTURY) : year;
    }

    private static LocalTime time(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(5) != null) {
            if (hour > NOON) {
                throw new DateTimeException("Not an hour of the twelve-hour clock");
            }
            hour = hour % NOON + (clock.group(5).equals("p") ? NOON : 0);
        }
        return LocalTime.of(hour, Integer.parseInt(clock.group(2)),
            Integer.parseInt(Objects.toString(clock.group(3), "0")),
            Integer.parseInt(StringUtils.rightPad(Objects.toString(clock.group(4), ""), 9, '0')));
    }

    private static ZoneOffset offset(Matcher clock) {
        return clock.group(7) != null ? ZoneOffset.of(clock.group(7)) : clock.group(6) != null ? ZoneOffset.UTC : null;
    }

    /** A LocalDate, LocalDateTime or Instant; empty if there is no such day. */
    Optional<Object> in(DateCells.Order order) {
        try {
            LocalDate day = ordered || order == DateCells.Order.MONTH_FIRST ? LocalDate.of(year, first, second)
                : LocalDate.of(year, second, first);
            return Optional.of(time == null ? day : offset == null ? day.atTime(time)
                : day.atTime(time).toInstant(offset));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
