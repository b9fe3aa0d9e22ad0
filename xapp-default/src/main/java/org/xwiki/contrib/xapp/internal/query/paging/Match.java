package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * An item that a statement found, before its values are read.
 *
 * @param id what {@link ItemTable#id} gave
 * @param keys its place in the order, with null for an empty value
 */
public record Match(long id, ItemRef item, List<Object> keys) {
    /** Reads a row that starts with {@link ItemTable#identity}. */
    public static Match of(Object[] row, List<Object> sortKeys) {
        int number = ((Number) row[2]).intValue();
        List<Object> place = new ArrayList<>(sortKeys);
        place.add(row[1]);
        place.add((long) number);
        return new Match((Long) row[0], new ItemRef(PageRef.parse((String) row[1]), number), place);
    }

    public static long[] ids(Collection<Match> matches) {
        return matches.stream().mapToLong(Match::id).toArray();
    }
}
