package org.xwiki.contrib.xapp.internal.index;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.index.table.Index;
import org.xwiki.contrib.xapp.internal.index.table.IndexTables;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * The statements on {@code xapp_indexes}, which lists a wiki's indexes, and on {@code xapp_indexes_pending}, which
 * lists the pages that were saved during a build. An index's row is also the lock that its writers take turns at.
 */
record IndexList(SqlRunner database) {
    private static final String LIST = "xapp_indexes";

    private static final String OF_AN_INDEX = "xapp_index_";

    private static final Pattern INDEX_TABLE = Pattern.compile("(" + OF_AN_INDEX + "[0-9a-f]{12})_[a-z]");

    private static final String COLUMNS =
        "xi_class, xi_state, xi_layout, xi_table, xi_builder, xi_time, xi_place, xi_done, xi_total, xi_cause";

    static String newTable() {
        return OF_AN_INDEX + "%012x".formatted(ThreadLocalRandom.current().nextLong(1L << 48));
    }

    void create() {
        String text = Dialect.of(database).longText();
        Sql.of(("create table if not exists xapp_indexes_pending (xp_id bigint primary key, xp_index bigint not null,"
            + " xp_page %s not null)").formatted(text)).update(database);
        Sql.of(("create table if not exists xapp_indexes (xi_id bigint primary key, xi_class %1$s, xi_state"
            + " varchar(10), xi_layout %1$s, xi_table varchar(30), xi_builder bigint, xi_time bigint, xi_place bigint,"
            + " xi_done bigint, xi_total bigint, xi_cause %1$s)").formatted(text)).update(database);
    }

    static boolean worksOn(Database.Kind kind) {
        return kind != Database.Kind.ORACLE && kind != Database.Kind.OTHER;
    }

    /** Without a statement that fails, which on PostgreSQL would end the transaction. */
    boolean exists() {
        return worksOn(database.kind()) && tables(LIST).contains(LIST);
    }

    /** By class. */
    Map<String, IndexEntry> all() {
        Map<String, IndexEntry> entries = new HashMap<>();
        if (exists()) {
            Sql.of("select " + COLUMNS + " from xapp_indexes").rows(database).stream().map(IndexList::entry)
                .forEach(entry -> entries.put(entry.className(), entry));
        }
        return entries;
    }

    /** Waits for an index's lock, which is held until the transaction ends, and gives its row as it is then. */
    Optional<IndexEntry> lock(String className) {
        long id = IndexEntry.id(className);
        if (database.kind() == Database.Kind.HSQLDB) {
            Sql.of("update xapp_indexes set xi_time = xi_time where xi_id = {}", id).update(database);
        }
        return new Locking(database.kind()).exclusive(Sql.of("select " + COLUMNS + " from xapp_indexes"
            + " where xi_id = {}", id)).rows(database).stream().findFirst().map(IndexList::entry);
    }

    private static IndexEntry entry(Object[] row) {
        return new IndexEntry((String) row[0], IndexEntry.State.valueOf((String) row[1]), (String) row[2],
            (String) row[3], (Long) row[4], (Long) row[5], (Long) row[6], (Long) row[7], (Long) row[8],
            (String) row[9]);
    }

    /** Hold the lock, if there is a row. */
    IndexEntry put(IndexEntry entry) {
        List<Object> values = List.of(entry.className(), entry.state().name(), entry.layout(), entry.table(),
            entry.builder(), entry.time(), entry.place(), entry.done(), entry.total(), entry.cause(), entry.id());
        if (write(Sql.of("update xapp_indexes set " + COLUMNS.replace(",", " = {},") + " = {} where xi_id = {}",
            values.toArray())) == 0) {
            write(Sql.of("insert into xapp_indexes (" + COLUMNS + ", xi_id) values ({})", Sql.join(", ", values)));
        }
        return entry;
    }

    void remove(IndexEntry entry) {
        write(Sql.of("delete from xapp_indexes where xi_id = {}", entry.id()));
    }

    /** Each query asks the database whether it is still ready, since any node's save can have made it fail. */
    Index open(KnownIndexes.Listed listed, App app) {
        IndexEntry entry = listed.entry();
        return new Index(entry.table(), listed.columns(),
            () -> new IndexTables(database, entry.table(), listed.columns()).check(app,
                Sql.of("xapp_indexes where xi_id = {} and xi_state = 'READY' and xi_table = {}", entry.id(),
                    entry.table())));
    }

    void addPending(IndexEntry entry, Collection<String> pages) {
        Sql.of("insert into xapp_indexes_pending (xp_id, xp_index, xp_page) values (?, ?, ?)").batch(database, pages
            .stream().map(page -> List.<Object>of(ThreadLocalRandom.current().nextLong(), entry.id(), page)).toList());
    }

    /** Up to a thousand pages, by the id of their row. */
    Map<Long, String> pending(IndexEntry entry) {
        Map<Long, String> pages = new HashMap<>();
        Sql.of("select xp_id, xp_page from xapp_indexes_pending where xp_index = {}", entry.id())
            .limit(0, Sql.LONGEST_LIST).forEach(database, row -> pages.put((Long) row[0], (String) row[1]));
        return pages;
    }

    /** One at a time, or MariaDB may scan the table and wait for the rows that writers are adding. */
    void removePending(Collection<Long> rows) {
        new Locking(database.kind()).write(Sql.of("delete from xapp_indexes_pending where xp_id = ?"))
            .batch(database, rows.stream().map(List::<Object>of).toList());
    }

    /** The tables that belong to no index. They are listed first, since an index is entered before its tables. */
    List<String> unusedTables() {
        List<String> tables = tables(OF_AN_INDEX);
        Set<String> used = all().values().stream().map(IndexEntry::table).collect(Collectors.toSet());
        return tables.stream().map(INDEX_TABLE::matcher).filter(name -> name.matches() && !used.contains(name.group(1)))
            .map(Matcher::group).toList();
    }

    private List<String> tables(String prefix) {
        return Dialect.of(database).tables(prefix).rows(database).stream().map(row -> (String) row[0]).toList();
    }

    private int write(Sql statement) {
        return new Locking(database.kind()).write(statement).update(database);
    }
}
