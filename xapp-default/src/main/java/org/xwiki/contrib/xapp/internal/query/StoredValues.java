package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Columns;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Row;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Reads what some rows hold, without loading their pages. */
final class StoredValues {
    /**
     * What one item holds.
     *
     * @param values by field name, as the spi gives them; null if some are kept as another type than their field's
     */
    record Stored(PageInfo page, Map<String, Object> values) {
    }

    private static final Hql ROW = Hql.of("p");
    private static final Hql OWNER = Hql.of("p.id.id");
    private static final Hql NAME = Hql.of("p.id.name");
    private static final int PAGE_COLUMNS = 8;

    private final Database database;
    private final Source source;
    private final boolean content;
    private final List<Column> properties;
    private final List<Column> singles;
    private final List<String> lists;

    StoredValues(Database database, Source source, Selection selection) {
        this.database = database;
        this.source = source;
        content = selection.needsContent();
        properties = selection.fields().stream().map(Columns::of).filter(Column::isProperty).toList();
        singles = properties.stream().filter(column -> column.storage() != Storage.DB_LIST).toList();
        lists = properties.stream().filter(column -> column.storage() == Storage.DB_LIST).map(Column::name).toList();
    }

    /** By id. A row that was deleted since it was found is left out. */
    Map<Long, Stored> read(List<Row> rows) {
        Map<Long, PageRef> pages = new LinkedHashMap<>();
        rows.forEach(row -> pages.put(row.id(), row.item().page()));
        Map<Long, Stored> found = new HashMap<>();
        for (List<Long> ids : Hql.chunks(pages.keySet())) {
            Map<Long, Map<String, List<Object>>> members = members(ids);
            List<Long> incomplete = new ArrayList<>();
            // One statement, after the lists, so that it sees one version of each item, or none.
            for (Object[] row : source.select(columns(), ids).rows(database)) {
                Long id = (Long) row[0];
                Map<String, Object> values = values(row, members.getOrDefault(id, Map.of()));
                found.put(id, new Stored(info(pages.get(id), row), values));
                if (values.size() < properties.size()) {
                    incomplete.add(id);
                }
            }
            misplaced(incomplete).forEach(id -> found.put(id, new Stored(found.get(id).page(), null)));
        }
        return found;
    }

    private Hql columns() {
        List<Hql> columns = new ArrayList<>(List.of(source.id(), Hql.of("doc.title, doc.hidden, doc.version"),
            Columns.AUTHOR, Hql.of("doc.date, doc.creator, doc.creationDate")));
        singles.forEach(column -> columns.add(Hql.of("(select {} from {} p where {})", column.raw(ROW), column.entity(),
            column.belongs(ROW))));
        if (content) {
            columns.add(Hql.of("doc.content"));
        }
        return Hql.join(", ", columns);
    }

    private Map<String, Object> values(Object[] row, Map<String, List<Object>> members) {
        Map<String, Object> values = new HashMap<>(members);
        for (int i = 0; i < singles.size(); i++) {
            if (row[PAGE_COLUMNS + i] != null) {
                values.put(singles.get(i).name(), row[PAGE_COLUMNS + i]);
            }
        }
        return values;
    }

    private PageInfo info(PageRef page, Object[] row) {
        return new PageInfo(page, Objects.toString(row[1], ""),
            content ? Objects.toString(row[row.length - 1], "") : null, (Boolean) row[2], (String) row[3],
            user(row[4]), ((Date) row[5]).getTime(), user(row[6]), ((Date) row[7]).getTime());
    }

    private static String user(Object stored) {
        return StringUtils.defaultIfEmpty((String) stored, Access.GUEST);
    }

    /** The lists that have a row for each member, by id and field. */
    private Map<Long, Map<String, List<Object>>> members(List<Long> ids) {
        Map<Long, Map<String, List<Object>>> members = new HashMap<>();
        if (!lists.isEmpty()) {
            Hql.of("select p.id.id, p.id.name, m from DBStringListProperty p join p.list m where {} and {}"
                    + " order by index(m)", Hql.in(OWNER, ids), Hql.in(NAME, lists)).rows(database)
                .forEach(row -> members.computeIfAbsent((Long) row[0], id -> new HashMap<>())
                    .computeIfAbsent((String) row[1], name -> new ArrayList<>()).add(row[2]));
        }
        return members;
    }

    /** Those that hold a value of a former type, as an import can leave. */
    private List<Long> misplaced(List<Long> ids) {
        if (ids.isEmpty()) {
            return List.of();
        }
        Map<Storage, List<String>> names = properties.stream().collect(Collectors.groupingBy(Column::storage,
            TreeMap::new, Collectors.mapping(Column::name, Collectors.toList())));
        List<Hql> elsewhere = new ArrayList<>();
        names.forEach((storage, fields) -> elsewhere.add(Hql.all(Hql.in(NAME, fields),
            Hql.of("p.classType <> {}", "com.xpn.xwiki.objects." + storage.entity()))));
        // The case keeps the database from trying the index of names.
        return Hql.of("select p.id.id from BaseProperty p where {} and (case when {} then 1 else 0 end) = 1",
            Hql.in(OWNER, ids), Hql.any(elsewhere)).rows(database).stream().map(row -> (Long) row[0]).toList();
    }
}
