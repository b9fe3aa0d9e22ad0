package org.xwiki.contrib.xapp.internal.index.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.FormerTypes;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.ObjectTable;
import org.xwiki.contrib.xapp.internal.query.sql.PropertyRow;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * Reads items from XWiki's tables for their index, in one statement for each type of value.
 * <p>
 * Every condition but that on the page or the id is kept from any index. The database would otherwise read all the
 * rows of a class or a field, and on MariaDB lock them.
 *
 * @param finish completes each select, as with a lock
 */
public record ItemCopies(SqlRunner database, IndexColumns columns, UnaryOperator<Sql> finish) {
    private static final Sql OBJECT = Sql.of("o");

    private static final int TEXT_COLUMNS = 5;

    /** The rows of the items on up to a thousand pages. */
    public IndexRows onPages(Collection<String> pages) {
        return read(table -> table.dialect().in(table.page(), pages));
    }

    /** The rows of those of up to a thousand objects that are items. */
    public IndexRows withIds(Collection<Long> ids) {
        return read(table -> table.dialect().among(table.id(), ids));
    }

    private IndexRows read(ItemCondition which) {
        Map<Long, ItemCopy> items = objects(which);
        if (!items.isEmpty()) {
            List<Column> properties = columns.properties();
            properties.stream().collect(Collectors.groupingBy(
                column -> Arrays.asList(column.storage(), column.type(), column.separator()), LinkedHashMap::new,
                Collectors.toList())).values().forEach(alike -> readValues(alike, items));
            List<Long> incomplete = items.values().stream().filter(item -> properties.stream()
                .anyMatch(column -> item.cell(column.name()) == ItemCopy.Cell.EMPTY)).map(item -> item.id).toList();
            if (!incomplete.isEmpty()) {
                finish.apply(FormerTypes.among(Dialect.of(database), properties, incomplete))
                    .forEach(database, row -> items.get(row[0]).hasFormerType = true);
            }
        }
        return columns.rows(items.values(), Dialect.of(database));
    }

    private Map<Long, ItemCopy> objects(ItemCondition which) {
        Dialect dialect = Dialect.of(database);
        ItemTable table = ObjectTable.ofNoApp(dialect, OBJECT);
        List<Sql> selected = new ArrayList<>(List.of(table.identity(), Sql.of("r.xwo_id")));
        IndexColumns.OF_PAGE.keySet().forEach(name -> selected.add(table.ofPage(name)));
        columns.docTexts().forEach(key -> selected.add(cell(key.column(), table.lookUp(key.column()))));
        table.from().leftJoin(Sql.of("xwikiobjects r"), Sql.all(dialect.same(Sql.of("r.xwo_name"), table.page()),
            Sql.of("r.xwo_classname = {}", KnownClasses.PAGE_RIGHTS).unindexed()));
        Map<Long, ItemCopy> items = new TreeMap<>();
        finish.apply(table.from().select(Sql.join(", ", selected),
            Sql.all(which.on(table), columns.isItem(table.page(), OBJECT, dialect).unindexed())))
            .forEach(database, row -> items.computeIfAbsent((Long) row[0], id -> object(row)));
        return items;
    }

    private ItemCopy object(Object[] row) {
        ItemCopy item = new ItemCopy((Long) row[0], (String) row[1], ((Number) row[2]).intValue());
        item.hasRules = row[3] != null;
        int next = 4;
        for (String name : IndexColumns.OF_PAGE.keySet()) {
            item.ofPage.put(name, row[next++]);
        }
        for (DocKey key : columns.docTexts()) {
            item.put(key, cell(key.column(), row, next));
            next += TEXT_COLUMNS;
        }
        return item;
    }

    private void readValues(List<Column> alike, Map<Long, ItemCopy> items) {
        Column kind = alike.get(0);
        boolean list = kind.storage() == Storage.DB_LIST;
        PropertyRow property = new PropertyRow(kind.storage(), Sql.of("p"));
        Sql select = Sql.of("select {}, {}, {} from {} where {} and {}", property.owner(), property.name(),
            list ? Sql.of("{}, {}", property.value(), property.place()) : cell(kind, property.value()),
            property.table(), Dialect.of(database).among(property.owner(), items.keySet()),
            Sql.in(property.name(), alike.stream().map(Column::name).toList()).unindexed());
        Map<List<Object>, SortedMap<Integer, Object>> members = new HashMap<>();
        finish.apply(select).forEach(database, row -> {
            if (list) {
                members.computeIfAbsent(List.of(row[0], row[1]), any -> new TreeMap<>())
                    .put(((Number) row[3]).intValue(), row[2]);
            } else {
                items.get(row[0]).put(row[1], cell(kind, row, 2));
            }
        });
        members.forEach((owner, each) -> items.get(owner.get(0)).put(owner.get(1),
            new ItemCopy.Cell(Json.MAPPER.valueToTree(each.values()).toString(), null, null, null, null)));
    }

    /** What an item would show as empty is copied as null, so that one stretch of a database index has it all. */
    private static Sql cell(Column column, Sql stored) {
        if (column.type() != ValueType.TEXT) {
            // MariaDB gives only six digits of a float, and all those of a product.
            return Sql.of("case when {} then {} end", column.type().present(stored),
                Sql.of(column.type() == ValueType.FLOAT ? "{} * 1.0" : "{}", stored));
        }
        Sql shown = column.shown(stored);
        return Sql.of("{}, lower({}), {}, {}, lower({})", stored, stored, shown, Column.sortedPart(shown),
            Column.sortedPart(shown));
    }

    private static ItemCopy.Cell cell(Column column, Object[] row, int first) {
        if (column.type() != ValueType.TEXT) {
            return row[first] == null ? ItemCopy.Cell.EMPTY : new ItemCopy.Cell(row[first], null, null, null, null);
        }
        String shown = (String) row[first + 2];
        return StringUtils.isEmpty(shown) ? ItemCopy.Cell.EMPTY : new ItemCopy.Cell(row[first], (String) row[first + 1],
            shown, (String) row[first + 3], (String) row[first + 4]);
    }
}
