package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.xwiki.contrib.xapp.internal.rights.Guard;

/** Works on several rows at once, since a save spends much of its time waiting for the database. */
final class Lanes implements AutoCloseable {
    /**
     * More than the cores can feed would starve the one thread on which XWiki indexes links, which then has to load
     * each page again. The cap leaves database connections to others.
     */
    private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors() + 1);

    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS,
        BasicThreadFactory.builder().namingPattern("xapp job %d").daemon(true).build());

    private final Guard guard;

    private final Progress progress;

    private final boolean ordered;

    /** @param ordered whether all rows go to one thread */
    Lanes(Guard guard, Progress progress, boolean ordered) {
        this.ordered = ordered;
        this.guard = guard;
        this.progress = progress;
    }

    /** Returns when all are done, or the job has stopped. Rows of one page go to one thread, in the file's order. */
    void forEach(List<Entry> entries, Consumer<Entry> action) {
        Map<Object, List<Entry>> byPage = new LinkedHashMap<>();
        entries.forEach(entry -> byPage.computeIfAbsent(
            ordered ? this : entry.place == null ? entry : entry.place.page(), page -> new ArrayList<>()).add(entry));
        Queue<List<Entry>> waiting = new ConcurrentLinkedQueue<>(byPage.values());
        List<CompletableFuture<Void>> lanes = new ArrayList<>();
        while (lanes.size() < Math.min(THREADS, byPage.size())) {
            lanes.add(CompletableFuture.runAsync(guard.inCurrentContext(() -> {
                for (List<Entry> page; (page = waiting.poll()) != null;) {
                    page.stream().takeWhile(entry -> progress.goesOn()).forEach(entry -> run(entry, action));
                }
            }), threads));
        }
        CompletableFuture.allOf(lanes.toArray(CompletableFuture<?>[]::new)).join();
    }

    private void run(Entry entry, Consumer<Entry> action) {
        try {
            action.accept(entry);
        } catch (RuntimeException e) {
            progress.fail(Problem.of(entry.row, e).about(entry.name));
        }
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}
