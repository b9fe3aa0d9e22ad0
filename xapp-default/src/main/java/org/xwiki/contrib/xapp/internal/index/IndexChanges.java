package org.xwiki.contrib.xapp.internal.index;

import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** Changes the current wiki's list of indexes, each time in a transaction of its own. */
record IndexChanges(Database database, KnownIndexes known) {
    private static final int ATTEMPTS = 3;

    /**
     * Changes an index's row under its lock.
     *
     * @param change is given null where there is no row, and gives null to leave all as it is
     * @return what was written
     */
    Optional<IndexEntry> make(String className, UnaryOperator<IndexEntry> change) {
        IndexList list = new IndexList(database);
        for (int attempt = 1; true; attempt++) {
            try {
                database.write(() -> {
                    list.create();
                    return null;
                });
                Optional<IndexEntry> written = database.write(
                    () -> Optional.ofNullable(change.apply(list.lock(className).orElse(null))).map(list::put));
                known.refresh();
                return written;
            } catch (RuntimeException e) {
                // Another node may be making the same table or row at this moment.
                if (attempt == ATTEMPTS) {
                    throw Errors.internal("The list of indexes could not be written", e);
                }
            }
        }
    }

    /** Marks an index as failed, unless it has moved on from the tables and the build that the fault was met in. */
    void fail(IndexEntry faulty, String cause) {
        if (known.refresh().containsKey(faulty.className())) {
            make(faulty.className(), now -> now != null && now.table().equals(faulty.table())
                && now.state() == faulty.state() && now.builder() == faulty.builder()
                ? now.ended(IndexEntry.State.FAILED, cause) : null);
        }
    }

    /** Ends an index, and with that its build, and drops what it had. */
    void remove(String className, boolean leaveNote) {
        IndexList list = new IndexList(database);
        if (known.refresh().containsKey(className)) {
            make(className, now -> now == null ? null : now.ended(IndexEntry.State.NONE, "")).ifPresent(ended -> {
                for (boolean more = true; more;) {
                    more = database.write(() -> removeSome(list, className, leaveNote));
                }
            });
            known.refresh();
        }
        dropUnusedTables();
    }

    private static boolean removeSome(IndexList list, String className, boolean leaveNote) {
        IndexEntry now = list.lock(className).filter(entry -> entry.state() == IndexEntry.State.NONE).orElse(null);
        Set<Long> pending = now == null ? Set.of() : list.pending(now).keySet();
        list.removePending(pending);
        if (now != null && pending.isEmpty() && !leaveNote) {
            list.remove(now);
        }
        return !pending.isEmpty();
    }

    void dropUnusedTables() {
        new IndexList(database).unusedTables()
            .forEach(table -> database.write(() -> Sql.of("drop table if exists " + table).update(database)));
    }
}
