package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Sorts, searches and aggregates entries in the plainest way. */
final class Reference {
    private Reference() {
    }

    static Comparator<Entry> order(List<String> terms) {
        Comparator<Entry> order = (one, other) -> 0;
        for (String term : terms) {
            Comparator<Object> values = Entry::compare;
            order = order.thenComparing(entry -> Entry.orNull(entry.get(term.split(" ")[0])),
                Comparator.nullsLast(term.endsWith(" desc") ? values.reversed() : values));
        }
        return order.thenComparing(entry -> (String) entry.get("doc.reference"))
            .thenComparing(entry -> (BigDecimal) entry.get("doc.objectNumber"));
    }

    static Predicate<Entry> search(String words) {
        return entry -> Stream.of(words.strip().split("\\s+")).allMatch(word -> Attribute.ALL.stream()
            .filter(attribute -> attribute.kind() == Attribute.Kind.TEXT)
            .anyMatch(attribute -> Entry.lower((String) entry.get(attribute.name())).contains(Entry.lower(word))));
    }

    static Map<List<Object>, List<Entry>> groups(List<Entry> entries, List<String> terms, ZoneId zone) {
        Map<List<Object>, List<Entry>> groups = Map.of(List.of(), entries);
        for (String term : terms) {
            Map<List<Object>, List<Entry>> finer = new HashMap<>();
            groups.forEach((keys, members) -> members.forEach(entry -> keys(entry, term, zone).forEach(key -> finer
                .computeIfAbsent(Stream.concat(keys.stream(), Stream.of(key)).toList(), absent -> new ArrayList<>())
                .add(entry))));
            groups = finer;
        }
        return groups;
    }

    private static Collection<?> keys(Entry entry, String term, ZoneId zone) {
        Object value = entry.get(term.split(":")[0]);
        if (value instanceof List<?> members) {
            return members.isEmpty() ? Set.of("") : new HashSet<>(members);
        } else if (value == null || !term.contains(":")) {
            return Collections.singleton(value);
        }
        String day = Instant.ofEpochMilli(((BigDecimal) value).longValue()).atZone(zone).toLocalDate().toString();
        return Set.of(term.endsWith(":year") ? new BigDecimal(day.substring(0, 4)).stripTrailingZeros()
            : day.substring(0, term.endsWith(":month") ? 7 : 10));
    }

    static BigDecimal measure(List<Entry> entries, String term) {
        if (term.equals("count")) {
            return BigDecimal.valueOf(entries.size());
        }
        List<BigDecimal> values = entries.stream().map(entry -> (BigDecimal) entry.get(term.split("[()]")[1]))
            .filter(Objects::nonNull).sorted().toList();
        BigDecimal sum = values.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        if (values.isEmpty()) {
            return term.startsWith("sum") ? sum : null;
        }
        return switch (term.substring(0, 3)) {
            case "sum" -> sum;
            case "avg" -> sum.divide(BigDecimal.valueOf(values.size()), MathContext.DECIMAL128);
            case "min" -> values.get(0);
            default -> values.get(values.size() - 1);
        };
    }
}
