package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.filter.Names;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Columns;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Row;
import org.xwiki.contrib.xapp.internal.query.hql.Scale;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * A total order of items: by the sort keys, with empty values last, then by page and object number. A row's
 * <em>place</em> is the list of its keys, its page and its number.
 */
public final class Order {
    private static final Pattern DIRECTION = Pattern.compile("(?i)\\s(asc|desc)$");

    private final Source source;
    private final List<SortKey> keys;

    private Order(Source source, List<SortKey> keys) {
        this.source = source;
        this.keys = keys;
    }

    public static Order byPage(Source source) {
        return new Order(source, List.of());
    }

    /** @param terms such as {@code releaseDate desc} */
    public static Order of(Columns columns, List<String> terms) {
        List<SortKey> keys = new ArrayList<>();
        for (String term : terms) {
            Matcher direction = DIRECTION.matcher(term);
            boolean directed = !columns.isField(term) && direction.find();
            Column column = columns.get(Names.unquote(directed ? term.substring(0, direction.start()).strip() : term));
            if (column.multiple()) {
                throw Errors.badRequest("The field " + Errors.quote(column.name())
                    + " holds several values, so items cannot be sorted by it");
            }
            keys.add(new SortKey(column, directed && direction.group(1).equalsIgnoreCase("desc"),
                Hql.of("s" + keys.size()), columns.source().dialect()));
        }
        return new Order(columns.source(), keys);
    }

    List<SortKey> keys() {
        return keys;
    }

    /** Whether the rows with a value for the first key are read apart, so that the database can walk its index. */
    boolean hasTwoParts() {
        return !keys.isEmpty() && keys.get(0).column().isProperty();
    }

    /** The rows whose first key is empty are in order once that key is left out. */
    Order withoutFirst() {
        return new Order(source, keys.subList(1, keys.size()));
    }

    /**
     * Selects rows in this order, for {@link #row}.
     *
     * @param valued whether to take only those with a value for the first key, which is a property
     * @param after the place to go on from, or null
     */
    Hql select(Hql condition, boolean valued, List<Object> after, boolean withCreator) {
        List<Hql> columns = new ArrayList<>(List.of(source.id()));
        List<Hql> joins = new ArrayList<>();
        List<Hql> sorted = new ArrayList<>();
        for (SortKey key : keys) {
            boolean required = valued && joins.isEmpty();
            columns.add(key.selected());
            joins.add(required ? Hql.NOTHING : key.leftJoin());
            if (!required && key.mayBeEmpty()) {
                sorted.add(Hql.of("case when {} then 1 else 0 end", key.isEmpty()));
            }
            sorted.add(key.sorted());
        }
        joins.add(valued ? keys.get(0).crossJoin() : Hql.NOTHING);
        columns.addAll(List.of(source.page(), source.number()));
        if (withCreator) {
            columns.add(Hql.of("doc.creator"));
        }
        sorted.addAll(List.of(source.dialect().distinct(source.page()), source.number()));
        Hql where = Hql.all(valued ? keys.get(0).hasValue() : Hql.TRUE, condition,
            after == null ? Hql.TRUE : after(after, valued));
        return Hql.of("{} order by {}", source.select(Hql.join(", ", columns), Hql.join(" ", joins), where),
            Hql.join(", ", sorted));
    }

    private Hql after(List<Object> place, boolean valued) {
        Hql page = source.dialect().distinct(source.page());
        Hql last = source.dialect().distinct((String) place.get(keys.size()));
        Hql later = Hql.of("({} >= {} and ({} > {} or {} > {}))", page, last, page, last, source.number(),
            ((Long) place.get(keys.size() + 1)).intValue());
        for (int i = keys.size() - 1; i >= 0; i--) {
            SortKey key = keys.get(i);
            Object value = place.get(i);
            if (value == null) {
                later = Hql.all(key.isEmpty(), later);
            } else {
                // Written as a range, which an index can start from.
                later = Hql.any(valued && i == 0 ? Hql.FALSE : key.isEmpty(),
                    Hql.all(key.notBefore(value), Hql.any(key.beyond(value), later)));
            }
        }
        return later;
    }

    /** @param emptyKeys how many keys were left out before those of this order */
    Row row(Object[] selected, int emptyKeys) {
        List<Object> place = new ArrayList<>(Collections.nCopies(emptyKeys, null));
        for (int i = 0; i < keys.size(); i++) {
            place.add(keys.get(i).key(selected[i + 1]));
        }
        String page = (String) selected[keys.size() + 1];
        int number = (Integer) selected[keys.size() + 2];
        String creator = selected.length > keys.size() + 3 ? (String) selected[keys.size() + 3] : null;
        place.addAll(List.of(page, (long) number));
        return new Row((Long) selected[0], new ItemRef(PageRef.parse(page), number), creator, place);
    }

    /** Whether something from outside is a place in this order. */
    boolean isPlace(List<Object> place) {
        int count = keys.size();
        return place.size() == count + 2 && Scale.TEXT.isKey(place.get(count))
            && Scale.INTEGER.isKey(place.get(count + 1)) && IntStream.range(0, count)
            .allMatch(i -> place.get(i) == null || keys.get(i).column().scale().isKey(place.get(i)));
    }

    /** What ties a cursor to this order. Cursors never expire, so this form cannot change. */
    String identity() {
        return keys.stream().map(key -> key.column().name() + (key.descending() ? " desc" : ""))
            .collect(Collectors.joining(", ", "[", "]"));
    }
}
