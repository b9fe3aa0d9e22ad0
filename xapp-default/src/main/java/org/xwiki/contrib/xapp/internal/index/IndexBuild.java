package org.xwiki.contrib.xapp.internal.index;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.index.table.IndexColumns;
import org.xwiki.contrib.xapp.internal.index.table.IndexLayout;
import org.xwiki.contrib.xapp.internal.index.table.IndexRows;
import org.xwiki.contrib.xapp.internal.index.table.IndexTables;
import org.xwiki.contrib.xapp.internal.index.table.ItemCopies;
import org.xwiki.contrib.xapp.internal.query.sql.ItemSource;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * Makes an index's tables agree with the pages, from where an earlier build has stopped. Meanwhile writers only list
 * the pages that they save, so no save waits for it. Each step is a transaction that counts only if no other build
 * has taken over.
 */
final class IndexBuild {
    private static final int ATTEMPTS = 3;

    /** How many pages the last step copies while saves wait. */
    private static final int FEW_PENDING = 100;

    private final Database database;

    private final IndexList list;

    private final IndexTables tables;

    private final ItemCopies copies;

    /** Shared by all builds of this node, so that they leave the wiki its connections. */
    private final Semaphore turns;

    private final Executor reader;

    private IndexEntry entry;

    /** The rows of the items up to an id. */
    private record Stretch(long last, IndexRows rows) {
    }

    /** Ends a build that is no longer the index's own, or whose node is stopping. */
    static final class Superseded extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    IndexBuild(IndexKeeper.Node node, IndexEntry entry, IndexLayout layout) {
        database = node.database();
        this.entry = entry;
        turns = node.turns();
        reader = node.helpers();
        list = new IndexList(database);
        tables = new IndexTables(database, entry.table(), new IndexColumns(layout));
        copies = new ItemCopies(database, tables.columns(), UnaryOperator.identity());
    }

    /** How many items an app has, whoever may view them. */
    static long count(Database database, App app) {
        ItemTable table = Statement.on(app, ItemSource.OBJECTS);
        return (Long) table.from().select(Sql.of("count(*)"), Sql.TRUE).rows(database).get(0)[0];
    }

    /** See {@link IndexTables#outdated}. */
    static Set<Long> outdated(Database database, IndexTables tables) {
        return Set.copyOf(PlannerHints.ACROSS_APPS.run(database, tables::outdated));
    }

    /** @param notice how long until every writer knows of the index, and those that did not have committed */
    void run(Duration notice) throws InterruptedException {
        if (entry.place() == IndexEntry.START) {
            step(tables::create);
            Thread.sleep(notice.toMillis());
        }
        copyAll();
        for (Sql statement : tables.completion()) {
            step(() -> statement.update(database));
        }
        for (List<Long> ids : Sql.chunks(inTurn(() -> outdated(database, tables)))) {
            step(() -> tables.replaceIds(ids, byKey(() -> copies.withIds(ids))));
        }
        while (entry.state() != IndexEntry.State.READY) {
            step(this::copyPending);
            entry = inTurn(() -> database.write(this::finish));
        }
    }

    /** With the lock held, no more pages are added; and once it is released, writers keep the tables up. */
    private IndexEntry finish() {
        IndexEntry own = own();
        int pending = list.pending(own).size();
        // XWiki's HSQLDB locks whole tables, so a save that waits for this lock would keep the pages from being read.
        if (pending > (database.kind() == Database.Kind.HSQLDB ? 0 : FEW_PENDING)) {
            return own;
        }
        copyPending();
        return list.put(own.ready());
    }

    /** Reads each stretch while the one before is written. A page saved in between is pending, like any other. */
    private void copyAll() throws InterruptedException {
        CompletableFuture<Stretch> next = entry.place() == IndexEntry.END ? null : readAhead(entry.place());
        while (next != null) {
            Stretch stretch = await(next);
            long place = stretch.last() == IndexEntry.END ? IndexEntry.END : stretch.last() + 1;
            next = place == IndexEntry.END ? null : readAhead(place);
            step(before -> {
                tables.mend(before.place(), stretch.last(), stretch.rows());
                return before.at(place, before.done() + stretch.rows().ids().size(), before.total());
            });
        }
    }

    private static Stretch await(CompletableFuture<Stretch> stretch) throws InterruptedException {
        try {
            return stretch.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("The pages could not be read", e.getCause());
        }
    }

    private CompletableFuture<Stretch> readAhead(long first) {
        return CompletableFuture.supplyAsync(() -> {
            List<Long> ids = new ArrayList<>();
            PlannerHints.search(database, Sql.of("select xwo_id from xwikiobjects where xwo_classname = {}"
                + " and xwo_id >= {} order by xwo_id", tables.columns().layout().className(), first)
                .limit(0, Sql.LONGEST_LIST), row -> ids.add((Long) row[0]));
            return new Stretch(ids.size() < Sql.LONGEST_LIST ? IndexEntry.END : ids.get(ids.size() - 1),
                byKey(() -> copies.withIds(ids)));
        }, reader);
    }

    private void copyPending() {
        Map<Long, String> pending = list.pending(entry);
        if (!pending.isEmpty()) {
            Set<String> pages = Set.copyOf(pending.values());
            tables.replace(pages, byKey(() -> copies.onPages(pages)));
            // Writers take these two in this order.
            own();
            list.removePending(pending.keySet());
        }
    }

    private IndexRows byKey(Supplier<IndexRows> read) {
        return PlannerHints.BY_KEY.run(database, read);
    }

    private void step(Runnable work) throws InterruptedException {
        step(before -> {
            work.run();
            return before.at(before.place(), before.done(), before.total());
        });
    }

    private void step(UnaryOperator<IndexEntry> work) throws InterruptedException {
        for (int attempt = 1; true; attempt++) {
            try {
                entry = inTurn(() -> database.write(() -> {
                    IndexEntry after = work.apply(entry);
                    own();
                    return list.put(after);
                }));
                return;
            } catch (RuntimeException e) {
                // A step can collide with the last one of the build that this has taken over from.
                if (e instanceof Superseded || attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private IndexEntry own() {
        return list.lock(entry.className()).filter(now -> now.builder() == entry.builder())
            .orElseThrow(Superseded::new);
    }

    private <T> T inTurn(Supplier<T> work) throws InterruptedException {
        turns.acquire();
        try {
            return work.get();
        } finally {
            turns.release();
        }
    }
}
