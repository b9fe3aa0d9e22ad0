package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.store.Series;
import org.xwiki.contrib.xapp.internal.bulk.store.Store;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.write.Target;

/** Checks all the rows of a file, then writes them. Between the two it keeps bits and generated ids, no values. */
final class Passes {
    private final Plan plan;

    private final Entries entries;

    private final Targets targets;

    private final Series series;

    private final Lanes lanes;

    private final Progress progress;

    private final NearKeys nearKeys;

    private final RowLabels rowLabels;

    private final BitSet refused = new BitSet();

    private final BitSet unchanged = new BitSet();

    /** Ids keep the meaning that they were checked with, whatever pages are made meanwhile. */
    private final List<Integer> candidates = new ArrayList<>();

    /** By position, for the rows that bring none: a rule sees the same id in the check and in the write. */
    private final Map<Integer, String> generatedIds = new ConcurrentHashMap<>();

    Passes(Plan plan, Entries entries, Targets targets, Series series, Lanes lanes, Progress progress) {
        this.plan = plan;
        this.entries = entries;
        this.targets = targets;
        this.series = series;
        this.lanes = lanes;
        this.progress = progress;
        nearKeys = targets.nearKeys(plan, progress.warnings());
        rowLabels = new RowLabels(plan.app(), entries, series);
    }

    void run() throws IOException {
        int total = entries.survey();
        if (progress.goesOn() && !series.listsOfItself().isEmpty()) {
            entries.forEachChunk(chunk -> {
                targets.match(plan, nearKeys, chunk);
                chunk.forEach(rowLabels::note);
                lanes.forEach(chunk, entry -> series.expect(entry.store()));
            });
        }
        if (progress.goesOn()) {
            progress.enter(Progress.Phase.CHECKING, total);
            checkAll();
        }
        if (progress.goesOn() && !plan.dryRun()) {
            progress.enter(Progress.Phase.WRITING, total);
            writeAll();
        }
    }

    private void locate(List<Entry> chunk) {
        lanes.forEach(chunk.stream().filter(entry -> entry.id != null).toList(),
            entry -> targets.locate(plan.app(), entry));
    }

    private void checkAll() throws IOException {
        Map<Object, Integer> keys = new HashMap<>();
        Map<Object, Integer> places = new HashMap<>();
        entries.forEachChunk(chunk -> {
            targets.match(plan, nearKeys, chunk);
            targets.choosePages(plan.app(), chunk);
            locate(chunk);
            for (Entry entry : chunk) {
                candidates.add(entry.candidate);
                Object key = Targets.key(plan, entry);
                Integer first = key == null ? null : keys.putIfAbsent(key, entry.row);
                first = first == null && Targets.isUnmatched(entry) ? nearKeys.earlierRow(entry, keys) : first;
                rowLabels.defer(entry);
                if (first != null) {
                    entry.refuse(plan.key().name(), "duplicate", "Rows " + first + " and " + entry.row
                        + " have the same key, " + Errors.quote(key));
                } else if (entry.place != null && entry.isIdentified(plan.key())) {
                    first = places.putIfAbsent(entry.place.page() + "^" + entry.place.number(), entry.row);
                    if (first != null && targets.checkViewable(entry)) {
                        entry.refuse(Columns.ID, "duplicate", "Rows " + first + " and " + entry.row + " both name "
                            + ItemReader.name(entry.id));
                    }
                }
            }
            lanes.forEach(chunk, this::check);
        });
        if (!plan.skipInvalid()) {
            progress.failOnErrors();
        }
    }

    private void check(Entry entry) {
        StoreResult.Outcome outcome = null;
        // Where refusals are skipped anyway, the write is check enough, unless the rows bear on each other.
        if (entry.isIdentified(plan.key())
            && (plan.dryRun() || !plan.skipInvalid() || !entry.problems.isEmpty() || plan.isOrdered())
            && targets.checkViewable(entry)) {
            try {
                outcome = series.check(store(entry), entry.problems.isEmpty() ? "row " + entry.row : null);
            } catch (XAppException e) {
                refuse(entry, e);
            }
        }
        outcome = changedLater(entry, outcome);
        progress.checked();
        if (!entry.problems.isEmpty()) {
            outcome = null;
            mark(refused, entry);
            progress.refused(entry);
        } else if (plan.dryRun()) {
            progress.preview(entry, outcome, name -> plan.columns().field(name).isReadable());
        } else if (outcome == StoreResult.Outcome.UNCHANGED) {
            mark(unchanged, entry);
        }
        if (plan.dryRun()) {
            progress.done(outcome);
        }
    }

    private static StoreResult.Outcome changedLater(Entry entry, StoreResult.Outcome outcome) {
        return outcome == StoreResult.Outcome.UNCHANGED && !entry.deferred.isEmpty() ? StoreResult.Outcome.UPDATED
            : outcome;
    }

    private Store store(Entry entry) {
        if (entry.id != null) {
            return entry.store();
        }
        return entry.store(Target.generated(plan.app(), plan.dryRun() ? ItemIds.generate()
            : generatedIds.computeIfAbsent(entry.position, position -> ItemIds.generate())));
    }

    private void refuse(Entry entry, XAppException refusal) {
        if (refusal.getCode() == ErrorCode.PRECONDITION_FAILED) {
            entry.refuse(Columns.ID, "conflict", "No item has this row's key, and " + ItemReader.name(entry.id)
                + " has another");
        } else {
            entry.refuse(refusal);
        }
    }

    private synchronized void mark(BitSet rows, Entry entry) {
        rows.set(entry.position);
    }

    private void writeAll() throws IOException {
        Set<Entry> unfinished = ConcurrentHashMap.newKeySet();
        entries.forEachChunk(chunk -> {
            List<Entry> due = new ArrayList<>();
            for (Entry entry : chunk) {
                if (refused.get(entry.position) || unchanged.get(entry.position) && !rowLabels.isReferred(entry)) {
                    progress.done(refused.get(entry.position) ? null : StoreResult.Outcome.UNCHANGED);
                } else {
                    entry.candidate = candidates.get(entry.position);
                    due.add(entry);
                }
            }
            targets.match(plan, nearKeys, due);
            locate(due);
            due.forEach(rowLabels::defer);
            lanes.forEach(due, entry -> write(entry, unfinished));
        });
        lanes.forEach(List.copyOf(unfinished), entry -> {
            unfinished.remove(entry);
            complete(entry);
        });
        unfinished.forEach(entry -> entry.data.keySet().forEach(field -> progress.add(new Problem(entry.row, field,
            "incomplete", "Stored, but the job stopped before its reference to another row was set"))));
    }

    private void write(Entry entry, Set<Entry> unfinished) {
        targets.checkViewable(entry);
        rowLabels.resolve(entry);
        attempt(entry, () -> {
            Series.Stored stored = series.store(store(entry));
            rowLabels.stored(entry, stored.result().item());
            progress.done(changedLater(entry, stored.result().outcome()));
            if (stored.rest() != null || !entry.deferred.isEmpty()) {
                unfinished.add(entry.rest(stored));
            }
        });
        if (!entry.problems.isEmpty()) {
            progress.done(null);
        }
    }

    private void complete(Entry rest) {
        rowLabels.resolve(rest);
        rest.deferred.keySet().forEach(list -> rest.refuse(list.name(), "value",
            "Stored, but without its reference to another row, which was refused"));
        attempt(rest, () -> series.complete(rest.store()));
    }

    /** A row can fail after its check, if the wiki has changed since. */
    private void attempt(Entry entry, Runnable write) {
        try {
            if (entry.problems.isEmpty()) {
                write.run();
            }
        } catch (XAppException e) {
            refuse(entry, e);
        }
        if (!entry.problems.isEmpty()) {
            progress.refused(entry);
            if (!plan.skipInvalid()) {
                progress.failOnErrors();
            }
        }
    }
}
