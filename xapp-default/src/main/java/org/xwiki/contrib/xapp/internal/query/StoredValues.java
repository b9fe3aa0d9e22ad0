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
     * @param values by field name, as the spi gives them
     * @param misplaced whether some value is kept as another type than its field's, so that it was not found
     */
    record Stored(PageInfo page, Map<String, Object> values, boolean misplaced) {
    }

    private static final Hql ROW = Hql.of("p");
    private static final int PAGE_COLUMNS = 8;

    private final Database database;
    private final Source source;
    private final boolean content;
    private final List<Column> singles = new ArrayList<>();
    private final List<String> lists = new ArrayList<>();
    private final Hql columns;

    StoredValues(Database database, Source source, Selection selection) {
        this.database = database;
        this.source = source;
        this.content = selection.needsContent();
        List<Column> properties = selection.fields().stream().map(Columns::of).filter(Column::isProperty).toList();
        List<Hql> selected = new ArrayList<>(List.of(source.id(), Hql.of("doc.title, doc.hidden, doc.version"),
            Columns.AUTHOR, Hql.of("doc.date, doc.creator, doc.creationDate")));
        for (Column column : properties) {
            if (column.storage() == Storage.DB_LIST) {
                lists.add(column.name());
            } else {
                singles.add(column);
                selected.add(Hql.of("(select {} from {} p where {})", column.raw(ROW), column.entity(),
                    column.belongs(ROW)));
            }
        }
        if (!properties.isEmpty()) {
            selected.add(misplaced(properties));
        }
        if (content) {
            selected.add(Hql.of("doc.content"));
        }
        this.columns = Hql.join(", ", selected);
    }

    /** An import can leave a value of a former type. */
    private static Hql misplaced(List<Column> properties) {
        Map<Storage, List<String>> names = properties.stream().collect(Collectors.groupingBy(Column::storage,
            TreeMap::new, Collectors.mapping(Column::name, Collectors.toList())));
        List<Hql> elsewhere = new ArrayList<>();
        names.forEach((storage, fields) -> elsewhere.add(Hql.all(Hql.in(Hql.of("p.id.name"), fields),
            Hql.of("p.classType <> {}", "com.xpn.xwiki.objects." + storage.entity()))));
        return Hql.of("(select count(*) from BaseProperty p where p.id.id = obj.id and {})", Hql.any(elsewhere));
    }

    /** By id. A row that was deleted since it was found is left out. */
    Map<Long, Stored> read(List<Row> rows) {
        Map<Long, PageRef> pages = new LinkedHashMap<>();
        rows.forEach(row -> pages.put(row.id(), row.item().page()));
        Map<Long, Stored> found = new HashMap<>();
        for (List<Long> ids : Hql.chunks(pages.keySet())) {
            Map<Long, Map<String, Object>> members = members(ids);
            // One statement, and the last, so that it sees one version of each item, or none.
            for (Object[] row : source.select(columns, Hql.NOTHING, Hql.in(source.id(), ids)).rows(database)) {
                Long id = (Long) row[0];
                found.put(id, stored(pages.get(id), row, members.getOrDefault(id, Map.of())));
            }
        }
        return found;
    }

    private Stored stored(PageRef page, Object[] row, Map<String, Object> members) {
        Map<String, Object> values = new HashMap<>(members);
        for (int i = 0; i < singles.size(); i++) {
            values.put(singles.get(i).name(), row[PAGE_COLUMNS + i]);
        }
        PageInfo info = new PageInfo(page, Objects.toString(row[1], ""),
            content ? Objects.toString(row[row.length - 1], "") : null, (Boolean) row[2], (String) row[3],
            user(row[4]), ((Date) row[5]).getTime(), user(row[6]), ((Date) row[7]).getTime());
        return new Stored(info, values, !(singles.isEmpty() && lists.isEmpty())
            && (Long) row[PAGE_COLUMNS + singles.size()] > 0);
    }

    private static String user(Object stored) {
        return StringUtils.defaultIfEmpty((String) stored, Access.GUEST);
    }

    /** The lists that have a row for each member, by id and field. */
    private Map<Long, Map<String, Object>> members(List<Long> ids) {
        Map<Long, Map<String, Object>> byId = new HashMap<>();
        if (!lists.isEmpty()) {
            Hql.of("select p.id.id, p.id.name, m from DBStringListProperty p join p.list m where {} and {}"
                    + " order by index(m)", Hql.in(Hql.of("p.id.id"), ids), Hql.in(Hql.of("p.id.name"), lists))
                .rows(database).stream()
                .collect(Collectors.groupingBy(row -> (Long) row[0], Collectors.groupingBy(row -> (String) row[1],
                    Collectors.mapping(row -> row[2], Collectors.toList()))))
                .forEach((id, fields) -> byId.put(id, new HashMap<>(fields)));
        }
        return byId;
    }
}
