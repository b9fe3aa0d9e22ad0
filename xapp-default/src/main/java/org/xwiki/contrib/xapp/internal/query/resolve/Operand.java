package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.query.relation.Links;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;

/**
 * What a name in a query stands for: one value of each item, here or at the end of a path.
 *
 * @param name without backticks or spaces, so that it is the same however the caller spelt it
 * @param path single references, in the order that they are followed
 * @param app the one at the end of the path, which has the column
 * @param field null for a {@code doc.} key or a count
 * @param suffix null for the value itself
 */
public record Operand(String name, List<Step> path, App app, Column column, Field field, Suffix suffix) {
    /** Whether it lies in an app that the caller may not view, so that it is empty and of no known type. */
    public boolean isClosed() {
        return column == Column.NOTHING;
    }

    /** Null unless the suffix cuts a date down. */
    public Period period() {
        return suffix == null ? null : suffix.period();
    }

    /** Whether the keys of a list must be looked up to know its values. */
    public boolean needsLabels() {
        return suffix == Suffix.LABEL;
    }

    /** The same, with another suffix or with none. */
    public Operand with(Suffix other) {
        String bare = suffix == null ? name : name.substring(0, name.lastIndexOf(':'));
        return new Operand(other == null ? bare : bare + ':' + other, path, app, column, field, other);
    }

    /** What is stored for it, or null; see {@link ItemTable#stored}. */
    public Sql stored(ItemTable table) {
        return Links.follow(table, path).stored(column);
    }

    /** For a single static list: the place of its key, in a statement. */
    public Sql position(ItemTable table) {
        Map<String, Sql> places = new LinkedHashMap<>();
        listKeys().forEach(key -> places.put(key, Sql.of(String.valueOf(places.size()))));
        return mapped(table, places, Column.NOTHING.computed().apply(table));
    }

    /** For a single static list: its label, in a statement. */
    public Sql label(ItemTable table, Map<String, String> labels) {
        return mapped(table, labels, column.shown(stored(table)));
    }

    private Sql mapped(ItemTable table, Map<String, ?> byKey, Sql otherwise) {
        Dialect dialect = table.dialect();
        List<Sql> cases = byKey.entrySet().stream()
            .map(each -> Sql.of("when {} then {}", dialect.distinct(each.getKey()), each.getValue())).toList();
        return cases.isEmpty() ? otherwise : Sql.of("(case {} {} else {} end)",
            dialect.distinct(column.shown(stored(table))), Sql.join(" ", cases), otherwise);
    }

    /** The keys of a static list, in their order. */
    public List<String> listKeys() {
        return List.copyOf(((EnumField) field).labels().keySet());
    }

    /**
     * Applies the suffix to one value or member, as an item shows it.
     *
     * @param labels by key; one that is not there is its own label
     */
    public Object apply(Object value, Map<String, String> labels) {
        if (value == null || suffix == null) {
            return value;
        }
        return switch (suffix) {
            case LABEL -> labels.getOrDefault(value, (String) value);
            case POSITION -> {
                long place = listKeys().indexOf(value);
                yield place < 0 ? null : (Object) place;
            }
            case NATURAL -> value;
            default -> period().of((Long) value, app.context().zone());
        };
    }
}
