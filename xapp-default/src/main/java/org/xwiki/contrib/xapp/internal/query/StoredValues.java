package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.paging.Match;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.FormerTypes;
import org.xwiki.contrib.xapp.internal.query.sql.ItemSource;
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

    /** After the id, those keys and the mark of former types. */
    private static final int FIRST_VALUE = OF_PAGE.size() + 2;

    private final Database database;

    private final App app;

    private final ItemSource source;

    private final boolean content;

    private final List<Column> properties;

    StoredValues(Database database, App app, ItemSource source, Selection selection) {
        this.database = database;
        this.app = app;
        this.source = source;
        content = selection.needsContent();
        properties = selection.fields().stream().map(Column::of).filter(Column::isProperty).toList();
    }

    /** By id. An item that was deleted since it was found is left out. */
    Map<Long, Stored> read(Collection<Match> matches) {
        Map<Long, PageRef> pages = new HashMap<>();
        matches.forEach(match -> pages.put(match.id(), match.item().page()));
        long[] ids = Match.ids(matches);
        ItemTable table = Statement.withIds(app, source, ids);
        List<Sql> columns = new ArrayList<>(List.of(table.id()));
        OF_PAGE.forEach(key -> columns.add(table.lookUp(key.column())));
        columns.add(table.mayHaveFormerType(properties));
        List<Column> inRow = new ArrayList<>();
        List<String> apart = new ArrayList<>();
        for (Column column : properties) {
            (column.storage() == Storage.DB_LIST ? table.members(column) : Optional.of(table.lookUp(column)))
                .ifPresentOrElse(value -> {
                    columns.add(value);
                    inRow.add(column);
                }, () -> apart.add(column.name()));
        }
        if (content) {
            columns.add(table.lookUp(DocKey.CONTENT.column()));
        }
        Map<Long, Map<String, List<Object>>> members = members(apart, ids);
        Map<Long, Stored> found = new HashMap<>();
        List<Long> doubtful = new ArrayList<>();
        // One statement, after the lists, so that it sees one version of each item, or none.
        table.from().select(Sql.join(", ", columns), Sql.TRUE).forEach(database, row -> {
            Long id = (Long) row[0];
            Map<String, Object> values = values(inRow, row, members.getOrDefault(id, Map.of()));
            found.put(id, new Stored(info(pages.get(id), row), values));
            if (values.size() < properties.size() && ((Number) row[FIRST_VALUE - 1]).intValue() == 1) {
                doubtful.add(id);
            }
        });
        if (!doubtful.isEmpty()) {
            FormerTypes.among(table.dialect(), properties, doubtful).forEach(database,
                row -> found.compute((Long) row[0], (id, stored) -> new Stored(stored.page(), null)));
        }
        return found;
    }

    private static Map<String, Object> values(List<Column> columns, Object[] row, Map<String, List<Object>> members) {
        Map<String, Object> values = new HashMap<>(members);
        for (int i = 0; i < columns.size(); i++) {
            Object value = row[FIRST_VALUE + i];
            if (value != null) {
                values.put(columns.get(i).name(), switch (columns.get(i).storage()) {
                    // HSQLDB keeps a float as a double.
                    case FLOAT -> (Object) ((Number) value).floatValue();
                    case DB_LIST -> Json.parse((String) value, "A list in the index");
                    default -> value;
                });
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
    private Map<Long, Map<String, List<Object>>> members(List<String> lists, long[] ids) {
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
}
