package org.xwiki.contrib.xapp.internal.index.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * Makes, writes and checks the tables of one index. Each also has a row that is no item, whose absence shows that
 * the table was emptied.
 *
 * @param name what the names of both start with
 */
public record IndexTables(SqlRunner database, String name, IndexColumns columns) {
    /** The id of the row that is no item. Its {@code x_rules} is below 0. */
    private static final long MARK = 0;

    /** MariaDB indexes only the start of a text. */
    private static final int INDEXED_CHARACTERS = 191;

    private static final int ROWS_AT_ONCE = 20;

    /**
     * @param cut the highest {@code x_cut}
     * @param holdsTemplates whether some provider has made a template of a page that has rows
     */
    public record Health(int cut, boolean holdsTemplates) {
    }

    /** Does nothing to tables that exist, but to restore their mark. */
    public void create() {
        String options = database.kind() != Database.Kind.MARIADB ? "" : " row_format = dynamic collate "
            + Sql.of("select collation_name from information_schema.columns where table_schema = database()"
                + " and table_name = 'xwikistrings' and column_name = 'XWS_VALUE'").rows(database).get(0)[0];
        for (Part part : Part.values()) {
            Sql.of(columns.of(part).stream().map(column -> column.name() + ' ' + column.type().in(database.kind()))
                .collect(Collectors.joining(", ", "create table if not exists " + part.table(name) + " (",
                    ", primary key (x_id))" + options))).update(database);
            Sql.of("delete from " + part.table(name) + " where x_id = {}", MARK).update(database);
            Sql.of("insert into " + part.table(name) + " (x_id, " + (part == Part.VALUES ? "x_rules" : "x_cut")
                + ") values ({}, -1)", MARK).update(database);
        }
    }

    /** The statements that make the database indexes that are missing, and then tell the planner of the rows. */
    public List<Sql> completion() {
        List<Sql> statements = new ArrayList<>();
        for (Part part : Part.values()) {
            List<List<String>> indexes = columns.indexes(part);
            for (int i = 0; i < indexes.size(); i++) {
                statements.add(Sql.of(indexes.get(i).stream().map(column -> indexed(part, column)).collect(
                    Collectors.joining(", ", "create index if not exists " + part.table(name) + i + " on "
                        + part.table(name) + " (", ")"))));
            }
            if (database.kind() == Database.Kind.POSTGRESQL) {
                statements.add(Sql.of("analyze " + part.table(name)));
            }
        }
        return statements;
    }

    private String indexed(Part part, String column) {
        return database.kind() == Database.Kind.MARIADB && columns.of(part).stream()
            .anyMatch(each -> each.name().equals(column) && each.type() == SqlType.TEXT)
            ? column + '(' + INDEXED_CHARACTERS + ')' : column;
    }

    /**
     * Fails unless both tables are there, with their marks.
     *
     * @param inUse what follows {@code from}, and gives one row for as long as these tables are the index's
     */
    public Health check(App app, Sql inUse) {
        List<String> templates = new ArrayList<>(app.templateNames());
        templates.removeAll(columns.layout().templates());
        return Sql.of("select (select count(*) from {} where x_id = {}), (select count(*) from {} where x_id = {}),"
            + " (select max(x_cut) from {}), (select count(*) from {} where {}) from {}", table(Part.VALUES), MARK,
            table(Part.TEXTS), MARK, table(Part.TEXTS), table(Part.VALUES),
            Dialect.of(database).in(Sql.of("x_page"), templates), inUse).rows(database).stream()
            .filter(row -> row[0].equals(1L) && row[1].equals(1L)).findFirst()
            .map(row -> new Health(((Number) row[2]).intValue(), !row[3].equals(0L)))
            .orElseThrow(() -> new IllegalStateException("A table of the index was emptied"));
    }

    /** Gives some pages these rows, and no others. */
    public void replace(Collection<String> pages, IndexRows rows) {
        Set<Long> ids = new HashSet<>(rows.ids());
        new Locking(database.kind()).latest(Sql.of("select x_id from {} where {}", table(Part.VALUES),
            Dialect.of(database).in(Sql.of("x_page"), pages))).forEach(database, row -> ids.add((Long) row[0]));
        Stream.of(Part.values()).forEach(part -> write(part, ids, rows.of(part).values()));
    }

    /** Gives some ids these rows, and none to those that have none here. */
    public void replaceIds(Collection<Long> ids, IndexRows rows) {
        Stream.of(Part.values()).forEach(part -> write(part, ids, rows.of(part).values()));
    }

    /** Makes these the rows from one id to another, and writes only those that differ. */
    public void mend(long first, long last, IndexRows rows) {
        for (Part part : Part.values()) {
            Map<Long, List<Object>> wanted = new LinkedHashMap<>(rows.of(part));
            List<Long> wrong = new ArrayList<>();
            Sql.of("select " + names(part) + " from {} where x_id between {} and {} and x_id <> {}", table(part), first,
                last, MARK).forEach(database, row -> {
                    if (wanted.containsKey(row[0]) && isSame(wanted.get(row[0]), row)) {
                        wanted.remove(row[0]);
                    } else {
                        wrong.add((Long) row[0]);
                    }
                });
            write(part, wrong, wanted.values());
        }
    }

    private static boolean isSame(List<Object> wanted, Object[] row) {
        return Arrays.deepEquals(wanted.stream().map(IndexTables::widened).toArray(),
            Stream.of(row).map(IndexTables::widened).toArray());
    }

    private static Object widened(Object value) {
        return value instanceof Float fraction ? (Object) fraction.doubleValue()
            : value instanceof Integer whole ? (Object) whole.longValue() : value;
    }

    /** The objects whose rows are missing, left over, or of another version or date than their page. */
    public List<Long> outdated() {
        Dialect dialect = Dialect.of(database);
        Sql page = Sql.of("o.xwo_name");
        Sql isItem = columns.isItem(page, Sql.of("o"), dialect);
        Sql changed = Sql.of("select o.xwo_id from xwikiobjects o left join xwikidoc d on {} and d.xwd_translation = 0"
            + " left join {} v on v.x_id = o.xwo_id left join {} t on t.x_id = o.xwo_id where {} and case when {}"
            + " and v.xwd_date = d.xwd_date and t.x_id is not null or d.xwd_id is null and v.x_id is null then 1"
            + " else 0 end = 0", dialect.same(Sql.of("d.xwd_fullname"), page), table(Part.VALUES), table(Part.TEXTS),
            isItem, dialect.same(Sql.of("v.xwd_version"), Sql.of("d.xwd_version")));
        Sql gone = Sql.of("select v.x_id from {} v where v.x_id <> {} and not exists (select 1 from xwikiobjects o"
            + " where o.xwo_id = v.x_id and {})", table(Part.VALUES), MARK, isItem);
        // Rules matter enough to be looked for whatever the page's version says.
        Sql ruled = Sql.of("select v.x_id from xwikiobjects o cross join {} v where o.xwo_classname = {} and {}"
            + " and v.x_rules = 0", table(Part.VALUES), KnownClasses.PAGE_RIGHTS,
            dialect.same(Sql.of("v.x_page"), page));
        List<Long> ids = new ArrayList<>();
        // One statement, so that a save made meanwhile shows on both sides or on neither.
        Sql.join(" union all ", List.of(changed, gone, ruled)).forEach(database, row -> ids.add((Long) row[0]));
        return ids;
    }

    private void write(Part part, Collection<Long> dropped, Collection<List<Object>> added) {
        Locking locking = new Locking(database.kind());
        for (List<Long> ids : Sql.chunks(dropped)) {
            locking.write(Sql.of("delete from {} where {}", table(part),
                Dialect.of(database).among(Sql.of("x_id"), ids))).update(database);
        }
        List<List<Object>> rows = List.copyOf(added);
        int inGroups = rows.size() - rows.size() % ROWS_AT_ONCE;
        insert(part, rows.subList(0, inGroups), ROWS_AT_ONCE);
        insert(part, rows.subList(inGroups, rows.size()), 1);
    }

    private void insert(Part part, List<List<Object>> rows, int atOnce) {
        String row = "(?" + ", ?".repeat(columns.of(part).size() - 1) + ")";
        Sql insert = Sql.of("insert into {} (" + names(part) + ") values " + row + (", " + row).repeat(atOnce - 1),
            table(part));
        new Locking(database.kind()).write(insert).batch(database, IntStream.range(0, rows.size() / atOnce)
            .mapToObj(i -> rows.subList(i * atOnce, (i + 1) * atOnce).stream().flatMap(List::stream).toList())
            .toList());
    }

    private String names(Part part) {
        return columns.of(part).stream().map(IndexColumns.Stored::name).collect(Collectors.joining(", "));
    }

    private Sql table(Part part) {
        return Sql.of(part.table(name));
    }
}
