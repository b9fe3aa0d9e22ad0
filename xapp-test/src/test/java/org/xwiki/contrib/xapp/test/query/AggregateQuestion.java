package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.query.Attribute.Kind;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/** An aggregate with random groups, measures, order, limit and labels. */
final class AggregateQuestion implements Question {
    private final Selection selection;
    private final View view;
    private final Random random;
    private final Map<String, Term> groupBy = new LinkedHashMap<>();
    private final Map<String, Term> select = new LinkedHashMap<>();
    private final Map<String, Object> options;
    private final boolean labels;
    private Comparator<Map<String, Object>> comparator = (one, other) -> 0;
    private int steps;

    AggregateQuestion(Selection selection, RandomTerms terms, View view) {
        this.selection = selection;
        this.view = view;
        random = terms.random();
        for (int i = pick(random, List.of(0, 1, 1, 1, 2, 2)); i > 0; i--) {
            Term term = term(terms, "groupBy", each -> true);
            groupBy.put(term.text(), term);
        }
        select.put("count", null);
        for (int i = 0; i < 2; i++) {
            String function = pick(random, List.of("countDistinct", "countDistinct", "sum", "avg", "min", "max"));
            Term term = term(terms, "select", each -> takes(function, each));
            select.put(function + "(" + term.text() + ")", term);
            selection.note("select", List.of(function, function + " of " + term.kind(), function + " " + term.last()));
        }
        labels = random.nextInt(3) == 0;
        options = selection.with("groupBy", List.copyOf(groupBy.keySet()), "select", List.copyOf(select.keySet()),
            "labels", labels, "order", Stream.generate(this::sortKey).limit(random.nextInt(3)).toList());
        groupBy.keySet().forEach(key -> comparator = comparator.thenComparing(ListQuestion.by(row -> row.get(key),
            false)));
        if (random.nextInt(3) == 0) {
            options.put("limit", 1 + random.nextInt(4));
            selection.note("aggregate", List.of("limit"));
        }
        if (labels && groupBy.values().stream().anyMatch(AggregateQuestion::isLabelled)) {
            selection.note("aggregate", List.of("labels"));
        }
    }

    private Term term(RandomTerms terms, String use, Predicate<Term> fits) {
        Term term = terms.term(selection.table(),
            each -> !each.suffix().equals("natural") && steps + each.steps() <= Selection.STEPS && fits.test(each));
        steps += term.steps();
        selection.note(use, term.forms());
        return term;
    }

    /** That a field of a closed app is a list is not the reader's to know. */
    private static boolean isLabelled(Term term) {
        return term.isList() && !term.forms().contains("path into " + Table.CLOSED);
    }

    private static boolean takes(String function, Term term) {
        return switch (function) {
            case "sum", "avg" -> term.kind() == Kind.NUMBER && !term.isPeriod();
            case "min", "max" -> term.kind() == Kind.NUMBER || term.kind() == Kind.DATE || term.isPeriod();
            default -> true;
        };
    }

    /** Averages are left out, since rounding decides which of them tie. */
    private String sortKey() {
        String key = pick(random, List.copyOf((groupBy.isEmpty() || random.nextInt(3) == 0 ? select : groupBy).keySet())
            .stream().filter(each -> !each.startsWith("avg(")).toList());
        Term group = groupBy.get(key);
        String suffix = group == null || group.kind() == Kind.DATE || group.suffixes().isEmpty()
            || random.nextInt(4) == 0 ? "" : pick(random, group.suffixes());
        boolean descending = random.nextBoolean();
        comparator = comparator.thenComparing(ListQuestion.by(
            row -> suffix.isEmpty() ? row.get(key) : group.suffixed(view, suffix, row.get(key)), descending));
        selection.note("aggregate", List.of("order by " + (group == null ? "measure" : "group:" + suffix)));
        return key + (suffix.isEmpty() ? "" : ":" + suffix) + (descending ? " desc" : "");
    }

    @Override
    public Response ask(User user) {
        return selection.get(user, "aggregate", options);
    }

    @Override
    public void check(User reader) {
        List<Map<String, Object>> expected = groups().entrySet().stream()
            .map(group -> row(group.getKey(), group.getValue())).sorted(comparator)
            .limit((Integer) options.getOrDefault("limit", Integer.MAX_VALUE)).toList();
        JsonNode rows = ask(reader).ok().json();
        assertEquals(expected.size(), rows.size(), () -> "the rows of " + rows + " against " + expected);
        for (int i = 0; i < rows.size(); i++) {
            Map<String, Object> found = new HashMap<>();
            rows.get(i).properties().forEach(cell -> found.put(cell.getKey(),
                Entry.orNull(Entry.plain(cell.getValue()))));
            Map<String, Object> row = expected.get(i);
            String where = "row " + i + " is " + rows.get(i) + " and should be " + row;
            assertEquals(row.keySet(), found.keySet(), where);
            row.forEach((key, value) -> assertTrue(agree(key, value, found.get(key)), key + " of " + where));
        }
    }

    private boolean agree(String key, Object expected, Object found) {
        if (key.startsWith("avg(") && expected instanceof BigDecimal exact && found instanceof BigDecimal given) {
            double precision = select.get(key).last().equals("ratio") ? 1e-6 : 1e-15;
            return exact.subtract(given).abs().doubleValue() <= precision * exact.abs().doubleValue();
        }
        return Objects.equals(expected, found);
    }

    private Map<Map<String, Object>, List<Entry>> groups() {
        Map<Map<String, Object>, List<Entry>> groups = Map.of(Map.of(), selection.matches());
        for (Term term : groupBy.values()) {
            Map<Map<String, Object>, List<Entry>> finer = new HashMap<>();
            groups.forEach((keys, entries) -> entries.forEach(entry -> members(term, entry).forEach(key -> {
                Map<String, Object> longer = new HashMap<>(keys);
                longer.put(term.text(), key);
                finer.computeIfAbsent(longer, absent -> new ArrayList<>()).add(entry);
            })));
            groups = finer;
        }
        return groups;
    }

    /** An empty value gives one null. */
    private Stream<Object> members(Term term, Entry entry) {
        Object value = Entry.orNull(term.of(view, entry));
        return value instanceof List<?> list ? list.stream().<Object>map(each -> each).distinct() : Stream.of(value);
    }

    private Map<String, Object> row(Map<String, Object> keys, List<Entry> entries) {
        Map<String, Object> row = new HashMap<>(keys);
        groupBy.values().stream().filter(term -> labels && isLabelled(term)).forEach(term -> row
            .putIfAbsent(term.text() + ":label", term.suffixed(view, "label", keys.get(term.text()))));
        select.forEach((key, term) -> row.put(key, term == null ? Term.number(entries.size())
            : measure(key.substring(0, key.indexOf('(')), entries.stream().flatMap(entry -> members(term, entry))
                .filter(Objects::nonNull).toList())));
        return row;
    }

    private static Object measure(String function, List<Object> values) {
        return switch (function) {
            case "countDistinct" -> Term.number(Set.copyOf(values).size());
            case "min" -> values.stream().min(Entry::compare).orElse(null);
            case "max" -> values.stream().max(Entry::compare).orElse(null);
            case "sum" -> sum(values);
            default -> values.isEmpty() ? null
                : sum(values).divide(BigDecimal.valueOf(values.size()), MathContext.DECIMAL128);
        };
    }

    private static BigDecimal sum(List<Object> values) {
        return values.stream().map(BigDecimal.class::cast).reduce(BigDecimal.ZERO, BigDecimal::add)
            .stripTrailingZeros();
    }

    @Override
    public String toString() {
        return "aggregate " + options;
    }
}
