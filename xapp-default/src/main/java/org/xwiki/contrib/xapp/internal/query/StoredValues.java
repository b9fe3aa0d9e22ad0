package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.paging.Match;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.PropertyRow;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Reads what some items hold, without loading their pages, in as many statements for one as for thousands. */
final class StoredValues {
    /**
     * What one item holds.
     *
     * @param values by field name, as the spi gives them; null if some are kept as another type than their field's
     */
    record Stored(PageInfo page, Map<String, Object> values) {
    }

    /** What a {@link PageInfo} is made of, besides the content. */
    private static final List<DocKey> OF_PAGE = List.of(DocKey.TITLE, DocKey.HIDDEN, DocKey.VERSION, DocKey.AUTHOR,
        DocKey.DATE, DocKey.CREATOR, DocKey.CREATION_DATE);

    private final Database database;

    private final App app;

    private final boolean content;

    private final List<Column> properties;

    private final List<Column> singles;

    private final List<String> lists;

    StoredValues(Database database, App app, Selection selection) {
        this.database = database;
        this.app = app;
        content = selection.needsContent();
        properties = selection.fields().stream().map(Column::of).filter(Column::isProperty).toList();
        singles = properties.stream().filter(column -> column.storage() != Storage.DB_LIST).toList();
        lists = properties.stream().filter(column -> column.storage() == Storage.DB_LIST).map(Column::name).toList();
    }

    /** By id. An item that was deleted since it was found is left out. */
    Map<Long, Stored> read(Collection<Match> matches) {
        Map<Long, PageRef> pages = new HashMap<>();
        matches.forEach(match -> pages.put(match.id(), match.item().page()));
        long[] ids = Match.ids(matches);
        Map<Long, Map<String, List<Object>>> members = members(ids);
        Map<Long, Stored> found = new HashMap<>();
        LongStream.Builder incomplete = LongStream.builder();
        // One statement, after the lists, so that it sees one version of each item, or none.
        select(ids).forEach(database, row -> {
            Long id = (Long) row[0];
            Map<String, Object> values = values(row, members.getOrDefault(id, Map.of()));
            found.put(id, new Stored(info(pages.get(id), row), values));
            if (values.size() < properties.size()) {
                incomplete.add(id);
            }
        });
        misplaced(incomplete.build().toArray()).forEach(id -> found.put(id, new Stored(found.get(id).page(), null)));
        return found;
    }

    private Sql select(long[] ids) {
        ItemTable table = Statement.withIds(app, ids);
        List<Sql> columns = new ArrayList<>(List.of(table.id()));
        OF_PAGE.forEach(key -> columns.add(table.lookUp(key.column())));
        singles.forEach(column -> columns.add(table.lookUp(column)));
        if (content) {
            columns.add(table.lookUp(DocKey.CONTENT.column()));
        }
        return table.from().select(Sql.join(", ", columns), Sql.TRUE);
    }

    private Map<String, Object> values(Object[] row, Map<String, List<Object>> members) {
        Map<String, Object> values = new HashMap<>(members);
        for (int i = 0; i < singles.size(); i++) {
            Object value = row[1 + OF_PAGE.size() + i];
            if (value != null) {
                // HSQLDB keeps a float as a double.
                values.put(singles.get(i).name(), singles.get(i).storage() == Storage.FLOAT
                    ? (Object) ((Number) value).floatValue() : value);
            }
        }
        return values;
    }

    private PageInfo info(PageRef page, Object[] row) {
        return new PageInfo(page, Objects.toString(row[1], ""),
            content ? Objects.toString(row[row.length - 1], "") : null, ((Number) row[2]).intValue() == 1,
            (String) row[3], user(row[4]), ((Date) row[5]).getTime(), user(row[6]), ((Date) row[7]).getTime());
    }

    private static String user(Object stored) {
        return StringUtils.defaultIfEmpty((String) stored, Access.GUEST);
    }

    /** The lists that have a row for each member, by id and field. */
    private Map<Long, Map<String, List<Object>>> members(long[] ids) {
        Map<Long, Map<String, List<Object>>> members = new HashMap<>();
        if (!lists.isEmpty()) {
            PropertyRow member = new PropertyRow(Storage.DB_LIST, Sql.of("m"));
            Sql.of("select {}, {}, {} from {} where {} and {} order by {}", member.owner(), member.name(),
                member.value(), member.table(), Dialect.of(database).among(member.owner(), ids),
                Sql.in(member.name(), lists).unindexed(), member.place())
                .forEach(database, row -> members.computeIfAbsent((Long) row[0], id -> new HashMap<>())
                    .computeIfAbsent((String) row[1], name -> new ArrayList<>()).add(row[2]));
        }
        return members;
    }

    /** Those that hold a value of a former type, as an import can leave. */
    private List<Long> misplaced(long[] ids) {
        if (ids.length == 0) {
            return List.of();
        }
        Map<Storage, List<String>> names = properties.stream().collect(Collectors.groupingBy(Column::storage,
            TreeMap::new, Collectors.mapping(Column::name, Collectors.toList())));
        List<Sql> elsewhere = new ArrayList<>();
        names.forEach((storage, fields) -> elsewhere.add(Sql.all(Sql.in(Sql.of("xwp_name"), fields),
            Sql.of("xwp_classtype <> {}", "com.xpn.xwiki.objects." + storage.entity()))));
        return Sql.of("select xwp_id from xwikiproperties where {} and {}",
            Dialect.of(database).among(Sql.of("xwp_id"), ids), Sql.any(elsewhere).unindexed()).rows(database).stream()
            .map(row -> (Long) row[0]).toList();
    }
}
