package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

import org.xwiki.contrib.xapp.test.query.Attribute.Kind;

/**
 * Something that a query can name, with its value in plain Java.
 *
 * @param text as a query writes it
 * @param last the name of the field that it ends in, or "count"
 * @param link the reference that it ends in, or null
 * @param suffix without its colon, or empty
 * @param steps at least as many as it takes of {@code xapp.limit.queryRelations}
 * @param forms the parts of the language that it uses
 */
record Term(String text, Kind kind, String last, Link link, String suffix, int steps, Set<String> forms,
    BiFunction<View, Entry, Object> value) {

    static final List<String> PERIODS = List.of("year", "quarter", "month", "week", "day");

    Object of(View view, Entry entry) {
        return value.apply(view, entry);
    }

    boolean isPeriod() {
        return PERIODS.contains(suffix);
    }

    boolean isList() {
        return suffix.isEmpty() && (link != null || last.matches("genre|joined|rows"));
    }

    /** The suffixes that it can take. */
    List<String> suffixes() {
        if (!suffix.isEmpty()) {
            return List.of();
        } else if (isList()) {
            return last.equals("genre") ? List.of("label", "position") : List.of("label");
        }
        return kind == Kind.DATE ? PERIODS : kind == Kind.TEXT ? List.of("natural") : List.of();
    }

    /** The value of {@code :natural} is the text's rank. */
    Term with(String added) {
        Kind result = switch (added) {
            case "year", "position", "natural" -> Kind.NUMBER;
            default -> kind == Kind.MULTIPLE ? kind : Kind.KEY;
        };
        Set<String> more = new HashSet<>(forms);
        more.add(":" + added + (added.equals("label") && link != null ? " of a reference" : ""));
        return new Term(text + ":" + added, result, last, link, added, steps + (link == null ? 0 : 1), more,
            (view, entry) -> suffixed(view, added, of(view, entry)));
    }

    /** What a suffix makes of one of this term's values. */
    Object suffixed(View view, String added, Object plain) {
        if (Entry.isEmpty(plain)) {
            return null;
        }
        return switch (added) {
            case "label" -> view.label(link, plain);
            case "position" -> place(List.copyOf(Table.LABELS.keySet()), plain);
            case "natural" -> place(Table.TEXTS, plain);
            default -> period(added, ((BigDecimal) plain).longValue(), ZoneId.systemDefault());
        };
    }

    static Object period(String unit, long time, ZoneId zone) {
        LocalDate day = LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
        return switch (unit) {
            case "year" -> number(day.getYear());
            case "quarter" -> day.getYear() + "-Q" + (day.getMonthValue() + 2) / 3;
            case "month" -> day.toString().substring(0, 7);
            case "week" -> "%d-W%02d".formatted(day.get(IsoFields.WEEK_BASED_YEAR),
                day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            default -> day.toString();
        };
    }

    /** In the form that entries hold. */
    static BigDecimal number(long value) {
        return BigDecimal.valueOf(value).stripTrailingZeros();
    }

    private static BigDecimal place(List<String> all, Object one) {
        return all.contains(one) ? number(all.indexOf(one)) : null;
    }
}
