package org.xwiki.contrib.xapp.internal.claim;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.PropertyRow;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * Reads a few fields of an app's items straight from XWiki's tables, whoever asks. Claims are always made from these
 * rows: a stale copy of a page overwrites only some of them, so the page in memory cannot tell what was stored.
 */
public record ItemRows(SqlRunner database, App app, List<Field> fields) {
    private static final int MOST_JOINS = 20;

    /** Calls back with the items, up to a thousand at a time. */
    public static void forEachChunk(Database database, App app, List<Field> fields, Consumer<List<ItemRow>> action) {
        ItemRows rows = new ItemRows(database, app, fields);
        Sql.chunks(rows.ids()).forEach(ids -> action.accept(PlannerHints.BY_KEY.run(database, () -> rows.read(ids))));
    }

    /** The ids of all objects of the class. */
    List<Long> ids() {
        List<Long> ids = new ArrayList<>();
        Sql.of("select xwo_id from xwikiobjects where {}", Dialect.of(database).in(Sql.of("xwo_classname"),
            List.of(app.className()))).forEach(database, row -> ids.add((Long) row[0]));
        return ids;
    }

    /** Those that exist and are items. */
    public List<ItemRow> read(Collection<Long> ids) {
        return read(ids, UnaryOperator.identity());
    }

    /** @param finish completes each select, as with a lock */
    List<ItemRow> read(Collection<Long> ids, UnaryOperator<Sql> finish) {
        Map<Long, ItemRow> found = new LinkedHashMap<>();
        for (List<Field> group : groups()) {
            finish.apply(select(ids, group)).forEach(database, row -> {
                ItemRow item = found.computeIfAbsent((Long) row[0], id -> new ItemRow(id,
                    new ItemRef(PageRef.parse((String) row[1]), ((Number) row[2]).intValue()), new HashMap<>()));
                for (int i = 0; i < group.size(); i++) {
                    put(item.stored(), group.get(i), row[3 + i]);
                }
            });
        }
        return found.values().stream().filter(item -> !app.templates().contains(item.place().page())).toList();
    }

    /** A list with a row for each member gets a statement of its own, or two would multiply. */
    private List<List<Field>> groups() {
        List<Field> singles = fields.stream().filter(field -> field.storage() != Storage.DB_LIST).toList();
        List<List<Field>> groups = new ArrayList<>();
        for (int start = 0; start < singles.size() || fields.isEmpty() && start == 0; start += MOST_JOINS) {
            groups.add(singles.subList(start, Math.min(singles.size(), start + MOST_JOINS)));
        }
        fields.stream().filter(field -> !singles.contains(field)).forEach(field -> groups.add(List.of(field)));
        return groups;
    }

    private Sql select(Collection<Long> ids, List<Field> group) {
        Dialect dialect = Dialect.of(database);
        List<Sql> columns = new ArrayList<>(List.of(Sql.of("o.xwo_id, o.xwo_name, o.xwo_number")));
        List<Sql> tables = new ArrayList<>(List.of(Sql.of("xwikiobjects o")));
        for (Field field : group) {
            Sql alias = Sql.of("p" + columns.size());
            if (field.pageProperty() != null) {
                tables.add(Sql.of("xwikidoc {} on {} and {}", alias,
                    dialect.same(Sql.of("{}.xwd_fullname", alias), Sql.of("o.xwo_name")),
                    Sql.of("{}.xwd_translation = 0", alias).unindexed()));
                columns.add(Sql.of("{}.xwd_" + field.pageProperty().key(), alias));
            } else {
                PropertyRow property = new PropertyRow(field.storage(), alias);
                tables.add(Sql.of("{} on {} = o.xwo_id and {}", property.table(), property.owner(),
                    Sql.of("{} = {}", property.name(), field.name()).unindexed()));
                columns.add(property.value());
            }
        }
        return Sql.of("select {} from {} where {}", Sql.join(", ", columns), Sql.join(" left join ", tables),
            dialect.among(Sql.of("o.xwo_id"), ids));
    }

    private static void put(Map<Field, Object> stored, Field field, Object value) {
        if (value != null && field.storage() == Storage.DB_LIST) {
            stored.merge(field, List.of(value), (members, next) ->
                Stream.concat(((List<?>) members).stream(), Stream.of(value)).toList());
        } else if (value != null) {
            // HSQLDB keeps a float as a double.
            stored.put(field, field.storage() == Storage.FLOAT ? (Object) ((Number) value).floatValue() : value);
        }
    }
}
