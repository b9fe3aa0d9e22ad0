package org.xwiki.contrib.xapp.internal.index;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.component.phase.Disposable;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Runs each app's {@link IndexKeeper} in the background, when something suggests that it has work. */
@Component(roles = IndexUpkeep.class)
@Singleton
public class IndexUpkeep implements Disposable {
    private static final int STEPS_AT_ONCE = 2;

    private static final int STOP_SECONDS = 10;

    private final Map<List<String>, Slot> slots = new ConcurrentHashMap<>();

    private final Semaphore turns = new Semaphore(STEPS_AT_ONCE, true);

    private final long startedAt = System.currentTimeMillis();

    private final ExecutorService threads = Executors.newCachedThreadPool(
        BasicThreadFactory.builder().namingPattern("xapp index %d").daemon(true).build());

    @Inject
    private Database database;

    @Inject
    private KnownIndexes known;

    @Inject
    private Catalog catalog;

    @Inject
    private Wiki wiki;

    @Inject
    private Access access;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    @Inject
    private Logger logger;

    private static final class Slot {
        private final IndexKeeper keeper;

        /** Above 0 while a thread is at work; it looks again if more have come meanwhile. */
        private final AtomicInteger calls = new AtomicInteger();

        private volatile long lastEnd;

        Slot(IndexKeeper keeper) {
            this.keeper = keeper;
        }
    }

    /** Past how many items an app gets an index by itself; 0 for never. */
    int autoItems() {
        return configuration.getProperty("xapp.index.auto", 0);
    }

    IndexKeeper keeper(String className) {
        return slot(className).keeper;
    }

    /** Has the keeper look, unless it is at work or has done so of late. */
    void remind(String className, Duration pause) {
        Slot slot = slot(className);
        if (slot.calls.get() == 0 && System.currentTimeMillis() - slot.lastEnd > pause.toMillis()) {
            call(className);
        }
    }

    /** Has the keeper look, after what it is doing now. */
    void call(String className) {
        Slot slot = slot(className);
        Runnable tend = access.inCurrentContext(() -> tend(slot, className));
        if (slot.calls.getAndIncrement() == 0 && !threads.isShutdown()) {
            threads.execute(() -> {
                for (int served = slot.calls.get(); served > 0; served = slot.calls.addAndGet(-served)) {
                    try {
                        tend.run();
                    } catch (RuntimeException | Error e) {
                        // Or the count of calls would stay above 0, and no thread would ever look again.
                        logger.error("The index of [{}] could not be kept up", className, e);
                    }
                    slot.lastEnd = System.currentTimeMillis();
                }
            });
        }
    }

    private void tend(Slot slot, String className) {
        try {
            if (!threads.isShutdown()) {
                slot.keeper.tend(autoItems());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Slot slot(String className) {
        return slots.computeIfAbsent(List.of(wiki.id(), className), any -> new Slot(
            new IndexKeeper(className, new IndexKeeper.Node(database, known, catalog, turns, this::help, startedAt))));
    }

    private void help(Runnable work) {
        Runnable inContext = access.inCurrentContext(work);
        threads.execute(() -> {
            turns.acquireUninterruptibly();
            try {
                inContext.run();
            } finally {
                turns.release();
            }
        });
    }

    /** A build stops after its present step, and goes on from there at the next start. */
    @Override
    public void dispose() {
        threads.shutdownNow();
        try {
            if (!threads.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)) {
                logger.warn("A step of an index's build is still running");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
