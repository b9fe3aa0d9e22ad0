package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.QueryRun;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.visibility.Visibility;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** The items of an app that meet a filter and that the caller may view. */
public final class Matches {
    /** Rows are small, and each batch may cost the database a sort. */
    public static final int BATCH = 10_000;

    private static final int FIRST_BATCH = 100;

    private static final int GROWTH = 4;

    private final QueryRun run;

    private final App app;

    private final ItemCondition filter;

    private final Visibility visibility;

    private ItemCondition exact;

    public Matches(QueryRun run, App app, ItemCondition filter, Visibility visibility) {
        this.run = run;
        this.app = app;
        this.filter = filter;
        this.visibility = visibility;
    }

    public QueryRun run() {
        return run;
    }

    public App app() {
        return app;
    }

    /** What selects the matches and nothing else. It can be slow to work out, so {@link #read} does without it. */
    public ItemCondition condition() {
        if (exact == null) {
            exact = visibility.condition().map(filter::and).orElseGet(() -> ItemCondition.among(
                Match.ids(sift(Order.BY_PAGE, null, 0, Integer.MAX_VALUE))));
        }
        return exact;
    }

    public long count() {
        return run.count(run.table(app), condition());
    }

    /** @param after the place to go on from, or null; an offset goes only with none */
    public List<Match> read(Order order, List<Object> after, int offset, int limit) {
        if (order.isInMemory(run.table(app))) {
            return new MemorySort(run, app, condition()).read(order, after, offset, limit);
        }
        return visibility.quickCondition()
            .map(visible -> new DatabaseSort(run, app, filter.and(visible)).read(order, after, offset, limit))
            .orElseGet(() -> sift(order, after, offset, limit));
    }

    /**
     * Runs work that does nothing but read these matches in an order, count them and read their values. With an index
     * that takes less time than beginning and ending a transaction for each statement, so it gets just one.
     */
    public <T> T inOneGo(Order order, Supplier<T> work) {
        if (run.index(app).isEmpty() || visibility.quickCondition().isEmpty() || order.isInMemory(run.table(app))) {
            return work.get();
        }
        ItemTable table = run.table(app);
        // Writing the statement once asks for all the rights that it needs, which no transaction may do.
        Sql trial = new OrderedSelect(order, table, false).where(condition().on(table), false);
        return trial.joinsApps() ? work.get() : run.inTransaction(work);
    }

    /** Reads rows whoever may view them, and drops those that the caller may not. */
    private List<Match> sift(Order order, List<Object> after, int offset, int limit) {
        List<Match> kept = new ArrayList<>();
        List<Object> place = after;
        int toSkip = offset;
        int asked = (int) Math.min(BATCH, Math.max(FIRST_BATCH, 2L * limit + offset));
        while (true) {
            List<Match> batch = new DatabaseSort(run, app, filter).read(order, place, 0, asked);
            Predicate<PageRef> visible = run.sieve(batch.stream().map(row -> row.item().page()).toList());
            // Asking about a page may load it, so no more are asked about than are needed.
            for (int i = 0; i < batch.size() && kept.size() < limit; i++) {
                if (visible.test(batch.get(i).item().page()) && toSkip-- <= 0) {
                    kept.add(batch.get(i));
                }
            }
            if (kept.size() == limit || batch.size() < asked) {
                return kept;
            } else if (visibility.condition().isPresent()) {
                // Much is closed, so it pays to know what is not.
                return new DatabaseSort(run, app, condition()).read(order, after, offset, limit);
            }
            place = batch.get(asked - 1).keys();
            asked = Math.min(BATCH, asked * GROWTH);
        }
    }

    /** The row with an id, whether or not it still meets the filter. */
    Optional<Match> find(Order order, long id) {
        return run.matches(app, new Criterion.Ids(new long[] {id})).read(order, null, 0, 1).stream().findFirst();
    }
}
