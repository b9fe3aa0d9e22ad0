package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.query.paging.Match;
import org.xwiki.contrib.xapp.internal.query.paging.Matches;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;

/**
 * Every item of a listing, read through the cursor in constant memory. Each read takes a turn and a deadline of its
 * own, so a slow consumer holds neither. It is public for Velocity, which calls only what a public class declares.
 */
public final class Scan implements Iterable<Item> {
    private final Function<List<Object>, List<Match>> find;

    private final Function<List<Match>, Collection<Item>> load;

    /**
     * @param find gives up to {@link Matches#BATCH} rows after a place, or from the start for null
     * @param load makes items of some rows
     */
    Scan(Function<List<Object>, List<Match>> find, Function<List<Match>, Collection<Item>> load) {
        this.find = find;
        this.load = load;
    }

    @Override
    public Iterator<Item> iterator() {
        return new Iterator<>() {
            private final Deque<List<Match>> found = new ArrayDeque<>();

            private Iterator<Item> read = Collections.emptyIterator();

            private List<Object> place;

            private boolean more = true;

            @Override
            public boolean hasNext() {
                while (!read.hasNext() && (more || !found.isEmpty())) {
                    if (found.isEmpty()) {
                        findMore();
                    } else {
                        read = load.apply(found.peek()).iterator();
                        found.remove();
                    }
                }
                return read.hasNext();
            }

            private void findMore() {
                List<Match> rows = find.apply(place);
                found.addAll(Sql.chunks(rows));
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
