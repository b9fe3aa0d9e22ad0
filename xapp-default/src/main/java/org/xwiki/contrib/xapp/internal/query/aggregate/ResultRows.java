package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.Sort;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.query.QueryRun;
import org.xwiki.contrib.xapp.internal.query.filter.Terms;
import org.xwiki.contrib.xapp.internal.query.resolve.HumanText;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.Resolver;
import org.xwiki.contrib.xapp.internal.query.resolve.Suffix;

import com.ibm.icu.text.CollationKey;

/** Makes an aggregate's groups into its answer: labelled, sorted and cut to its limit. */
record ResultRows(List<Grouping> groupings, List<Measure> measures, List<RowKey> order, ItemQuery query) {
    private static final Pattern SUFFIXED = Pattern.compile("(?s)(.+):(label|position|natural)");

    /**
     * What rows are sorted by.
     *
     * @param suffixed what the value under {@code term} is turned into first, or null
     */
    record RowKey(String term, Operand suffixed, boolean descending) {
    }

    /** @param sortValues one for each key of the order */
    private record Sortable(Map<String, Object> row, List<Object> sortValues) {
    }

    static ResultRows of(List<Grouping> groupings, List<Measure> measures, ItemQuery query) {
        List<RowKey> order = new ArrayList<>();
        query.order().forEach(sort -> order.add(key(sort, groupings, measures)));
        groupings.forEach(grouping -> order.add(new RowKey(grouping.term(), null, false)));
        return new ResultRows(groupings, measures, order, query);
    }

    private static RowKey key(Sort sort, List<Grouping> groupings, List<Measure> measures) {
        List<String> terms = Stream.concat(groupings.stream().map(Grouping::term), measures.stream().map(Measure::term))
            .toList();
        Optional<String> term = terms.stream().filter(sort.key()::equals).findFirst()
            .or(() -> terms.stream().filter(each -> isSame(each, sort.key())).findFirst());
        Matcher suffixed = SUFFIXED.matcher(sort.key());
        if (term.isEmpty() && suffixed.matches()) {
            for (Grouping grouping : groupings) {
                if (isSame(grouping.term(), suffixed.group(1))) {
                    return new RowKey(grouping.term(), suffixed(grouping, suffixed.group(2)), sort.descending());
                }
            }
        }
        return new RowKey(term.orElseThrow(() -> Errors.badRequest("Cannot order by " + Errors.quote(sort.key())
            + Spelling.hint(sort.key(), terms) + ": the keys of a row are " + String.join(", ", terms))), null,
            sort.descending());
    }

    /** A group's key that has a suffix is no longer the field's value. Only a label, being text, can take another. */
    private static Operand suffixed(Grouping grouping, String suffix) {
        Operand operand = grouping.operand();
        if (operand.needsLabels() && suffix.equals(Suffix.NATURAL.toString())) {
            return operand.with(Suffix.NATURAL);
        } else if (operand.suffix() != null) {
            throw Errors.badRequest("Cannot order by " + Errors.quote(grouping.term() + ':' + suffix)
                + ": the group's key has a suffix already");
        }
        return Resolver.suffixed(operand, suffix, Filter.NOWHERE);
    }

    private static boolean isSame(String term, String other) {
        return Terms.unquote(term).equals(Terms.unquote(other));
    }

    List<Map<String, Object>> from(QueryRun run, GroupTallies groups) {
        List<Map<String, Object>> all = new ArrayList<>();
        groups.tallies().forEach((keys, tallies) -> {
            Map<String, Object> row = new LinkedHashMap<>();
            for (int i = 0; i < keys.size(); i++) {
                row.put(groupings.get(i).term(), keys.get(i));
            }
            measures.forEach(measure -> row.put(measure.term(), tallies.get(measure.term()).result()));
            all.add(row);
        });
        List<Function<Map<String, Object>, Object>> readers = order.stream()
            .map(key -> reader(run, all, key.term(), key.suffixed())).toList();
        List<Map<String, Object>> rows = all.stream().map(row -> new Sortable(row,
                IntStream.range(0, order.size()).mapToObj(i -> sortValue(order.get(i), readers.get(i).apply(row)))
                    .toList()))
            .sorted(comparator()).limit(query.limit().orElse(Integer.MAX_VALUE)).map(Sortable::row)
            .collect(Collectors.toCollection(ArrayList::new));
        return query.hasLabels() ? labelled(run, rows) : rows;
    }

    private static Function<Map<String, Object>, Object> reader(QueryRun run, List<Map<String, Object>> rows,
        String term, Operand suffixed) {
        Map<String, String> labels = suffixed == null || !suffixed.needsLabels() ? Map.of() : run.labels(suffixed.app(),
            (ListField) suffixed.field(), rows.stream().map(row -> (String) row.get(term)).collect(Collectors.toSet()));
        return row -> suffixed == null ? row.get(term) : suffixed.apply(row.get(term), labels);
    }

    private static Object sortValue(RowKey key, Object value) {
        if (value == null || value.equals("")) {
            return null;
        }
        return key.suffixed() != null && key.suffixed().suffix() == Suffix.NATURAL
            ? HumanText.naturalKey((String) value) : value;
    }

    private Comparator<Sortable> comparator() {
        Comparator<Sortable> all = (one, other) -> 0;
        for (int i = 0; i < order.size(); i++) {
            int index = i;
            Comparator<Object> values = ResultRows::compare;
            all = all.thenComparing(row -> row.sortValues().get(index),
                Comparator.nullsLast(order.get(i).descending() ? values.reversed() : values));
        }
        return all;
    }

    private static int compare(Object one, Object other) {
        if (one instanceof String text) {
            return String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()).compare(text, (String) other);
        } else if (one instanceof CollationKey key) {
            return key.compareTo((CollationKey) other);
        } else if (one instanceof Boolean truth) {
            return truth.compareTo((Boolean) other);
        } else if (one instanceof Long whole && other instanceof Long otherWhole) {
            return whole.compareTo(otherWhole);
        }
        return one instanceof Double fraction ? fraction.compareTo((Double) other)
            : new BigInteger(one.toString()).compareTo(new BigInteger(other.toString()));
    }

    /** Puts each label right after its key. */
    private List<Map<String, Object>> labelled(QueryRun run, List<Map<String, Object>> rows) {
        Map<String, Function<Map<String, Object>, Object>> labels = new HashMap<>();
        for (Grouping grouping : groupings) {
            if (grouping.operand().field() instanceof ListField && grouping.operand().suffix() == null) {
                labels.put(grouping.term(), reader(run, rows, grouping.term(), grouping.operand().with(Suffix.LABEL)));
            }
        }
        rows.replaceAll(row -> {
            Map<String, Object> longer = new LinkedHashMap<>();
            row.forEach((term, value) -> {
                longer.put(term, value);
                if (labels.containsKey(term)) {
                    longer.putIfAbsent(term + ':' + Suffix.LABEL, labels.get(term).apply(row));
                }
            });
            return longer;
        });
        return rows;
    }
}
