package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.query.QueryRun;
import org.xwiki.contrib.xapp.internal.query.paging.Matches;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Deadline;

/**
 * Has the database group and sum the matches of a filter.
 *
 * @param mostRows the limit on the rows of an answer
 * @param limited whether the answer keeps only some of the groups, so that there may be more of them
 */
record Aggregation(List<Grouping> groupings, List<Measure> measures, int mostRows, boolean limited) {
    /** Where groups are merged or left out, the database may give this many times more than an answer can have. */
    private static final int SURPLUS = 30;

    private static final String OUT_OF_RANGE = "22003";

    GroupTallies run(QueryRun run, Matches matches) {
        boolean merged = groupings.stream().anyMatch(Grouping::isMerged);
        long mostGroups = (long) mostRows * (limited ? SURPLUS : 1);
        int limit = (int) Math.min(Integer.MAX_VALUE, (long) mostRows * (merged || limited ? SURPLUS : 1) + 2);
        Dialect dialect = run.statement().dialect();
        List<Measure> inStatement = measures.stream().filter(each -> each.isInStatement(dialect, merged)).toList();
        Function<ItemTable, List<Sql>> columns =
            table -> inStatement.stream().map(measure -> measure.selected(table)).toList();

        Map<Grouping, TwinKeys> twins = twins(run, matches);
        List<Object[]> rows = read(run, select(run, matches, groupings, twins, columns, false).limit(0, limit));
        boolean byInstant = !rows.stream().allMatch(this::isWhole);
        if (byInstant) {
            rows = read(run, select(run, matches, groupings, twins, columns, true).limit(0, limit));
        }
        GroupTallies groups =
            new GroupTallies(groupings, measures, labels(run, rows), mostGroups, () -> tooMany(mostGroups));
        if (rows.size() == limit) {
            throw tooMany(mostGroups);
        }
        rows.forEach(row -> groups.forEach(row, tallies -> {
            for (int i = 0; i < inStatement.size(); i++) {
                int column = 2 * (groupings.size() + i);
                tallies.get(inStatement.get(i).term()).add(row[column], row[column + 1]);
            }
        }));
        for (Measure measure : measures) {
            if (!inStatement.contains(measure)) {
                addByValue(run, matches, twins, groups, measure, byInstant);
            }
        }
        return groups;
    }

    /** Works a measure out from how often each of its values occurs in each group. */
    private void addByValue(QueryRun run, Matches matches, Map<Grouping, TwinKeys> twins, GroupTallies groups,
        Measure measure, boolean byInstant) {
        Operand operand = measure.operand();
        Grouping values = new Grouping(measure.term(), operand.with(null));
        Map<String, String> labels = operand.needsLabels()
            ? run.labels(operand.app(), (ListField) operand.field(), storedKeys(run, matches, values)) : Map.of();
        Grouping suffixed = new Grouping(measure.term(), operand);
        long most = (long) mostRows * SURPLUS;
        AtomicLong kept = new AtomicLong();
        int column = 2 * groupings.size();
        run.forEach(select(run, matches, Stream.concat(groupings.stream(), Stream.of(values)).toList(), twins,
            table -> List.of(), byInstant), row -> groups.forEach(row, tallies -> {
                Deadline.check();
                for (Object value : suffixed.keys(row[column], labels)) {
                    if (tallies.get(measure.term()).addValue(value, (Long) row[column + 1])
                        && kept.incrementAndGet() > most) {
                        throw Limit.GROUPS.exceeded((int) most, "different values for " + measure.term());
                    }
                }
            }));
    }

    private Map<Grouping, TwinKeys> twins(QueryRun run, Matches matches) {
        Map<Grouping, TwinKeys> twins = new IdentityHashMap<>();
        for (Grouping grouping : groupings) {
            Operand operand = grouping.operand();
            if (TwinKeys.mayOccur(operand)) {
                Set<String> keys = storedKeys(run, matches, new Grouping("", operand.with(null)));
                twins.put(grouping, TwinKeys.among(keys, operand, operand.needsLabels()
                    ? run.labels(operand.app(), (ListField) operand.field(), keys) : Map.of()));
            }
        }
        return twins;
    }

    /** The keys as the matches spell them, which need not be as their list offers them. */
    private static Set<String> storedKeys(QueryRun run, Matches matches, Grouping byKey) {
        Set<String> keys = new HashSet<>();
        run.forEach(select(run, matches, List.of(byKey), Map.of(), table -> List.of(), false), row -> {
            byKey.keys(row[0], Map.of()).stream().map(String.class::cast).filter(StringUtils::isNotEmpty)
                .forEach(keys::add);
            run.checkScanned(keys.size(), "different keys to label");
        });
        return keys;
    }

    /** Each grouping and each measure has two columns. */
    private static Sql select(QueryRun run, Matches matches, List<Grouping> by, Map<Grouping, TwinKeys> twins,
        Function<ItemTable, List<Sql>> measured, boolean byInstant) {
        ItemTable table = run.table(matches.app());
        List<Sql> columns = new ArrayList<>();
        List<Sql> grouped = new ArrayList<>();
        for (Grouping grouping : by) {
            Sql stored = grouping.operand().stored(table);
            if (twins.containsKey(grouping)) {
                table.from().where(twins.get(grouping).isFirst(table, stored));
            }
            columns.add(grouping.selected(stored));
            grouped.addAll(grouping.grouped(stored, table.dialect(), byInstant));
        }
        columns.addAll(measured.apply(table));
        // So that there is a column even where nothing else is selected.
        columns.add(Sql.of("count(*)"));
        Sql select = table.from().select(Sql.join(", ", columns), matches.condition().on(table));
        return grouped.isEmpty() ? select : Sql.of("{} group by {}", select, Sql.join(", ", grouped));
    }

    private static List<Object[]> read(QueryRun run, Sql statement) {
        try {
            return run.rows(statement);
        } catch (RuntimeException e) {
            SQLException cause = ExceptionUtils.throwableOfType(e, SQLException.class);
            throw cause != null && OUT_OF_RANGE.equals(cause.getSQLState()) ? Tally.overflow() : e;
        }
    }

    /** False if the row's dates lie in two periods, as where the wiki's zone is half an hour from the server's. */
    private boolean isWhole(Object[] row) {
        return IntStream.range(0, groupings.size()).allMatch(i -> groupings.get(i).operand().period() == null
            || groupings.get(i).keys(row[2 * i], Map.of()).equals(groupings.get(i).keys(row[2 * i + 1], Map.of())));
    }

    /** For each grouping, the labels of the keys that the database found. */
    private List<Map<String, String>> labels(QueryRun run, List<Object[]> rows) {
        return IntStream.range(0, groupings.size()).mapToObj(i -> {
            Operand operand = groupings.get(i).operand();
            Grouping byKey = new Grouping("", operand.with(null));
            return !operand.needsLabels() ? Map.<String, String>of() : run.labels(operand.app(),
                (ListField) operand.field(), rows.stream().flatMap(row -> byKey.keys(row[2 * i], Map.of()).stream())
                    .map(String.class::cast).collect(Collectors.toSet()));
        }).toList();
    }

    private static XAppException tooMany(long most) {
        return Limit.GROUPS.exceeded((int) Math.min(Integer.MAX_VALUE, most), "groups in an aggregate");
    }
}
