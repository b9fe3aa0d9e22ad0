package org.xwiki.contrib.xapp.internal.index;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.internal.index.table.IndexColumns;
import org.xwiki.contrib.xapp.internal.index.table.IndexRows;
import org.xwiki.contrib.xapp.internal.index.table.IndexTables;
import org.xwiki.contrib.xapp.internal.index.table.ItemCopies;
import org.xwiki.contrib.xapp.internal.query.sql.Attempts;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * What the writes of one transaction do to the indexes. It never refuses them: an index that cannot be written is
 * marked as failed in the same transaction, so that no node reads it afterwards.
 */
public final class IndexUpdate {
    private static final Logger LOGGER = LoggerFactory.getLogger(IndexUpdate.class);

    /** Past this, whoever has locked an index's table has made it fail. */
    private static final int MOST_SECONDS = 10;

    private final Connection connection;

    private final SqlRunner database;

    /** By class, and in the same order for all writers, so that their locks cannot deadlock. */
    private final SortedMap<String, Change> changes = new TreeMap<>();

    private boolean sound = true;

    private static final class Change {
        private final Set<String> pages = new HashSet<>();

        /** The index as it was last seen; null if none was. */
        private KnownIndexes.Listed listed;

        /** Null until it is read. */
        private IndexRows rows;
    }

    IndexUpdate(Connection connection, Database.Kind kind) {
        this.connection = connection;
        database = SqlRunner.on(connection, kind, MOST_SECONDS);
    }

    /** For a host whose writers take turns, and that knows what a transaction has changed when it is about to end. */
    public static void after(Connection connection, Database.Kind kind, Collection<PageChangedEvent> events)
        throws SQLException {
        IndexUpdate update = new IndexUpdate(connection, kind);
        events.forEach(event -> event.objectClasses().forEach(className -> update.add(event.page(), className, null)));
        update.write(true);
    }

    /** @param listed null for a class that may have no index */
    void add(PageRef page, String className, KnownIndexes.Listed listed) {
        Change change = changes.computeIfAbsent(className, any -> new Change());
        change.listed = listed;
        change.pages.add(page.toString());
    }

    /** On MariaDB reading the items locks their rows, which must come before any of xapp's locks is taken. */
    void readEarly() throws SQLException {
        for (Change change : changes.values()) {
            if (database.kind() == Database.Kind.MARIADB && change.listed != null && change.listed.columns() != null) {
                attempt(() -> change.rows = copies(change.listed.columns()).onPages(change.pages));
            }
        }
    }

    /**
     * @param mayHaveNoList whether the wiki may have no index at all
     * @return false if something has failed
     */
    boolean write(boolean mayHaveNoList) throws SQLException {
        IndexList list = new IndexList(database);
        if (mayHaveNoList && !changes.isEmpty()) {
            attempt(() -> {
                if (!list.exists()) {
                    changes.clear();
                }
            });
        }
        for (Map.Entry<String, Change> change : changes.entrySet()) {
            String className = change.getKey();
            Optional<String> fault =
                attempt(() -> list.lock(className).ifPresent(now -> write(change.getValue(), now)));
            if (fault.isPresent()) {
                // A save that the index has missed must not be acknowledged before that is noted, so this waits.
                IndexList patient = new IndexList(SqlRunner.on(connection, database.kind()));
                attempt(() -> patient.lock(className).filter(now -> now.state() != IndexEntry.State.NONE)
                    .ifPresent(now -> patient.put(now.ended(IndexEntry.State.FAILED, fault.get()))));
            }
        }
        return sound;
    }

    private void write(Change change, IndexEntry now) {
        if (now.state() == IndexEntry.State.BUILDING) {
            new IndexList(database).addPending(now, change.pages);
        } else if (now.state() == IndexEntry.State.READY) {
            boolean expected = change.listed != null && now.layout().equals(change.listed.entry().layout());
            IndexColumns columns = (expected ? change.listed : KnownIndexes.Listed.of(now)).columns();
            if (columns == null) {
                throw new IllegalStateException("Another version of xapp or XWiki has built it");
            }
            for (List<String> pages : Sql.chunks(change.pages)) {
                new IndexTables(database, now.table(), columns).replace(pages,
                    expected && change.rows != null ? change.rows : copies(columns).onPages(pages));
            }
        }
    }

    private ItemCopies copies(IndexColumns columns) {
        return new ItemCopies(database, columns, new Locking(database.kind())::latest);
    }

    private Optional<String> attempt(Runnable work) throws SQLException {
        Optional<String> fault = Attempts.run(connection, work);
        fault.ifPresent(cause ->
            LOGGER.warn("Items of {} are saved, but an index could not be written: [{}]", changes.keySet(), cause));
        sound &= fault.isEmpty();
        return fault;
    }
}
