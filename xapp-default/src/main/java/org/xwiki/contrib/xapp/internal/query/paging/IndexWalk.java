package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.QueryRun;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;

/**
 * Reads one page along the index of the order's first key. Each statement covers one stretch of that index: the rest
 * of the rows that are level with a cursor, the values beyond it, or the empty ones. So none passes over rows that
 * came on earlier pages, however many of them are level.
 */
final class IndexWalk {
    private final QueryRun run;

    private final App app;

    private final ItemCondition condition;

    private final Order order;

    private final int limit;

    private final List<Match> rows = new ArrayList<>();

    private int toSkip;

    IndexWalk(QueryRun run, App app, ItemCondition condition, Order order, int offset, int limit) {
        this.run = run;
        this.app = app;
        this.condition = condition;
        this.order = order;
        this.toSkip = offset;
        this.limit = limit;
    }

    /** @param after the place to go on from, or null; an offset goes only with none */
    List<Match> read(List<Object> after) {
        SortKey first = order.keys().get(0);
        Object last = after == null ? null : after.get(0);
        if (after != null) {
            add(select -> select.firstLevel(last, after));
        }
        if (after == null || last != null) {
            if (first.descending() && order.keys().size() == 1 && (long) toSkip + limit <= 2 * Matches.BATCH) {
                addBackwards(last);
            } else {
                add(select -> select.firstBeyond(last));
            }
            if (first.mayBeEmpty()) {
                add(select -> select.firstLevel(null, null));
            }
        }
        return rows;
    }

    private void add(Function<OrderedSelect, Sql> stretch) {
        if (rows.size() < limit) {
            List<Match> found = select(stretch, false, toSkip, limit - rows.size());
            toSkip = found.isEmpty() && toSkip > 0 ? (int) Math.max(0, toSkip - count(stretch)) : 0;
            rows.addAll(found);
        }
    }

    /** Read backwards, the index gives level rows last page first. So each set of them is turned round. */
    private void addBackwards(Object start) {
        Object last = start;
        while (rows.size() < limit) {
            Object from = last;
            int asked = toSkip + limit - rows.size() + 1;
            List<Match> found = select(select -> select.firstBeyond(from), true, 0, asked);
            List<Object> keys = found.stream().map(row -> order.keys().get(0).comparable(row.keys().get(0))).toList();
            int levelFrom = 0;
            for (int i = 1; i < found.size(); i++) {
                if (!keys.get(i).equals(keys.get(levelFrom))) {
                    addReversed(found.subList(levelFrom, i));
                    levelFrom = i;
                }
            }
            if (found.size() < asked) {
                addReversed(found.subList(levelFrom, found.size()));
                return;
            }
            // The last set may go on past what was read.
            Object key = found.get(levelFrom).keys().get(0);
            add(select -> select.firstLevel(key, null));
            last = key;
        }
    }

    private void addReversed(List<Match> level) {
        for (int i = level.size() - 1; i >= 0 && rows.size() < limit; i--) {
            if (toSkip > 0) {
                toSkip--;
            } else {
                rows.add(level.get(i));
            }
        }
    }

    private List<Match> select(Function<OrderedSelect, Sql> stretch, boolean tiesReversed, int offset, int most) {
        ItemTable table = run.table(app);
        OrderedSelect select = new OrderedSelect(order, table, true);
        Sql wanted = Sql.all(stretch.apply(select), condition.on(table));
        List<Match> found = new ArrayList<>();
        run.forEach(select.where(wanted, tiesReversed).limit(offset, most), row -> found.add(order.match(row, 0)));
        return found;
    }

    private long count(Function<OrderedSelect, Sql> stretch) {
        return run.count(run.table(app), condition.and(table -> stretch.apply(new OrderedSelect(order, table, true))));
    }
}
