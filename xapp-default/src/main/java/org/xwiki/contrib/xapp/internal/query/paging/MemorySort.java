package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.query.QueryRun;
import org.xwiki.contrib.xapp.internal.query.resolve.HumanText;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Deadline;

import com.ibm.icu.text.CollationKey;

/** Sorts by keys that no statement can: it reads those of every match, up to a limit, for each page. */
record MemorySort(QueryRun run, App app, ItemCondition condition) {
    /** @param comparable the keys of its place, in the form that sorts them */
    private record Sortable(Match match, List<Object> comparable, boolean afterByPage) {
    }

    /** @param after the place to go on from, or null */
    List<Match> read(Order order, List<Object> after, int offset, int limit) {
        List<SortKey> keys = order.keys();
        List<Object[]> rows = run.scan(select(order, after), "items to sort by "
            + keys.stream().filter(SortKey::isInMemory).findFirst().orElseThrow().operand().name());
        List<UnaryOperator<Object>> readers =
            IntStream.range(0, keys.size()).mapToObj(i -> reader(keys.get(i), rows, Order.IDENTITY_COLUMNS + i))
                .toList();
        Comparator<List<Object>> comparator = comparator(keys);
        List<Object> start = after == null ? null : comparable(keys, after);
        // The rows come by page and the sort is stable, so ties fall as they do when the database sorts.
        return rows.stream().map(row -> {
            Deadline.check();
            List<Object> place = IntStream.range(0, keys.size())
                .mapToObj(i -> readers.get(i).apply(row[Order.IDENTITY_COLUMNS + i])).toList();
            return new Sortable(Match.of(row, place), comparable(keys, place),
                ((Number) row[row.length - 1]).intValue() == 1);
        }).filter(row -> start == null || comparator.compare(row.comparable(), start) > (row.afterByPage() ? -1 : 0))
            .sorted(Comparator.comparing(Sortable::comparable, comparator)).skip(offset).limit(limit)
            .map(Sortable::match).toList();
    }

    private Sql select(Order order, List<Object> after) {
        ItemTable table = run.table(app);
        List<Sql> columns = new ArrayList<>(List.of(table.identity()));
        for (SortKey key : order.keys()) {
            Sql value = key.value(table);
            columns.add(key.isInMemory() && !key.isNatural() ? value : key.selected(value));
        }
        columns.add(after == null ? Sql.of("1")
            : Sql.of("case when {} then 1 else 0 end",
            OrderedSelect.afterByPage(table.sortedPage(), table.number(), after, table.dialect())));
        return Sql.of("{} order by {}", table.from().select(Sql.join(", ", columns), condition.on(table)),
            table.byPage());
    }

    /** What makes a part of a place out of a column of the rows. */
    private UnaryOperator<Object> reader(SortKey key, List<Object[]> rows, int column) {
        Operand operand = key.operand();
        if (operand.period() != null) {
            return date -> date == null ? null
                : operand.period().start(((Date) date).getTime(), app.context().zone()).toEpochDay();
        } else if (key.isInMemory() && operand.needsLabels()) {
            Map<String, String> labels = run.labels(operand.app(), (ListField) operand.field(),
                rows.stream().map(row -> (String) row[column]).filter(Objects::nonNull).collect(Collectors.toSet()));
            return stored -> stored == null ? null : ((String) operand.apply(stored, labels)).toLowerCase(Locale.ROOT)
                .codePoints().limit(Column.SORTED_CHARACTERS)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append).toString();
        }
        return key.type()::key;
    }

    private static List<Object> comparable(List<SortKey> keys, List<Object> place) {
        return IntStream.range(0, keys.size()).mapToObj(i -> keys.get(i).comparable(place.get(i))).toList();
    }

    private static Comparator<List<Object>> comparator(List<SortKey> keys) {
        Comparator<List<Object>> all = (one, other) -> 0;
        for (int i = 0; i < keys.size(); i++) {
            int index = i;
            Comparator<Object> values = MemorySort::compare;
            all = all.thenComparing(place -> place.get(index),
                Comparator.nullsLast(keys.get(i).descending() ? values.reversed() : values));
        }
        return all;
    }

    private static int compare(Object one, Object other) {
        if (one instanceof CollationKey key) {
            return key.compareTo((CollationKey) other);
        } else if (one instanceof String text) {
            return HumanText.BY_CODE.compare(text, (String) other);
        }
        return one instanceof Long whole ? whole.compareTo((Long) other) : ((Double) one).compareTo((Double) other);
    }
}
