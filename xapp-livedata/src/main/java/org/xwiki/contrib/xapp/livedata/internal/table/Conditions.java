package org.xwiki.contrib.xapp.livedata.internal.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.QueryField;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/** Turns what is typed above a column into a filter. The operators are Live Data's. */
public final class Conditions {
    /** Matches no item. */
    public static final Filter NOTHING = new Filter.Any(List.of());

    private static final Pattern MILLISECONDS = Pattern.compile("(-?\\d{9,18})-(-?\\d{9,18})");

    private static final Pattern PERIOD = Pattern.compile("\\d{4}(-\\d\\d){0,2}");

    private static final double PRECISION = 0.000001;

    private Conditions() {
    }

    /** Compares stored values, so a list's keys. */
    public static Filter of(TableColumn column, String operator, String text) {
        QueryField field = ItemQuery.field(column.id());
        if (operator.equals("empty")) {
            return field.isEmpty();
        }
        if (column.isMultiple()) {
            return field.has(text);
        }
        return switch (column.type()) {
            case TIMESTAMP -> date(column, operator, text.strip());
            case BOOLEAN -> field.eq(truth(column, text));
            case NUMBER -> number(column, operator, text.strip());
            default -> text(field, operator, text);
        };
    }

    /** A test of a text. */
    public static Filter text(QueryField field, String operator, String text) {
        return switch (operator) {
            case "equals" -> field.eq(text);
            case "contains" -> field.contains(text);
            case "startsWith" -> field.startsWith(text);
            default -> throw unknown(operator, "equals, contains, startsWith and empty");
        };
    }

    /** The same test, in memory. */
    public static boolean matches(String candidate, String operator, String text) {
        return switch (operator) {
            case "equals" -> candidate.equals(text);
            case "contains" -> Strings.CI.contains(candidate, text);
            case "startsWith" -> Strings.CI.startsWith(candidate, text);
            default -> throw unknown(operator, "equals, contains, startsWith and empty");
        };
    }

    private static boolean truth(TableColumn column, String text) {
        return switch (text) {
            case "1", "true" -> true;
            case "0", "false" -> false;
            default -> throw expected(column, "true or false", text);
        };
    }

    private static Filter number(TableColumn column, String operator, String text) {
        QueryField field = ItemQuery.field(column.id());
        BigDecimal number;
        try {
            number = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw expected(column, "a number", text);
        }
        return switch (operator) {
            case "equals" -> field.eq(number);
            case "near" -> column.operand().column().type().isFraction()
                ? field.gte(number.doubleValue() - PRECISION).and(field.lte(number.doubleValue() + PRECISION))
                : field.eq(number);
            case "less" -> field.lt(number);
            case "greater" -> field.gt(number);
            default -> throw unknown(operator, "equals, less, greater and empty");
        };
    }

    private static Filter date(TableColumn column, String operator, String text) {
        QueryField field = ItemQuery.field(column.id() + (column.isDay() ? ":day" : ""));
        Matcher range = MILLISECONDS.matcher(text);
        if (range.matches()) {
            return ItemQuery.field(column.id()).gte(Long.valueOf(range.group(1)))
                .and(ItemQuery.field(column.id()).lte(Long.valueOf(range.group(2))));
        }
        if (operator.equals("before")) {
            return field.lte(moment(column, text));
        }
        if (operator.equals("after")) {
            return field.gte(moment(column, text));
        }
        if (PERIOD.matcher(text).matches()) {
            String period = List.of(":year", ":month", ":day").get(StringUtils.countMatches(text, '-'));
            return ItemQuery.field(column.id() + period).eq(text);
        }
        String[] ends = text.split("/", -1);
        if (ends.length != 2) {
            throw expected(column, "a year, a month or a day such as 2026-03-31, or two dates around a /", text);
        }
        return (ends[0].isEmpty() ? Filter.EVERYTHING : field.gte(moment(column, ends[0])))
            .and(ends[1].isEmpty() ? Filter.EVERYTHING : field.lte(moment(column, ends[1])));
    }

    /** For a column of days, the day that was picked, whatever the browser's time zone. */
    private static String moment(TableColumn column, String text) {
        if (!column.isDay()) {
            return text;
        }
        try {
            OffsetDateTime time = OffsetDateTime.parse(text);
            // Live Data adds 59 seconds to the last second of a range, which lands on the next day.
            return (time.getSecond() == 58 ? time.minusMinutes(1) : time).toLocalDate().toString();
        } catch (DateTimeException e) {
            return text;
        }
    }

    private static XAppException expected(TableColumn column, String what, String text) {
        return Errors.badRequest("The filter on " + Errors.quote(column.id()) + " takes " + what + ", not "
            + Errors.quote(text));
    }

    private static XAppException unknown(String operator, String known) {
        return Errors.badRequest("Unknown operator " + Errors.quote(operator) + "; this column takes " + known);
    }
}
