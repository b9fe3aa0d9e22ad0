package org.xwiki.contrib.xapp.internal.query.resolve;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.query.filter.QueryErrors;

/** Works out {@code @me}, {@code @now} and {@code @today} for one query. */
public final class Moment {
    private static final Pattern NAME = Pattern.compile("(?i)\\s*@(me|now|today)\\b");

    private static final Pattern SHIFT =
        Pattern.compile("(?i)\\s*([-+])\\s*(\\d{1,7})\\s*(hour|day|week|month|year)s?\\b");

    private final long now;

    private final String user;

    private boolean clockRead;

    /** @param now in epoch milliseconds */
    Moment(long now, String user) {
        this.now = now;
        this.user = user;
    }

    /** An expression's value at this moment, as {@link #value} gives it. */
    public static Object present(Filter.Expression expression, String user, ZoneId zone) {
        return new Moment(System.currentTimeMillis(), user).value(expression, zone, Filter.NOWHERE);
    }

    /** The time that the query's values were worked out for, if any depends on it. */
    public OptionalLong used() {
        return clockRead ? OptionalLong.of(now) : OptionalLong.empty();
    }

    /** The user as text, or a date as an {@link Instant}. */
    Object value(Filter.Expression expression, ZoneId zone, int position) {
        String text = expression.text().stripTrailing();
        Matcher name = NAME.matcher(text);
        if (!name.lookingAt() || name.group(1).equalsIgnoreCase("me") && name.end() < text.length()) {
            throw mistake(text, position);
        } else if (name.group(1).equalsIgnoreCase("me")) {
            return user;
        }
        clockRead = true;
        ZonedDateTime time = Instant.ofEpochMilli(now).atZone(zone);
        boolean midnight = name.group(1).equalsIgnoreCase("today");
        Matcher shift = SHIFT.matcher(text);
        try {
            for (int at = name.end(); at < text.length(); at = shift.end()) {
                if (!shift.region(at, text.length()).lookingAt()) {
                    throw mistake(text, position);
                }
                ChronoUnit unit = ChronoUnit.valueOf(shift.group(3).toUpperCase(Locale.ROOT) + 'S');
                // Days are counted first: where the clocks skip midnight, a day starts later than the others.
                time = midnight && unit == ChronoUnit.HOURS ? time.toLocalDate().atStartOfDay(zone) : time;
                midnight &= unit != ChronoUnit.HOURS;
                time = time.plus(Long.parseLong(shift.group(1) + shift.group(2)), unit);
            }
            return Instant.ofEpochMilli((midnight ? time.toLocalDate().atStartOfDay(zone) : time).toInstant()
                .toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw QueryErrors.at(position, Errors.quote(text) + " is too far away to be a date");
        }
    }

    private static XAppException mistake(String text, int position) {
        return QueryErrors.at(position, "Expected @me, @now or @today, the last two perhaps with a number of hours,"
            + " days, weeks, months or years added or taken away, as in @today - 7 days; got " + Errors.quote(text));
    }
}
