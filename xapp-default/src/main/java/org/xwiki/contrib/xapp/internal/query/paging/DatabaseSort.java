package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.List;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.QueryRun;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.PropertyRow;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.statement.CriterionWriter;

/** Has the database sort the items that meet a condition, in such a way that it can walk an index. */
record DatabaseSort(QueryRun run, App app, ItemCondition condition) {
    private static final int FEW_EMPTY = 250;

    /** @param after the place to go on from, or null; an offset goes only with none */
    List<Match> read(Order order, List<Object> after, int offset, int limit) {
        if (order.isIndexed(run.table(app))) {
            return new IndexWalk(run, app, condition, order, offset, limit).read(after);
        }
        boolean valued = order.hasTwoParts();
        boolean amongEmpty = valued && after != null && after.get(0) == null;
        List<Match> rows = new ArrayList<>();
        if (!amongEmpty) {
            ItemTable table = run.table(app);
            run.forEach(select(order, table, condition.on(table), valued, after).limit(offset, limit),
                row -> rows.add(order.match(row, 0)));
        }
        if (valued && rows.size() < limit) {
            ItemCondition empty = lacksValue(order.keys().get(0), after != null || offset > 0);
            ItemTable table = run.table(app);
            Sql wanted = empty.and(condition).on(table);
            if (wanted != Sql.FALSE) {
                int skipped = rows.isEmpty() && offset > 0 ? (int) Math.max(0, offset - countValued(order)) : 0;
                Order rest = order.withoutFirst();
                run.forEach(select(rest, table, wanted, false, amongEmpty ? after.subList(1, after.size()) : null)
                    .limit(skipped, limit - rows.size()), row -> rows.add(rest.match(row, 1)));
            }
        }
        return rows;
    }

    private static Sql select(Order order, ItemTable table, Sql condition, boolean valued, List<Object> after) {
        OrderedSelect select = new OrderedSelect(order, table, valued);
        return select.where(Sql.all(condition, select.after(after)), false);
    }

    private long countValued(Order order) {
        ItemTable table = run.table(app);
        order.requireFirst(table);
        return run.count(table, condition);
    }

    /**
     * The items with no value for a key. If they are few it lists their ids, since the database would otherwise test
     * every match to find them.
     *
     * @param manyMatches false on a first page that was not filled, where testing each match is quicker
     */
    private ItemCondition lacksValue(SortKey key, boolean manyMatches) {
        Column column = key.operand().column();
        ItemCondition lacks = new CriterionWriter(new Criterion.Not(new Criterion.Present(column)));
        if (!manyMatches || key.isText() || run.index(app).isPresent()
            || !run.missingRows().allHaveRow(app, column)) {
            return lacks;
        }
        PropertyRow row = new PropertyRow(column.storage(), Sql.of("p"));
        long[] ids = run.rows(Sql.of("select {} from {} where {} = {} and ({} is null or {})", row.owner(), row.table(),
                row.name(), column.name(), row.value(), column.type().present(row.value()).negate())
            .limit(0, FEW_EMPTY + 1)).stream().mapToLong(found -> (Long) found[0]).toArray();
        return ids.length > FEW_EMPTY ? lacks : ItemCondition.among(ids).and(lacks);
    }
}
