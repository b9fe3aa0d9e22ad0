package org.xwiki.contrib.xapp.internal.index;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.index.table.IndexColumns;
import org.xwiki.contrib.xapp.internal.index.table.IndexLayout;
import org.xwiki.contrib.xapp.internal.index.table.IndexTables;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Decides, on one node, what one app's index needs, and does it. Only one thread at a time calls {@link #tend}. */
final class IndexKeeper {
    private static final Logger LOGGER = LoggerFactory.getLogger(IndexKeeper.class);

    private static final long FIRST_PATIENCE_MILLIS = 30_000;

    private static final long FIRST_RETRY_MILLIS = 60_000;

    /** What a save may take between looking for indexes and its commit. */
    private static final Duration COMMIT = Duration.ofSeconds(1);

    private final String className;

    private final Node node;

    /** A build that this node has entered for an administrator, and has yet to run. */
    private final AtomicReference<IndexEntry> ordered = new AtomicReference<>();

    /** The tables that this node has compared with the pages, which could change unseen while it was not running. */
    private volatile String checkedTable = "";

    /** The app that the layout last followed. A node that has not heard of a change must not keep undoing it. */
    private App followed;

    /** A build that has made no step for this long has lost its node. It grows, in case a step just takes longer. */
    private long patienceMillis = FIRST_PATIENCE_MILLIS;

    private long retryMillis = FIRST_RETRY_MILLIS;

    /**
     * What all the keepers of a node share.
     *
     * @param helpers runs work on another thread, in this thread's wiki and in a turn
     */
    record Node(Database database, KnownIndexes known, Catalog catalog, Semaphore turns, Executor helpers,
        long startedAt) {
        IndexChanges changes() {
            return new IndexChanges(database, known);
        }
    }

    IndexKeeper(String className, Node node) {
        this.className = className;
        this.node = node;
    }

    boolean hasChecked(IndexEntry entry) {
        return checkedTable.equals(entry.table());
    }

    void order(IndexEntry build) {
        ordered.set(build);
    }

    /** @param autoItems past how many items an app with no index gets one; 0 for never */
    void tend(int autoItems) throws InterruptedException {
        IndexEntry own = ordered.getAndSet(null);
        IndexEntry entry = Optional.ofNullable(node.known().refresh().get(className)).map(KnownIndexes.Listed::entry)
            .orElse(null);
        App app = PageRef.tryParse(className).flatMap(node.catalog()::ofClass).filter(any -> !any.customMapped())
            .orElse(null);
        if (entry == null) {
            if (app != null && autoItems > 0 && IndexBuild.count(node.database(), app) > autoItems) {
                rebuild(null, app);
            }
        } else if (app == null && !entry.table().isEmpty()) {
            node.changes().fail(entry, "The class " + className + " is gone, or has a custom mapping");
            node.changes().dropUnusedTables();
        } else if (app != null && entry.state() != IndexEntry.State.NONE) {
            tend(entry, app, own != null && own.builder() == entry.builder());
        }
    }

    private void tend(IndexEntry entry, App app, boolean own) throws InterruptedException {
        boolean appIsNew = app != followed;
        long idle = System.currentTimeMillis() - entry.time();
        if (entry.state() == IndexEntry.State.FAILED) {
            if (appIsNew || idle > retryMillis) {
                retryMillis *= 2;
                rebuild(entry, app);
            }
        } else if (!entry.has(IndexLayout.of(app))) {
            if (appIsNew) {
                rebuild(entry, app);
            }
        } else if (own) {
            build(entry, app, true);
        } else if (entry.state() == IndexEntry.State.READY ? !check(entry, app)
            : idle > patienceMillis || entry.time() < node.startedAt()) {
            patienceMillis *= 2;
            Optional<IndexEntry> taken =
                node.changes().make(className, now -> entry.equals(now) ? now.takenOver() : null);
            if (taken.isPresent()) {
                build(taken.get(), app, true);
            }
        }
        followed = app;
    }

    /** Whether the tables have the pages' versions and dates. */
    private boolean check(IndexEntry entry, App app) throws InterruptedException {
        if (!hasChecked(entry)) {
            IndexTables tables = new IndexTables(node.database(), entry.table(), new IndexColumns(IndexLayout.of(app)));
            node.turns().acquire();
            try {
                checkedTable = IndexBuild.outdated(node.database(), tables).isEmpty() ? entry.table() : "";
            } catch (RuntimeException e) {
                LOGGER.warn("The index of [{}] cannot be read: [{}]", className, ExceptionUtils.getRootCauseMessage(e));
            } finally {
                node.turns().release();
            }
        }
        return hasChecked(entry);
    }

    /** @param seen the row that the decision rests on; if it has changed since, another node has decided first */
    private void rebuild(IndexEntry seen, App app) throws InterruptedException {
        IndexEntry fresh = IndexEntry.fresh(IndexLayout.of(app), IndexBuild.count(node.database(), app));
        if (node.changes().make(className, now -> isStill(seen, now) ? fresh : null).isPresent()) {
            build(fresh, app, false);
        }
    }

    private static boolean isStill(IndexEntry seen, IndexEntry now) {
        return seen == null || now == null ? seen == now
            : now.state() != IndexEntry.State.NONE && now.table().equals(seen.table());
    }

    /** @param mayBeDamaged whether the tables were there before, so that new ones could do better */
    private void build(IndexEntry entry, App app, boolean mayBeDamaged) throws InterruptedException {
        try {
            node.changes().dropUnusedTables();
            new IndexBuild(node, entry, IndexLayout.of(app)).run(node.known().lease().plus(COMMIT));
            checkedTable = entry.table();
            retryMillis = FIRST_RETRY_MILLIS;
            patienceMillis = FIRST_PATIENCE_MILLIS;
        } catch (IndexBuild.Superseded e) {
            LOGGER.debug("Another build of the index of [{}] has taken over, or it was deleted", className);
        } catch (RuntimeException e) {
            // A node that is stopping closes its connections, which is no fault of the index.
            if (Thread.interrupted() || e instanceof RejectedExecutionException) {
                throw new InterruptedException();
            }
            KnownIndexes.Listed now = node.known().refresh().get(className);
            if (now != null && now.entry().builder() == entry.builder() && mayBeDamaged) {
                rebuild(entry, app);
            } else if (now != null && now.entry().builder() == entry.builder()) {
                LOGGER.error("The index of [{}] could not be built", className, e);
                node.changes().fail(entry, ExceptionUtils.getRootCauseMessage(e));
            }
        }
        node.known().refresh();
        node.changes().dropUnusedTables();
    }
}
