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

    /** Whether a statement on this table cannot give this order. */
    boolean isInMemory(ItemTable table) {
        return keys.stream().anyMatch(key -> key.isInMemory() && key.indexed(table).isEmpty());
    }

    /** Whether this table has an index that lists it by the first key. */
    boolean isIndexed(ItemTable table) {
        return !keys.isEmpty() && keys.get(0).indexed(table).isPresent();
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
