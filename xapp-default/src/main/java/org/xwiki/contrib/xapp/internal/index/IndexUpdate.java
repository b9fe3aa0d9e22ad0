package org.xwiki.contrib.xapp.internal.index;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.internal.index.table.IndexColumns;
import org.xwiki.contrib.xapp.internal.index.table.IndexRows;
import org.xwiki.contrib.xapp.internal.index.table.IndexTables;
import org.xwiki.contrib.xapp.internal.index.table.ItemCopies;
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
        if (events.stream().anyMatch(event -> !event.objectClasses().isEmpty())) {
            IndexUpdate update = new IndexUpdate(connection, kind);
            Map<String, KnownIndexes.Listed> indexes = new HashMap<>();
            update.attempt("the list of indexes", () -> new IndexList(update.database).all().forEach((name, entry) -> {
                if (events.stream().anyMatch(event -> event.objectClasses().contains(name))) {
                    indexes.put(name, KnownIndexes.Listed.of(entry));
                }
            }));
            events.forEach(event -> update.add(event.page(), event.objectClasses(), indexes));
            update.write();
        }
    }

    SqlRunner database() {
        return database;
    }

    /** Whether nothing has failed. */
    boolean isSound() {
        return sound;
    }

    void add(PageRef page, Set<String> classes, Map<String, KnownIndexes.Listed> indexes) {
        classes.stream().map(indexes::get).filter(Objects::nonNull)
            .filter(listed -> listed.entry().state() != IndexEntry.State.NONE).forEach(listed -> {
                Change change = changes.computeIfAbsent(listed.entry().className(), any -> new Change());
                change.listed = listed;
                change.pages.add(page.toString());
            });
    }

    /** On MariaDB reading the items locks their rows, which must come before any of xapp's locks is taken. */
    void readEarly() throws SQLException {
        for (Change change : changes.values()) {
            if (database.kind() == Database.Kind.MARIADB && change.listed.columns() != null) {
                attempt(change.listed.entry().className(),
                    () -> change.rows = copies(change.listed.columns()).onPages(change.pages));
            }
        }
    }

    void write() throws SQLException {
        IndexList list = new IndexList(database);
        for (Change change : changes.values()) {
            String className = change.listed.entry().className();
            Optional<String> fault =
                attempt(className, () -> list.lock(className).ifPresent(now -> write(change, now)));
            if (fault.isPresent()) {
                // A save that the index has missed must not be acknowledged before that is noted, so this waits.
                IndexList patient = new IndexList(SqlRunner.on(connection, database.kind()));
                attempt(className, () -> patient.lock(className)
                    .ifPresent(now -> patient.put(now.ended(IndexEntry.State.FAILED, fault.get()))));
            }
        }
    }

    private void write(Change change, IndexEntry now) {
        if (now.state() == IndexEntry.State.BUILDING) {
            new IndexList(database).addPending(now, change.pages);
        } else if (now.state() == IndexEntry.State.READY) {
            boolean expected = now.layout().equals(change.listed.entry().layout());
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

    /** Runs work, and takes it back if it fails; PostgreSQL could not go on otherwise. Gives the cause, if any. */
    Optional<String> attempt(String what, Runnable work) throws SQLException {
        Savepoint start = connection.setSavepoint();
        try {
            work.run();
            return Optional.empty();
        } catch (RuntimeException e) {
            String cause = ExceptionUtils.getRootCauseMessage(e);
            LOGGER.warn("A page is saved without the index of [{}]: [{}]", what, cause);
            connection.rollback(start);
            sound = false;
            return Optional.of(cause);
        }
    }
}
