package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.Sort;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.ResolvedQuery;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.schema.Labels;

/**
 * A total order of items: by the sort keys, with empty values last, then by page and object number. A row's
 * <em>place</em> is the list of its keys, its page and its number.
 */
public record Order(List<SortKey> keys) {
    public static final Order BY_PAGE = new Order(List.of());

    /** How many columns of a row come before its keys. */
    static final int IDENTITY_COLUMNS = 3;

    /** @param labels gives those of a static list, by key */
    public static Order of(ResolvedQuery query, List<Sort> sorts, Labels labels) {
        List<SortKey> keys = new ArrayList<>();
        for (Sort sort : sorts) {
            Operand operand = query.names().operand(query.app(), sort.key());
            if (operand.column().multiple()) {
                throw Errors.badRequest("The field " + Errors.quote(operand.name())
                    + " holds several values, so items cannot be sorted by it");
            }
            keys.add(new SortKey(operand, sort.descending(), operand.needsLabels()
                && operand.field() instanceof EnumField list ? labels.ofKeys(operand.app(), list) : Map.of()));
        }
        return new Order(keys);
    }

    boolean isInMemory() {
        return keys.stream().anyMatch(SortKey::isInMemory);
    }

    /** Whether the rows with a value for the first key are read apart, so that the database can walk its index. */
    boolean hasTwoParts() {
        return !keys.isEmpty() && keys.get(0).isOwnProperty();
    }

    /** The rows whose first key is empty are in order once that key is left out. */
    Order withoutFirst() {
        return new Order(keys.subList(1, keys.size()));
    }

    /** Keeps only the rows with a value for the first key of an order that {@link #hasTwoParts}, and gives it. */
    Sql requireFirst(ItemTable table) {
        Column column = keys.get(0).operand().column();
        Sql value = column.shown(table.storedIn(column, table.from()));
        table.from().where(column.type().present(value));
        return value;
    }

    /**
     * Selects rows in this order, for {@link #match}.
     *
     * @param valued whether to {@link #requireFirst}
     * @param after the place to go on from, or null
     */
    Sql select(ItemTable table, Sql condition, boolean valued, List<Object> after) {
        List<Sql> columns = new ArrayList<>(List.of(table.identity()));
        List<Sql> values = new ArrayList<>();
        List<Sql> empties = new ArrayList<>();
        List<Sql> sorted = new ArrayList<>();
        for (SortKey key : keys) {
            boolean required = valued && values.isEmpty();
            Sql value = required ? requireFirst(table) : key.value(table);
            Sql empty = required || !key.mayBeEmpty() ? Sql.FALSE : Sql.of("{} is null", value);
            values.add(value);
            empties.add(empty);
            columns.add(key.selected(value));
            if (empty != Sql.FALSE) {
                sorted.add(Sql.of("case when {} then 1 else 0 end", empty));
            }
            sorted.add(Sql.of(key.descending() ? "{} desc" : "{}", key.compared(value, table.dialect())));
        }
        sorted.add(table.byPage());
        Sql where = Sql.all(condition, after == null ? Sql.TRUE : after(table, values, empties, after));
        return Sql.of("{} order by {}", table.from().select(Sql.join(", ", columns), where), Sql.join(", ", sorted));
    }

    private Sql after(ItemTable table, List<Sql> values, List<Sql> empties, List<Object> place) {
        Sql later = afterByPage(table, place);
        for (int i = keys.size() - 1; i >= 0; i--) {
            SortKey key = keys.get(i);
            Object last = place.get(i);
            if (last == null) {
                later = Sql.all(empties.get(i), later);
            } else {
                // Written as a range, which an index can start from.
                later = Sql.any(empties.get(i), Sql.all(key.follows(values.get(i), last, true, table.dialect()),
                    Sql.any(key.follows(values.get(i), last, false, table.dialect()), later)));
            }
        }
        return later;
    }

    /** Whether a row that is level with a place in all its keys comes after it. */
    Sql afterByPage(ItemTable table, List<Object> place) {
        Sql page = table.dialect().distinct(table.page());
        Sql last = table.dialect().distinct((String) place.get(keys.size()));
        return Sql.of("({} >= {} and ({} > {} or {} > {}))", page, last, page, last, table.number(),
            ((Long) place.get(keys.size() + 1)).intValue());
    }

    /** @param emptyKeys how many keys were left out before those of this order */
    Match match(Object[] row, int emptyKeys) {
        List<Object> place = new ArrayList<>(Collections.nCopies(emptyKeys, null));
        for (int i = 0; i < keys.size(); i++) {
            place.add(keys.get(i).type().key(row[IDENTITY_COLUMNS + i]));
        }
        return Match.of(row, place);
    }

    /** Whether something from outside is a place in this order. */
    boolean isPlace(List<Object> place) {
        int count = keys.size();
        return place.size() == count + 2 && ValueType.TEXT.isKey(place.get(count))
            && ValueType.INTEGER.isKey(place.get(count + 1))
            && IntStream.range(0, count).allMatch(i -> place.get(i) == null || keys.get(i).type().isKey(place.get(i)));
    }

    /** What ties a cursor to this order. Cursors never expire, so this form cannot change. */
    String identity() {
        return keys.stream().map(key -> key.operand().name() + (key.descending() ? " desc" : ""))
            .collect(Collectors.joining(", ", "[", "]"));
    }
}
