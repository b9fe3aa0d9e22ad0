package org.xwiki.contrib.xapp.internal.query;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Columns;
import org.xwiki.contrib.xapp.internal.query.hql.Conditions;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Planning;
import org.xwiki.contrib.xapp.internal.query.hql.Row;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.query.paging.Gaps;
import org.xwiki.contrib.xapp.internal.query.paging.Matches;
import org.xwiki.contrib.xapp.internal.query.paging.Order;
import org.xwiki.contrib.xapp.internal.query.visibility.Viewers;
import org.xwiki.contrib.xapp.internal.query.visibility.Visibility;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** The two steps that every listing takes: finding the rows that the caller may view, and making items of them. */
@Component(roles = Finder.class)
@Singleton
public class Finder {
    private static final String PAGE_BY_PAGE = "xapp.rights.pageByPage";
    private static final int SPARE_ROWS = 20;

    @Inject
    private Database database;

    @Inject
    private Access access;

    @Inject
    private Pages pages;

    @Inject
    private Wiki wiki;

    @Inject
    private Guard guard;

    @Inject
    private Items items;

    @Inject
    private Gaps gaps;

    @Inject
    private ExistingPages existing;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    Columns columns(App app) {
        return new Columns(new Source(app), items::isMasked);
    }

    Viewers viewers() {
        return new Viewers(guard.actors(), wiki.id(),
            configuration.getProperty(PAGE_BY_PAGE, false) || !access.hasStockAuthorization());
    }

    /** @param allRead whether every match will be counted or summed */
    Matches matches(Source source, Hql filter, Viewers viewers, boolean allRead) {
        return new Matches(database, gaps, source, filter, gaps.onPages(source),
            new Visibility(database, access, source, viewers, allRead));
    }

    /** Gives the items that the caller may view and that have one of the values, by page within each chunk. */
    void forEachAmong(App app, Column column, Collection<?> values, Consumer<Item> action) {
        Columns columns = columns(app);
        Source source = columns.source();
        List<List<Object>> chunks = Hql.chunks(new Conditions(columns).comparable(column, values));
        if (chunks.isEmpty()) {
            return;
        }
        Matches visible = matches(source, Hql.TRUE, viewers(), false);
        for (List<Object> chunk : chunks) {
            visible.where(new Conditions(columns).among(column, chunk))
                .forEachBatch(rows -> items(source, rows, Selection.of(app, null)).values().forEach(action));
        }
    }

    /**
     * For each key, the first item by page that has it and that the caller may view. Thousands may share a key, so
     * those found are no longer looked for.
     */
    Map<String, Item> firstWithEach(App app, Column column, Set<String> keys, Function<Item, List<String>> keysOf) {
        Map<String, Item> found = new HashMap<>();
        if (keys.isEmpty()) {
            return found;
        }
        Columns columns = columns(app);
        Source source = columns.source();
        Matches visible = matches(source, Hql.TRUE, viewers(), false);
        for (List<String> chunk : Hql.chunks(keys)) {
            Set<String> wanted = new HashSet<>(chunk);
            List<Object> place = null;
            do {
                Conditions conditions = new Conditions(columns);
                int limit = wanted.size() + SPARE_ROWS;
                List<Row> rows = visible.where(conditions.among(column, conditions.comparable(column, wanted)))
                    .read(Order.byPage(source), place, 0, limit);
                items(source, rows, Selection.of(app, null)).values().forEach(item -> keysOf.apply(item).stream()
                    .filter(wanted::remove).forEach(key -> found.put(key, item)));
                place = rows.size() < limit ? null : rows.get(limit - 1).keys();
            } while (place != null && !wanted.isEmpty());
        }
        return found;
    }

    /** The items of rows, by the rows' ids and in their order. One that is gone by now is left out. */
    Map<Long, Item> items(Source source, List<Row> rows, Selection selection) {
        App app = source.app();
        Map<Long, StoredValues.Stored> stored = rows.isEmpty() ? Map.of()
            : Planning.BY_KEY.run(database, source.dialect(),
                () -> new StoredValues(database, source, selection).read(rows));
        Set<PageRef> rivals = existing.among(
            rows.stream().flatMap(row -> ItemIds.rival(app, row.item().page()).stream()).toList());
        Map<Long, Item> found = new LinkedHashMap<>();
        for (Row row : rows) {
            // Making an item may load its page, or ask who may see an email address.
            Deadline.check();
            StoredValues.Stored held = stored.get(row.id());
            if (held != null) {
                found.put(row.id(), items.of(app, ItemIds.format(app, row.item(), rivals::contains), held.page(),
                    row.item().number(), Objects.requireNonNullElseGet(held.values(), () -> fromPage(app, row.item())),
                    selection));
            }
        }
        return found;
    }

    private Map<String, Object> fromPage(App app, ItemRef item) {
        return pages.load(item.page()).flatMap(page -> page.object(app.className(), item.number()))
            .map(PageObject::values).orElse(Map.of());
    }
}
