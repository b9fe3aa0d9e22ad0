package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.XAppException;

/** The groups of an answer, into which the database's rows are merged. A row starts with two columns a grouping. */
final class GroupTallies {
    private final List<Grouping> groupings;

    private final List<Measure> measures;

    private final List<Map<String, String>> labels;

    private final long most;

    private final Supplier<XAppException> tooMany;

    /** By the group's keys, then by the measure's term. */
    private final Map<List<Object>, Map<String, Tally>> tallies = new HashMap<>();

    /** @param labels for each grouping, by key */
    GroupTallies(List<Grouping> groupings, List<Measure> measures, List<Map<String, String>> labels,
        long most, Supplier<XAppException> tooMany) {
        this.groupings = groupings;
        this.measures = measures;
        this.labels = labels;
        this.most = most;
        this.tooMany = tooMany;
        if (groupings.isEmpty()) {
            group(List.of());
        }
    }

    /** Gives the tallies of each group that a row is in. */
    void forEach(Object[] row, Consumer<Map<String, Tally>> action) {
        forEach(row, List.of(), action);
    }

    private void forEach(Object[] row, List<Object> keys, Consumer<Map<String, Tally>> action) {
        int done = keys.size();
        if (done == groupings.size()) {
            action.accept(group(keys));
            return;
        }
        for (Object key : groupings.get(done).keys(row[2 * done], labels.get(done))) {
            List<Object> longer = new ArrayList<>(keys);
            longer.add(key);
            forEach(row, longer, action);
        }
    }

    private Map<String, Tally> group(List<Object> keys) {
        Map<String, Tally> group = tallies.computeIfAbsent(keys,
            absent -> measures.stream().collect(Collectors.toMap(Measure::term, Tally::new)));
        if (tallies.size() > most) {
            throw tooMany.get();
        }
        return group;
    }

    /** By the keys of each group. */
    Map<List<Object>, Map<String, Tally>> tallies() {
        return tallies;
    }
}
