package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Planning;
import org.xwiki.contrib.xapp.internal.query.hql.Row;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.query.visibility.Visibility;
import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * The items that meet a filter and that the caller may view.
 *
 * @param onPages from {@link Gaps#onPages}
 */
public record Matches(Database database, Gaps gaps, Source source, Hql filter, Hql onPages, Visibility visibility) {
    /** Rows are small, and each batch may cost the database a sort. */
    public static final int BATCH = 10_000;

    private static final int FIRST_BATCH = 100;
    private static final int GROWTH = 4;
    private static final int FEW_EMPTY = 250;

    /** @param after the place to go on from, or null */
    public List<Row> read(Order order, List<Object> after, int offset, int limit) {
        if (visibility.isInStatement()) {
            return fetch(order, after, offset, limit);
        }
        List<Row> rows = new ArrayList<>();
        List<Object> place = after;
        int toSkip = offset;
        long size = Math.max(FIRST_BATCH, 2L * limit + offset);
        while (true) {
            int asked = (int) Math.min(size, BATCH);
            List<Row> batch = fetch(order, place, 0, asked);
            // Asking about a page may load it, so no more are asked about than could be needed.
            for (int done = 0; done < batch.size() && rows.size() < limit;) {
                int end = (int) Math.min(batch.size(), done + Math.max(done, (long) toSkip + limit - rows.size()));
                List<Row> visible = visibility.keep(batch.subList(done, end));
                int skipped = Math.min(toSkip, visible.size());
                rows.addAll(visible.subList(skipped, visible.size()));
                toSkip -= skipped;
                done = end;
            }
            if (rows.size() >= limit || batch.size() < asked) {
                return rows.subList(0, Math.min(limit, rows.size()));
            }
            place = batch.get(asked - 1).keys();
            size = (long) asked * GROWTH;
        }
    }

    /** The row with an id, whether or not it still meets the filter. */
    Optional<Row> find(Order order, long id) {
        return where(Hql.of("{} = {}", source.id(), id)).read(order, null, 0, 1).stream().findFirst();
    }

    /** The same viewers, with another filter. */
    public Matches where(Hql other) {
        return new Matches(database, gaps, source, other, onPages, visibility);
    }

    public long count() {
        if (visibility.isInStatement()) {
            return planned(() -> count(Hql.NOTHING, condition()));
        }
        AtomicLong count = new AtomicLong();
        forEachBatch(rows -> count.addAndGet(rows.size()));
        return count.get();
    }

    /** Gives conditions that between them select each match once. Usually there is one. */
    public void forEachCondition(Consumer<Hql> action) {
        if (visibility.isInStatement()) {
            action.accept(condition());
        } else {
            forEachBatch(rows -> Hql.chunks(rows.stream().map(Row::id).toList())
                .forEach(ids -> action.accept(Hql.in(source.id(), ids))));
        }
    }

    /** Gives every match, by page. */
    public void forEachBatch(Consumer<List<Row>> action) {
        List<Object> place = null;
        do {
            List<Row> batch = fetch(Order.byPage(source), place, 0, BATCH);
            action.accept(visibility.keep(batch));
            place = batch.size() < BATCH ? null : batch.get(BATCH - 1).keys();
        } while (place != null);
    }

    /** Runs statements, and nothing else. */
    public <T> T planned(Supplier<T> statements) {
        return Planning.SEARCH.run(database, source.dialect(), statements);
    }

    private Hql condition() {
        return Hql.all(filter, onPages, visibility.condition());
    }

    private long count(Hql joins, Hql condition) {
        return (Long) source.select(Hql.of("count(*)"), joins, condition).rows(database).get(0)[0];
    }

    /** An offset goes only with no place. */
    private List<Row> fetch(Order order, List<Object> after, int offset, int limit) {
        boolean valued = order.hasTwoParts();
        boolean amongEmpty = valued && after != null && after.get(0) == null;
        List<Row> rows = amongEmpty ? new ArrayList<>()
            : planned(() -> rows(order, select(order, condition(), valued, after), 0, offset, limit));
        if (valued && rows.size() < limit) {
            SortKey first = order.keys().get(0);
            // On a first page the matches are few, and testing each is quicker.
            boolean byIndex = (after != null || offset > 0) && !first.isText()
                && gaps.allHaveRow(source, first.column());
            rows.addAll(planned(() -> fetchEmpty(order, byIndex ? withEmptyRow(first) : first.lacksValue(),
                amongEmpty ? after.subList(1, after.size()) : null, rows.isEmpty() ? offset : 0, limit - rows.size())));
        }
        return rows;
    }

    /** @param offset from the start of the whole list */
    private List<Row> fetchEmpty(Order order, Hql empty, List<Object> after, int offset, int limit) {
        if (empty == Hql.FALSE) {
            return List.of();
        }
        SortKey first = order.keys().get(0);
        long skip = offset == 0 ? 0
            : Math.max(0, offset - count(first.crossJoin(), Hql.all(first.hasValue(), condition())));
        Order rest = order.withoutFirst();
        return rows(rest, select(rest, Hql.all(condition(), empty), false, after), 1, (int) skip, limit);
    }

    /** Names the items with no value if they are few, which the database would otherwise seek among all the others. */
    private Hql withEmptyRow(SortKey key) {
        List<Object> ids = key.emptyRows().rows(database, 0, FEW_EMPTY + 1).stream().map(row -> row[0]).toList();
        return Hql.all(ids.size() > FEW_EMPTY ? Hql.TRUE : Hql.in(source.id(), ids), key.lacksValue());
    }

    private Hql select(Order order, Hql condition, boolean valued, List<Object> after) {
        return order.select(condition, valued, after, !visibility.isInStatement());
    }

    private List<Row> rows(Order order, Hql statement, int emptyKeys, int offset, int limit) {
        List<Row> rows = new ArrayList<>();
        statement.rows(database, offset, limit).forEach(selected -> rows.add(order.row(selected, emptyKeys)));
        return rows;
    }
}
