package org.xwiki.contrib.xapp.internal.claim;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.query.ExistingPages;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.PropertyRow;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Finds the items that the keys of a reference field stand for, whoever asks. It loads no page. */
@Component(roles = ReferenceTargets.class)
@Singleton
public class ReferenceTargets {
    @Inject
    private Database database;

    @Inject
    private Catalog catalog;

    @Inject
    private ExistingPages existing;

    @Inject
    private Items items;

    @Inject
    private Wiki wiki;

    /** The key by which a field refers to an item of its app; empty if the item has none. */
    public static String keyOf(ReferenceField field, App target, PageRef page, Function<Field, Object> values) {
        String source = field.keyField().orElse("");
        return switch (source) {
            case ReferenceField.FULL_NAME, "obj.name" -> page.toString();
            case "doc.name" -> page.name();
            default -> keyField(target, source).map(values).map(String::valueOf).orElse("");
        };
    }

    private static Optional<Field> keyField(App target, String source) {
        return Optional.ofNullable(source.equals("doc.title") ? target.pageFields().get(PageProperty.TITLE)
            : target.fields().get(source)).filter(field -> field.isReadable() && !field.isMultiple());
    }

    /** By key as it is given. For a field that names no app, the targets are pages, with the id 0. */
    public Map<String, List<ItemRow>> find(ReferenceField field, Collection<String> keys) {
        Set<String> wanted = keys.stream().filter(key -> key.indexOf(0) < 0)
            .map(key -> field.targetKey(key, wiki.id())).collect(Collectors.toSet());
        Map<String, List<ItemRow>> byTargetKey = new HashMap<>();
        if (field.targetClass().isEmpty()) {
            existing.among(wanted.stream().flatMap(key -> PageRef.tryParse(key).stream()).toList()).forEach(
                page -> byTargetKey.put(page.toString(), List.of(new ItemRow(0, new ItemRef(page, 0), Map.of()))));
        } else {
            field.targetClass().flatMap(catalog::ofClass).ifPresent(target -> Sql.chunks(wanted)
                .forEach(chunk -> find(field, target, chunk).forEach(row -> byTargetKey
                    .computeIfAbsent(keyOf(field, target, row.place().page(), row::value), any -> new ArrayList<>())
                    .add(row))));
        }
        return keys.stream().distinct().collect(Collectors.toMap(key -> key,
            key -> byTargetKey.getOrDefault(field.targetKey(key, wiki.id()), List.of())));
    }

    private List<ItemRow> find(ReferenceField field, App target, List<String> keys) {
        String source = field.keyField().orElse("");
        Optional<Field> key = keyField(target, source).filter(found -> !items.isMasked(found));
        Dialect dialect = Dialect.of(database);
        Sql matching = switch (source) {
            case ReferenceField.FULL_NAME, "obj.name" -> dialect.in(Sql.of("o.xwo_name"), keys);
            case "doc.name" -> onPages("xwd_name", keys);
            default -> key.map(found -> withValue(found, keys)).orElse(Sql.FALSE);
        };
        return database.inTransaction(() -> {
            List<ItemRow> found = new ArrayList<>();
            List<Long> ids = Sql.of("select o.xwo_id from xwikiobjects o where {} and {}", matching,
                dialect.in(Sql.of("o.xwo_classname"), List.of(target.className())).unindexed()).rows(database).stream()
                .map(row -> (Long) row[0]).toList();
            Sql.chunks(ids).forEach(
                chunk -> found.addAll(new ItemRows(database, target, key.stream().toList()).read(chunk)));
            return found;
        });
    }

    private Sql onPages(String column, List<String> keys) {
        return Sql.of("o.xwo_name in (select xwd_fullname from xwikidoc where xwd_translation = 0 and {})",
            Dialect.of(database).in(Sql.of(column), keys));
    }

    private Sql withValue(Field key, List<String> keys) {
        if (key.pageProperty() != null) {
            return onPages("xwd_" + key.pageProperty().key(), keys);
        }
        PropertyRow property = new PropertyRow(key.storage(), Sql.of("p"));
        Sql among = switch (key.storage()) {
            case STRING, LARGE_STRING -> Dialect.of(database).in(property.value(), keys);
            case LONG, INTEGER -> Dialect.of(database).among(property.value(),
                keys.stream().filter(each -> each.matches("-?\\d{1,18}")).mapToLong(Long::parseLong).toArray());
            default -> Sql.FALSE;
        };
        return Sql.of("o.xwo_id in (select {} from {} where {} = {} and {})", property.owner(), property.table(),
            property.name(), key.name(), among);
    }
}
