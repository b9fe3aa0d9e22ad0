package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.DefaultItemList;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.aggregate.Aggregation;
import org.xwiki.contrib.xapp.internal.query.filter.Criteria;
import org.xwiki.contrib.xapp.internal.query.filter.Names;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Columns;
import org.xwiki.contrib.xapp.internal.query.hql.Conditions;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Row;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.query.paging.Cursors;
import org.xwiki.contrib.xapp.internal.query.paging.Matches;
import org.xwiki.contrib.xapp.internal.query.paging.Order;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Lists, aggregates and expands items. */
@Component(roles = Listing.class)
@Singleton
public class Listing {
    private static final int DEFAULT_LIMIT = 50;

    @Inject
    private Finder finder;

    @Inject
    private Expander expander;

    @Inject
    private QueryLimits limits;

    @Inject
    private Wiki wiki;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public ItemList list(App app, Map<String, ?> given) {
        Options options = new Options(given, "query", "params", "search", "order", "limit", "offset", "after", "total",
            "properties", "expand");
        int limit = options.pageSize(DEFAULT_LIMIT, configuration, "items");
        int offset = options.count("offset", 0);
        String after = StringUtils.defaultIfEmpty(options.text("after"), null);
        if (after != null && offset > 0) {
            throw Errors.badRequest("The options after and offset cannot be used together");
        }
        boolean counted = options.flag("total");
        List<ReferenceField> expanded = expander.fields(app, Names.of(options, "expand"));
        Selection selection = selection(app, Names.of(options, "properties"), expanded);
        Columns columns = finder.columns(app);
        Criteria criteria = Criteria.of(options, configuration);
        Hql filter = new Conditions(columns).of(criteria);
        Order order = order(columns, options);

        Cursors cursors = new Cursors(order, columns.source().dialect(),
            "[" + String.join(", ", wiki.id(), app.id(), criteria.identity()) + "]");
        return limits.inTurn(() -> {
            Matches matches = finder.matches(columns.source(), filter, finder.viewers(), counted);
            Map<Long, Item> items = new LinkedHashMap<>();
            Row last = fill(items, matches, order, after == null ? null : cursors.read(after, matches), offset,
                limit, selection);
            List<Item> page = List.copyOf(items.values());
            expander.expand(app, page, expanded);
            Long total = null;
            if (counted) {
                boolean allSeen = limit > 0 && last == null && after == null && offset == 0;
                total = allSeen ? page.size() : matches.count();
            }
            return new DefaultItemList(page, total, last == null ? null : cursors.write(last));
        });
    }

    /**
     * Reads a page, and reads on where items were deleted between being found and being read.
     *
     * @return the last row, or null if none comes after it
     */
    private Row fill(Map<Long, Item> items, Matches matches, Order order, List<Object> after, int offset, int limit,
        Selection selection) {
        Row last = null;
        while (items.size() < limit) {
            int wanted = limit - items.size();
            List<Row> rows = last == null ? matches.read(order, after, offset, wanted + 1)
                : matches.read(order, last.keys(), 0, wanted + 1);
            items.putAll(finder.items(matches.source(), rows.subList(0, Math.min(wanted, rows.size())), selection));
            if (rows.size() <= wanted) {
                return null;
            }
            last = rows.get(wanted - 1);
        }
        return last;
    }

    /** A field that is expanded is returned too. */
    private static Selection selection(App app, List<String> properties, List<ReferenceField> expanded) {
        return Selection.of(app, properties == null ? null
            : Stream.concat(properties.stream(), expanded.stream().map(Field::name)).toList());
    }

    private Order order(Columns columns, Options options) {
        List<String> terms = Names.terms(options, "order");
        Limit.SORT_KEYS.check(configuration, terms.size(), "sort keys");
        return Order.of(columns, terms);
    }

    /** Every item of a listing. The options are checked now, and nothing is read yet. */
    public Scan scan(App app, Map<String, ?> given) {
        Options options = new Options(given, "query", "params", "search", "order", "properties");
        Columns columns = finder.columns(app);
        Hql filter = new Conditions(columns).of(Criteria.of(options, configuration));
        return new Scan(finder, limits, columns.source(), filter, order(columns, options),
            Selection.of(app, Names.of(options, "properties")));
    }

    /**
     * The items that the caller may view and whose key field has one of the values, by that value.
     *
     * @param values as {@link Field#convert} gives them; empty ones match nothing
     */
    public Map<Object, List<Item>> lookup(App app, Field key, Collection<?> values) {
        Column column = finder.columns(app).get(key.name());
        if (column.multiple()) {
            throw Errors.badRequest("The field " + Errors.quote(key.name()) + " holds several values, so it is no key");
        }
        return values.isEmpty() ? new LinkedHashMap<>() : limits.inTurn(() -> {
            Map<Object, List<Item>> found = new LinkedHashMap<>();
            finder.forEachAmong(app, column, values,
                item -> found.computeIfAbsent(item.get(key.name()), value -> new ArrayList<>()).add(item));
            return found;
        });
    }

    public List<Map<String, Object>> aggregate(App app, Map<String, ?> given) {
        Options options = new Options(given, "query", "params", "search", "groupBy", "select");
        Columns columns = finder.columns(app);
        Hql filter = new Conditions(columns).of(Criteria.of(options, configuration));
        Aggregation aggregation = new Aggregation(columns, options, configuration);
        return limits.inTurn(() -> aggregation.of(finder.matches(columns.source(), filter, finder.viewers(), true)));
    }

    /** Fills in {@code expanded} for the named reference fields. */
    public void expand(App app, List<? extends Item> items, List<String> fields) {
        List<ReferenceField> expanded = expander.fields(app, fields);
        limits.inTurn(() -> {
            expander.expand(app, items, expanded);
            return null;
        });
    }
}
