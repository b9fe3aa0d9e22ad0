package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.time.ZoneId;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.poi.ss.usermodel.DateUtil;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.table.SheetNumber;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.TimestampField;

/** Dates in ISO 8601, a spreadsheet's days, the field's own format, with month names, or as three numbers. */
final class DateCells implements Cells {
    /** The two readings of 03/04/2026. */
    enum Order { DAY_FIRST, MONTH_FIRST }

    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?"
        + "(Z|[+-]\\d\\d(:\\d\\d){1,2})?)?");

    /** The days of 1927 to 2173; with fewer digits, it could be a year. */
    private static final Pattern DAYS = Pattern.compile("[1-9]\\d{4}([.,]\\d{1,20})?");

    /** With fewer digits, it could be seconds. */
    private static final Pattern MILLISECONDS = Pattern.compile("-?\\d{11,18}");

    private static final Pattern COMPACT = Pattern.compile("([12]\\d{3})(\\d\\d)(\\d\\d)");

    private static final Pattern COMPACT_TIME = Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])"
        + "([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d)?");

    private static final Pattern DOTTED = Pattern.compile("\\d+\\. ?\\d+\\.");

    private static final int LONGEST = 100;

    /** As seconds, the years 1811 to 2128. */
    private static final long MOST_SECONDS = 5_000_000_000L;

    /** Less than this is a time of day. */
    private static final long MILLISECONDS_IN_DAY = 86_400_000L;

    private static final int MILLISECONDS_IN_SECOND = 1_000;

    private final ZoneId zone;

    private final DateWords words;

    private final String dateFormat;

    private final DatePattern given;

    private final DatePattern own;

    private final Order localOrder;

    private final boolean shortYearFirst;

    private final Evidence<Order> evidence;

    /** Whether a JSON number lies outside those years, and whether one is no whole second if read as milliseconds. */
    private boolean otherNumbers;

    private boolean oddNumbers;

    /** Whether some cell can only be milliseconds. */
    private boolean inMilliseconds;

    DateCells(Field field, ZoneId zone, Locale locale, String dateFormat, Evidence<Order> file) {
        String ownFormat = field.property().setting("dateFormat");
        this.zone = zone;
        this.words = DateWords.of(locale);
        this.dateFormat = dateFormat;
        this.given = dateFormat == null ? null : new DatePattern(dateFormat, locale);
        this.own = DatePattern.isValid(ownFormat) ? new DatePattern(ownFormat, locale) : null;
        String local = dateFormat != null || locale == null ? dateFormat
            : DateTimeFormatterBuilder.getLocalizedDateTimePattern(FormatStyle.SHORT, null, IsoChronology.INSTANCE,
                locale);
        this.localOrder = local == null ? null : order(local);
        this.shortYearFirst = local == null ? ownFormat.matches("yy[^y].*") : localOrder == null;
        this.evidence = new Evidence<>(file);
    }

    /** Null where the year comes first, which says nothing of dates that end with it. */
    private static Order order(String pattern) {
        int day = pattern.indexOf('d');
        int month = pattern.indexOf('M');
        return pattern.indexOf('y') < Math.min(day, month) ? null : day < month ? Order.DAY_FIRST : Order.MONTH_FIRST;
    }

    @Override
    public void survey(Object cell) {
        if (cell instanceof Number number) {
            double size = Math.abs(number.doubleValue());
            otherNumbers |= size > MOST_SECONDS;
            oddNumbers |= size > MILLISECONDS_IN_DAY && size % MILLISECONDS_IN_SECOND != 0;
        }
        if (cell instanceof String || cell instanceof SheetNumber number && !number.style().date()) {
            String text = cell.toString().strip();
            inMilliseconds |= MILLISECONDS.matcher(text).matches() && !COMPACT_TIME.matcher(text).matches();
        }
        if (cell instanceof String text && text.length() < LONGEST && !ISO.matcher(text).matches()) {
            WrittenDate.parse(text, words, shortYearFirst).ifPresent(date -> {
                boolean dayFirst = date.in(Order.DAY_FIRST).isPresent();
                if (dayFirst != date.in(Order.MONTH_FIRST).isPresent()) {
                    evidence.add(dayFirst ? Order.DAY_FIRST : Order.MONTH_FIRST);
                }
            });
        }
    }

    @Override
    public Object read(Object cell) {
        if (cell instanceof SheetNumber number && number.style().date()) {
            return milliseconds(number.asDate().orElseThrow(() -> invalid(number)), number);
        }
        if (cell instanceof Number && oddNumbers && !otherNumbers) {
            throw new Ambiguity(cell + " looks like seconds: as milliseconds, every date of this field is near"
                + " 1 January 1970. Give milliseconds or ISO 8601");
        }
        if (!(cell instanceof String || cell instanceof SheetNumber)) {
            return cell;
        }
        String text = cell.toString().replaceAll("[\\s\\p{Z}]+", " ").strip();
        if (text.isEmpty()) {
            return null;
        }
        if (cell instanceof SheetNumber number && DAYS.matcher(text).matches()) {
            return milliseconds(number.asDate().orElseThrow(), text);
        }
        return milliseconds(Optional.of(text).filter(each -> each.length() < LONGEST).flatMap(this::parse)
            .orElseThrow(() -> invalid(text)), text);
    }

    private Optional<Object> parse(String text) {
        Optional<Object> asGiven = given == null ? Optional.empty() : given.read(text);
        if (asGiven.isPresent() || ISO.matcher(text).matches()) {
            return asGiven.or(() -> Optional.of(text));
        }
        Optional<Object> asOwn = own == null ? Optional.empty() : own.read(text);
        Optional<WrittenDate> written = WrittenDate.parse(text, words, shortYearFirst);
        if (written.isEmpty()) {
            return asOwn.or(() -> number(text));
        }
        // A format such as yy/MM/dd, in which the numbers mean something else again.
        if (asOwn.isPresent() && localOrder == null && order(own.pattern()) == null) {
            return asOwn;
        }
        WrittenDate date = written.get();
        if (date.ordered() || date.first() == date.second()) {
            return date.in(Order.MONTH_FIRST);
        }
        Optional<Order> order = Optional.ofNullable(localOrder).or(evidence::verdict);
        if (order.isPresent()) {
            return date.in(order.get());
        }
        Optional<Object> dayFirst = date.in(Order.DAY_FIRST);
        Optional<Object> monthFirst = date.in(Order.MONTH_FIRST);
        if (dayFirst.isEmpty() || monthFirst.isEmpty()) {
            return dayFirst.or(() -> monthFirst);
        }
        // No country that writes dates with dots puts the month first.
        return asOwn.filter(each -> own.writes(text))
            .or(() -> dayFirst.filter(each -> DOTTED.matcher(text).lookingAt()))
            .filter(each -> !evidence.isMixed()).or(() -> {
                throw new Ambiguity(Errors.quote(text) + " can be " + dayFirst.get() + " or " + monthFirst.get()
                    + ". Set the option dateFormat (dd/MM/yyyy or MM/dd/yyyy) or locale (en-GB or en-US)");
            });
    }

    private Optional<Object> number(String text) {
        if (DAYS.matcher(text).matches()) {
            return Optional.of(DateUtil.getLocalDateTime(Double.parseDouble(text.replace(',', '.')), false, true));
        }
        Matcher timed = COMPACT_TIME.matcher(text);
        if (timed.matches() && timed.group(6) == null) {
            if (inMilliseconds) {
                return Optional.of(text);
            }
            throw new Ambiguity(Errors.quote(text) + " can be a date and time, or milliseconds. Set the option"
                + " dateFormat to yyyyMMddHHmm, or give ISO 8601");
        }
        if (timed.matches()) {
            return Optional.of(timed.replaceFirst("$1-$2-$3T$4:$5:$6"));
        }
        Matcher compact = COMPACT.matcher(text);
        return Optional.ofNullable(compact.matches() ? compact.replaceFirst("$1-$2-$3")
            : MILLISECONDS.matcher(text).matches() ? text : null);
    }

    private Long milliseconds(Object date, Object cell) {
        try {
            return TimestampField.milliseconds(date, zone);
        } catch (InvalidValue e) {
            throw new InvalidValue("type", Errors.quote(cell) + " is not a date and time that exists in " + zone);
        }
    }

    private InvalidValue invalid(Object cell) {
        return new InvalidValue("type", "Expected an existing date " + (dateFormat != null ? "in the form " + dateFormat
            : "such as 2026-03-31 (or set the option dateFormat)") + ", got " + Errors.quote(cell));
    }
}
