package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Limit;

/** Merges the database's rows into the result. A row has two columns for each grouping, then two for each measure. */
final class Groups {
    private final List<Grouping> groupings;
    private final List<Measure> measures;
    private final ZoneId zone;
    private final int most;
    private final Map<List<Object>, List<Measure.Tally>> tallies = new HashMap<>();

    Groups(List<Grouping> groupings, List<Measure> measures, ZoneId zone, int most) {
        this.groupings = groupings;
        this.measures = measures;
        this.zone = zone;
        this.most = most;
        if (groupings.isEmpty()) {
            group(List.of());
        }
    }

    /** False if the row's dates lie in two buckets, as where the wiki's zone is half an hour from the server's. */
    boolean isWhole(Object[] row) {
        return IntStream.range(0, groupings.size()).allMatch(i -> groupings.get(i).unit() == null
            || groupings.get(i).keys(row[2 * i], zone).equals(groupings.get(i).keys(row[2 * i + 1], zone)));
    }

    void add(Object[] row) {
        add(row, new ArrayList<>());
    }

    /** Adds the row to each group whose keys start with the given ones. */
    private void add(Object[] row, List<Object> keys) {
        int done = keys.size();
        if (done == groupings.size()) {
            List<Measure.Tally> group = group(keys);
            for (int i = 0; i < group.size(); i++) {
                group.get(i).add(row[2 * (done + i)], row[2 * (done + i) + 1]);
            }
            return;
        }
        for (Object key : groupings.get(done).keys(row[2 * done], zone)) {
            List<Object> longer = new ArrayList<>(keys);
            longer.add(key);
            add(row, longer);
        }
    }

    private List<Measure.Tally> group(List<Object> keys) {
        List<Measure.Tally> group = tallies.computeIfAbsent(keys,
            absent -> measures.stream().map(measure -> measure.new Tally()).toList());
        if (tallies.size() > most) {
            throw tooMany();
        }
        return group;
    }

    XAppException tooMany() {
        return Limit.GROUPS.exceeded(most, "groups in an aggregate");
    }

    List<Map<String, Object>> rows() {
        List<Map<String, Object>> rows = new ArrayList<>();
        tallies.keySet().stream().sorted((one, other) -> Arrays.compare(one.stream().map(Groups::orNull).toArray(),
            other.stream().map(Groups::orNull).toArray(), Comparator.nullsLast(Groups::compare))).forEach(keys -> {
                Map<String, Object> row = new LinkedHashMap<>();
                for (int i = 0; i < keys.size(); i++) {
                    row.put(groupings.get(i).term(), keys.get(i));
                }
                for (int i = 0; i < measures.size(); i++) {
                    row.put(measures.get(i).term(), tallies.get(keys).get(i).result());
                }
                rows.add(row);
            });
        return rows;
    }

    private static Object orNull(Object key) {
        return "".equals(key) ? null : key;
    }

    private static int compare(Object one, Object other) {
        if (one instanceof String text) {
            return String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()).compare(text, (String) other);
        } else if (one instanceof Boolean truth) {
            return truth.compareTo((Boolean) other);
        }
        return one instanceof Long whole ? whole.compareTo((Long) other) : ((Double) one).compareTo((Double) other);
    }
}
