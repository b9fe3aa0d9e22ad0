package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;
import org.xwiki.contrib.xapp.internal.bulk.table.Warnings;

/** What a job has done so far. Its threads write here, and its starter reads. */
final class Progress {
    /** The passes over a file, or over the matches of a query. */
    enum Phase { READING, CHECKING, WRITING }

    /** What can come of a match, beside the outcomes of a store. One that no longer matches is skipped. */
    enum Other { DELETED, SKIPPED }

    static final String IMPORT = "import";

    private static final int MOST_ERRORS = 1_000;

    private static final int PREVIEW_ROWS = 20;

    private static final int PREVIEW_LENGTH = 200;

    private final String kind;

    private final boolean dryRun;

    private final Warnings warnings = new Warnings();

    private final Map<String, Object> file = new LinkedHashMap<>();

    private final Map<Enum<?>, Integer> outcomes = new HashMap<>();

    private final List<Problem> errors = new ArrayList<>();

    private final TreeMap<Integer, Map<String, Object>> preview = new TreeMap<>();

    private List<Columns.Column> columns = List.of();

    private Phase phase = Phase.READING;

    private Integer total;

    private int checked;

    private int done;

    private int invalid;

    private String failure;

    private boolean cancelled;

    private boolean ended;

    Progress(String kind, boolean dryRun) {
        this.kind = kind;
        this.dryRun = dryRun;
    }

    /** @param found as {@link TableFile#describe} gives it */
    synchronized void file(Map<String, Object> found) {
        file.putAll(found);
    }

    Warnings warnings() {
        return warnings;
    }

    synchronized void columns(List<Columns.Column> found) {
        columns = found;
    }

    synchronized void enter(Phase next, int rows) {
        phase = next;
        total = rows;
    }

    synchronized void checked() {
        checked++;
    }

    /** @param outcome null for a row that was refused */
    synchronized void done(Enum<?> outcome) {
        done++;
        outcomes.merge(outcome, 1, Integer::sum);
    }

    synchronized void refused(Entry entry) {
        invalid++;
        entry.problems.forEach(this::add);
    }

    /** Keeps the first rows' problems, in whichever order the threads find them. */
    synchronized void add(Problem problem) {
        int at = errors.size();
        while (at > 0 && problem.row() != null && errors.get(at - 1).row() != null
            && errors.get(at - 1).row() > problem.row()) {
            at--;
        }
        errors.add(at, problem);
        if (errors.size() > MOST_ERRORS) {
            errors.remove(MOST_ERRORS);
        }
    }

    synchronized void preview(Entry entry, Enum<?> outcome, Predicate<String> isReadable) {
        if (preview.size() == PREVIEW_ROWS && preview.lastKey() < entry.position) {
            return;
        }
        Map<String, Object> data = new LinkedHashMap<>(entry.data);
        data.keySet().removeIf(isReadable.negate());
        data.replaceAll((name, value) -> value instanceof String text ? StringUtils.abbreviate(text, PREVIEW_LENGTH)
            : value);
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("row", entry.row);
        row.put("id", entry.id);
        row.put("outcome", name(outcome));
        row.put("data", Collections.unmodifiableMap(data));
        preview.put(entry.position, Collections.unmodifiableMap(row));
        if (preview.size() > PREVIEW_ROWS) {
            preview.pollLastEntry();
        }
    }

    /** Fails the job if a row or a column was refused. */
    synchronized void failOnErrors() {
        if (!errors.isEmpty() && !cancelled) {
            fail((invalid > 1 ? invalid + (kind.equals(IMPORT) ? " rows are invalid. " : " items are refused. ") : "")
                + errors.get(0));
        }
    }

    /** Only the first reason to stop is told. */
    synchronized void fail(Problem problem) {
        if (failure == null) {
            errors.subList(Math.min(errors.size(), MOST_ERRORS - 1), errors.size()).clear();
            add(problem);
            fail(problem.toString());
        }
    }

    private void fail(String message) {
        failure = failure == null ? message : failure;
    }

    synchronized void cancel() {
        cancelled |= !ended;
    }

    synchronized boolean goesOn() {
        return failure == null && !cancelled;
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    /**
     * @param millis 0 to wait for as long as it takes
     * @return whether it has ended
     */
    synchronized boolean awaitEnd(long millis) throws InterruptedException {
        for (boolean waits = !ended; waits; waits = !ended && millis == 0) {
            wait(millis);
        }
        return ended;
    }

    synchronized Map<String, Object> toMap(String id) {
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("id", id);
        status.put("kind", kind);
        status.put("state", !ended ? "running" : failure != null ? "failed" : cancelled ? "cancelled" : "done");
        status.put("phase", name(phase));
        status.put("dryRun", dryRun);
        status.put("format", null);
        status.putAll(file);
        status.put("total", total);
        status.put("checked", checked);
        status.put("done", done);
        Stream.<Enum<?>>concat(Stream.of(StoreResult.Outcome.values()), Stream.of(Other.values()))
            .forEach(outcome -> status.put(name(outcome), outcomes.getOrDefault(outcome, 0)));
        status.put("invalid", invalid);
        if (ended && failure != null) {
            status.put("error", failure);
        }
        status.put("errors", errors.stream().map(Problem::toMap).toList());
        status.put("warnings", warnings.toList());
        status.put("columns", columns.stream().map(Columns.Column::describe).toList());
        if (dryRun) {
            status.put("preview", List.copyOf(preview.values()));
        }
        return status;
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
