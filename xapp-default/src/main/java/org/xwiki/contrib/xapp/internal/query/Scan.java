package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Row;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.query.paging.Matches;
import org.xwiki.contrib.xapp.internal.query.paging.Order;
import org.xwiki.contrib.xapp.internal.query.visibility.Viewers;

/**
 * Every item of a listing, read through the cursor in constant memory, for those who asked for it. Each read takes a
 * turn and a deadline of its own, so a slow consumer holds neither.
 */
public final class Scan implements Iterable<Item> {
    private final Finder finder;
    private final QueryLimits limits;

    private final Source source;
    private final Hql filter;
    private final Order order;
    private final Selection selection;
    private final Viewers viewers;

    Scan(Finder finder, QueryLimits limits, Source source, Hql filter, Order order, Selection selection) {
        this.finder = finder;
        this.limits = limits;
        this.source = source;
        this.filter = filter;
        this.order = order;
        this.selection = selection;
        this.viewers = finder.viewers();
    }

    public Selection selection() {
        return selection;
    }

    @Override
    public Iterator<Item> iterator() {
        return new Iterator<>() {
            private final Deque<List<Row>> found = new ArrayDeque<>();
            private Iterator<Item> read = Collections.emptyIterator();
            private List<Object> place;
            private boolean more = true;

            @Override
            public boolean hasNext() {
                while (!read.hasNext() && (more || !found.isEmpty())) {
                    if (found.isEmpty()) {
                        findMore();
                    } else {
                        read = limits.inTurn(() -> finder.items(source, found.remove(), selection)).values().iterator();
                    }
                }
                return read.hasNext();
            }

            /** Rights are worked out again for each batch, as a scan can take long. */
            private void findMore() {
                List<Row> rows = limits.inTurn(
                    () -> finder.matches(source, filter, viewers, false).read(order, place, 0, Matches.BATCH));
                found.addAll(Hql.chunks(rows));
                more = rows.size() == Matches.BATCH;
                place = more ? rows.get(rows.size() - 1).keys() : null;
            }

            @Override
            public Item next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return read.next();
            }
        };
    }
}
