package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormatSymbols;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.table.Format;
import org.xwiki.contrib.xapp.internal.bulk.table.SheetNumber;
import org.xwiki.contrib.xapp.internal.bulk.table.Table;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Numbers with either decimal mark, thousands separators, a currency, a percent sign, or accountants' minus signs. */
final class NumberCells implements Cells {
    /** The decimal mark. The other of the two, a space or an apostrophe may then separate thousands. */
    enum Mark {
        POINT('.', ','),
        COMMA(',', '.');

        private final char mark;

        private final Pattern form;

        Mark(char mark, char other) {
            this.mark = mark;
            String grouped = "[1-9]\\d{0,2}([" + other + " '])(?:\\d{3}\\2){0,20}\\d{3}";
            String indian = "[1-9]\\d?(?:,\\d\\d){1,20},\\d{3}";
            this.form = Pattern.compile("(" + grouped + (other == ',' ? "|" + indian : "") + "|\\d{0,400})(?:[" + mark
                + "](\\d{0,400}))?(e[+-]?\\d{1,4})?");
        }

        /** Null if the digits are not written this way. */
        BigDecimal read(String digits) {
            Matcher parts = form.matcher(digits);
            if (!parts.matches() || parts.group(1).isEmpty() && StringUtils.isEmpty(parts.group(3))) {
                return null;
            }
            return new BigDecimal(StringUtils.getDigits(parts.group(1)) + "." + Objects.toString(parts.group(3), "")
                + Objects.toString(parts.group(4), ""));
        }
    }

    private static final Pattern PLAIN = Pattern.compile("-?\\d{1,400}");

    private static final Pattern CURRENCY = Pattern.compile(" ?((?<!\\p{L})[a-z]{1,2}(?=\\$))?\\p{Sc} ?");

    /** Only capitals count, and only beside a space: "top 10" and CAD12 are no amounts. */
    private static final Pattern CURRENCY_CODE = Pattern.compile("^\\s*([A-Z]{3})\\p{Z}|\\p{Z}([A-Z]{3})\\s*$");

    private static final Set<String> CURRENCY_CODES =
        Currency.getAvailableCurrencies().stream().map(Currency::getCurrencyCode).collect(Collectors.toSet());

    private static final Pattern PERCENT = Pattern.compile(" ?%(?=\\)?$)");

    /** The price 12,- has no cents, and is not negative. */
    private static final Pattern NO_CENTS = Pattern.compile("(?<=\\d[.,])[-—]{1,2}$");

    private static final Pattern SIGNED = Pattern.compile("(?s)- ?(.+)|(.+?) ?-$|\\( ?(.+?) ?\\)$");

    /** From here on a spreadsheet shows, and saves in CSV, only the first digits of a number. */
    private static final BigDecimal SHORTENED = new BigDecimal("1E11");

    private static final int LONGEST = 1000;

    private final NumberField field;

    private final Table table;

    private final Mark given;

    private final Evidence<Mark> evidence;

    private final Set<String> currencies = new TreeSet<>();

    NumberCells(NumberField field, Table table, Locale locale, Evidence<Mark> file) {
        this.field = field;
        this.table = table;
        this.given = locale == null ? null
            : DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',' ? Mark.COMMA : Mark.POINT;
        this.evidence = new Evidence<>(file);
    }

    /** A number's digits and marks, apart from its signs. */
    private record Parts(String digits, boolean negative, String currency, boolean percent) {
        static Parts of(String cell) {
            Matcher code = CURRENCY_CODE.matcher(cell);
            String currency = code.find() && CURRENCY_CODES.contains(code.group().replaceAll("[^A-Z]", ""))
                ? Objects.requireNonNullElse(code.group(1), code.group(2)) : null;
            // Folding would turn a footnote's mark into a digit.
            String text = Names.fold((currency == null ? cell : code.replaceFirst("")).replaceAll("\\p{No}", "?"))
                .replace('−', '-').replace('–', '-');
            Matcher unit = CURRENCY.matcher(text);
            boolean percent = false;
            if (currency == null && unit.find()) {
                currency = unit.group().strip();
                text = unit.replaceFirst("");
            } else if (currency == null && unit.usePattern(PERCENT).find(0)) {
                percent = true;
                text = unit.replaceFirst("");
            }
            String amount = NO_CENTS.matcher(text).replaceFirst("0");
            Matcher signed = SIGNED.matcher(amount);
            return signed.matches() ? new Parts(signed.replaceFirst("$1$2$3"), true, currency, percent)
                : new Parts(amount.replaceFirst("^\\+(?=.)", ""), false, currency, percent);
        }
    }

    @Override
    public void survey(Object cell) {
        if (cell instanceof String text && text.length() < LONGEST && !PLAIN.matcher(text).matches()) {
            Parts parts = Parts.of(text);
            boolean point = Mark.POINT.read(parts.digits()) != null;
            if (point != (Mark.COMMA.read(parts.digits()) != null)) {
                evidence.add(point ? Mark.POINT : Mark.COMMA);
            }
            if (parts.currency() != null) {
                currencies.add(parts.currency());
            }
        }
    }

    @Override
    public Object read(Object cell) {
        if (cell instanceof SheetNumber number) {
            if (number.style().date()) {
                throw new InvalidValue("type", "Expected a number, got the date or time " + number);
            }
            if (field.isWhole() && number.isShortened()) {
                throw shortened(number.value());
            }
            return field.storage() == Storage.DOUBLE ? number.value() : number.shown();
        }
        if (cell instanceof BigDecimal number) {
            return shortest(number);
        }
        if (!(cell instanceof String text) || text.length() >= LONGEST || PLAIN.matcher(text).matches()) {
            return cell;
        }
        if (Names.fold(text).isEmpty()) {
            return null;
        }
        Parts parts = Parts.of(text);
        if (parts.currency() != null && currencies.size() > 1) {
            throw new InvalidValue("type", "The column mixes the currencies " + String.join(" and ", currencies));
        }
        BigDecimal number = choose(text, parts.digits());
        if (field.isWhole() && number.scale() < 0 && number.compareTo(SHORTENED) >= 0) {
            throw shortened(text);
        }
        number = parts.percent() ? number.movePointLeft(2) : number;
        return shortest(parts.negative() ? number.negate() : number);
    }

    /** Many programs print a double with more digits than it takes, as 0.10000000000000001 for 0.1. */
    private BigDecimal shortest(BigDecimal number) {
        Number nearest =
            field.storage() == Storage.FLOAT ? (Number) number.floatValue() : (Number) number.doubleValue();
        MathContext digits = new MathContext(number.precision(), RoundingMode.HALF_EVEN);
        boolean same = !field.isWhole() && Double.isFinite(nearest.doubleValue())
            && number.compareTo(new BigDecimal(nearest.doubleValue()).round(digits)) == 0;
        return same ? NumberField.decimal(nearest) : number;
    }

    private BigDecimal choose(String text, String digits) {
        BigDecimal point = Mark.POINT.read(digits);
        BigDecimal comma = Mark.COMMA.read(digits);
        if (point == null && comma == null) {
            throw new InvalidValue("type", "Expected a " + (field.isWhole() ? "whole " : "") + "number, got "
                + Errors.quote(text));
        }
        if (point == null || comma == null || point.compareTo(comma) == 0) {
            return point == null ? comma : point;
        }
        boolean contradicted = given != null && evidence.contradicts(given);
        Mark mark = Optional.ofNullable(given).or(evidence::verdict).or(() -> usual(digits))
            .filter(each -> !contradicted).orElseThrow(() -> new Ambiguity(Errors.quote(text) + " can be "
                + point.toPlainString() + " or " + comma.toPlainString()
                + (contradicted ? ", as the column's other values do not follow the locale" : "")
                + ". Set the option locale: en for a decimal point, de for a decimal comma"));
        return mark == Mark.POINT ? point : comma;
    }

    /** What the field and the kind of file leave of a doubt: semicolons go with decimal commas, commas with points. */
    private Optional<Mark> usual(String digits) {
        boolean hasPoint = digits.indexOf(Mark.POINT.mark) >= 0;
        if (evidence.isMixed()) {
            return Optional.empty();
        }
        if (field.isWhole()) {
            return hasPoint != table.isSeparatedBy(';') ? Optional.empty()
                : Optional.of(hasPoint ? Mark.COMMA : Mark.POINT);
        }
        return Optional.of(Mark.POINT)
            .filter(mark -> hasPoint && (table.isSeparatedBy(',') || table.format() == Format.JSONL));
    }

    static InvalidValue shortened(Object number) {
        return new InvalidValue("precision", "A spreadsheet has dropped the last digits of " + Errors.quote(number)
            + ". Format the column as text and enter the number again");
    }
}
