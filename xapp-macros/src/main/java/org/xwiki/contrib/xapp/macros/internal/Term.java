package org.xwiki.contrib.xapp.macros.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.Json;

/**
 * A column of a printed table: its heading, and how its values are written.
 *
 * @param field the schema's entry of what the values are; empty if they are no field's
 */
record Term(String key, String label, Map<String, Object> field, Texts texts) {
    static final String TIMESTAMP = "Timestamp";

    /** Below this a number may well be a year, and gets no separator. */
    private static final BigDecimal GROUPED_FROM = BigDecimal.valueOf(10_000);

    /** The key under which a query gives what a person sees. */
    String shownKey() {
        return "Enum".equals(field.get("type")) || "Reference".equals(field.get("type")) ? key + ":label" : key;
    }

    /** As {@link #format}, with a word for no value. */
    String formatOrNone(Object value) {
        String text = format(value);
        return text.isEmpty() ? texts.get("chart.none") : text;
    }

    String format(Object value) {
        if (value instanceof Collection<?> members) {
            return members.stream().map(this::format).collect(Collectors.joining(", "));
        } else if (value instanceof Map<?, ?> file) {
            return format(file.get("name"));
        } else if (value instanceof Boolean truth) {
            return texts.get(truth ? "chart.yes" : "chart.no");
        } else if (value instanceof Number number) {
            return TIMESTAMP.equals(field.get("type")) ? date(number.longValue()) : number(number);
        }
        return Objects.toString(value, "");
    }

    private String date(long time) {
        DateTimeFormatter format = Boolean.TRUE.equals(field.get("day"))
            ? DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
            : DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM, FormatStyle.SHORT);
        return format.withLocale(texts.host().locale()).withZone(texts.host().timeZone())
            .format(Instant.ofEpochMilli(time));
    }

    private String number(Number value) {
        BigDecimal number = new BigDecimal(Json.write(value));
        if (key.startsWith("avg(")) {
            // Two decimals would make a small value 0.
            number = number.abs().compareTo(BigDecimal.ONE) < 0 ? number.round(new MathContext(3))
                : number.setScale(2, RoundingMode.HALF_UP);
        }
        NumberFormat format = NumberFormat.getInstance(texts.host().locale());
        format.setMaximumFractionDigits(Math.max(number.scale(), 0));
        format.setGroupingUsed(number.abs().compareTo(GROUPED_FROM) >= 0);
        return format.format(number);
    }
}
