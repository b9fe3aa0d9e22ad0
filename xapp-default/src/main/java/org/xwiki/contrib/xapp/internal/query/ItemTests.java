package org.xwiki.contrib.xapp.internal.query;

import java.util.List;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.sql.GivenTable;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.statement.CriterionWriter;
import org.xwiki.contrib.xapp.internal.query.statement.PriorTests;
import org.xwiki.contrib.xapp.internal.spi.Pages;

/** Tests filters on an item as it once was. What they ask of other items is answered as those are now. */
@Component(roles = ItemTests.class)
@Singleton
public class ItemTests {
    @Inject
    private QueryRuns runs;

    @Inject
    private Pages pages;

    /** The caller has checked view right on the item. */
    public boolean matches(ItemState item, Criterion criterion) {
        App app = item.app();
        long id = app.isPages() ? 0 : pages.objectId(item.place().page(), app.className(), item.place().number());
        return runs.runWithoutIndexes(run -> {
            Criterion settled = new PriorTests(run).settle(app, withOwnKeys(criterion, item));
            ItemTable table = new GivenTable(run.statement(), app, id, item.page().info(), item.object());
            return run.count(table, new CriterionWriter(settled)) > 0;
        });
    }

    /** A test of labels would otherwise try the keys that items have now. */
    private static Criterion withOwnKeys(Criterion criterion, ItemState item) {
        if (criterion instanceof Criterion.Labelled test) {
            Object value = item.value(test.field());
            Stream<?> keys = value instanceof List<?> members ? members.stream() : Stream.ofNullable(value);
            return new Criterion.Labelled(test.field(), test.test(),
                keys.map(String::valueOf).filter(key -> !key.isEmpty()).toList());
        }
        return criterion.withParts(part -> withOwnKeys(part, item));
    }
}
