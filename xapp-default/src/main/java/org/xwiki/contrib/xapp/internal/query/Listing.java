package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.item.DefaultItemList;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.paging.Cursors;
import org.xwiki.contrib.xapp.internal.query.paging.Match;
import org.xwiki.contrib.xapp.internal.query.paging.Matches;
import org.xwiki.contrib.xapp.internal.query.paging.Order;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.resolve.Literals;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.QueryResolver;
import org.xwiki.contrib.xapp.internal.query.resolve.Relations;
import org.xwiki.contrib.xapp.internal.query.resolve.ResolvedQuery;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.visibility.Viewers;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Lists items: it resolves a query, finds its matches, loads them and adds what was asked for. */
@Component(roles = Listing.class)
@Singleton
public class Listing {
    private static final int DEFAULT_LIMIT = 50;

    @Inject
    private QueryResolver resolver;

    @Inject
    private Relations relations;

    @Inject
    private QueryRuns runs;

    @Inject
    private ItemLoader loader;

    @Inject
    private Presenter presenter;

    @Inject
    private Labels labels;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /**
     * @param last the last row, or null if none comes after it
     * @param total null unless it was asked for
     */
    private record Found(List<ItemLoader.Read> parts, Match last, Long total) {
    }

    public ItemList list(App app, ItemQuery query) {
        int limit = query.limit().orElse(Math.min(DEFAULT_LIMIT, Limit.PAGE_SIZE.get(configuration)));
        Limit.PAGE_SIZE.check(configuration, limit, "items in a page");
        if (query.after() != null && query.offset() > 0) {
            throw Errors.badRequest("The options after and offset cannot be used together");
        }
        OptionalLong kept = query.after() == null ? OptionalLong.empty() : Cursors.moment(query.after());
        ResolvedQuery resolved = resolver.resolve(app, query, kept.orElseGet(System::currentTimeMillis));
        Presentation presentation = presentation(resolved, query, Selection.fields(app));
        Order order = order(resolved, query);
        Viewers viewers = runs.viewers();
        Cursors cursors = new Cursors(order, new Dialect(app.context().database()),
            "[" + String.join(", ", viewers.wiki(), app.id(), resolved.identity()) + "]", resolved.moment());

        ItemList list = runs.run(viewers, run -> {
            Matches matches = run.matches(app, resolved.criterion());
            if (query.hasTotal()) {
                // The total needs it, and the page is then quicker with it.
                run.visibility(app).condition();
            }
            List<Object> after = query.after() == null ? null : cursors.read(query.after(), matches);
            Found found = matches.inOneGo(order,
                () -> find(matches, order, after, query, limit, presentation.selection()));
            Map<Long, Item> items = new LinkedHashMap<>();
            found.parts().forEach(part -> items.putAll(loader.items(part)));
            List<Item> page = List.copyOf(items.values());
            presenter.complete(run, presentation, page);
            return new DefaultItemList(page, found.total(), found.last() == null ? null : cursors.write(found.last()));
        });
        presenter.render(presentation, list);
        return list;
    }

    /** Reads a page, and reads on where items were deleted between being found and being read. */
    private Found find(Matches matches, Order order, List<Object> after, ItemQuery query, int limit,
        Selection selection) {
        List<ItemLoader.Read> parts = new ArrayList<>();
        Set<Long> ids = new HashSet<>();
        Match last = null;
        Long total = null;
        for (boolean more = true; more;) {
            int wanted = limit - ids.size();
            List<Match> rows = wanted == 0 ? List.of() : last == null ? matches.read(order, after, query.offset(),
                wanted + 1) : matches.read(order, last.keys(), 0, wanted + 1);
            if (query.hasTotal() && total == null && (limit == 0 || rows.size() > limit || after != null
                || query.offset() > 0)) {
                total = matches.count();
            }
            ItemLoader.Read part =
                loader.read(matches.run(), matches.app(), rows.subList(0, Math.min(wanted, rows.size())), selection);
            parts.add(part);
            ids.addAll(part.values().keySet());
            last = rows.size() <= wanted ? null : rows.get(wanted - 1);
            more = last != null && ids.size() < limit;
        }
        // A page that has every match needs no count.
        return new Found(parts, last, query.hasTotal() && total == null ? (Long) (long) ids.size() : total);
    }

    /** Every match. The query is checked now, and nothing is read yet. */
    public Iterable<Item> each(App app, ItemQuery query) {
        ResolvedQuery resolved = resolver.resolve(app, query);
        return scan(resolved, query, presentation(resolved, query, Selection.fields(app)));
    }

    /** Every match, with just what it takes to read some operands off it. */
    public Iterable<Item> each(ResolvedQuery resolved, ItemQuery query, List<Operand> operands) {
        return scan(resolved, query, Presentation.of(resolved.app(), operands));
    }

    /** Rights are worked out again for each batch, as a scan can take long, but always for those who asked. */
    private Scan scan(ResolvedQuery resolved, ItemQuery query, Presentation presentation) {
        App app = resolved.app();
        Order order = order(resolved, query);
        Viewers viewers = runs.viewers();
        return new Scan(place -> runs.run(viewers,
            run -> run.matches(app, resolved.criterion()).read(order, place, 0, Matches.BATCH)), rows -> {
                Collection<Item> items = runs.run(viewers, run -> {
                    Collection<Item> loaded = loader.load(run, app, rows, presentation.selection()).values();
                    presenter.complete(run, presentation, loaded);
                    return loaded;
                });
                presenter.render(presentation, items);
                return items;
            });
    }

    /**
     * Reads one item from its page, with what a query asks to come with it.
     *
     * @param reader checks view right
     */
    public Item one(App app, ItemQuery query, Function<Selection, Item> reader) {
        Presentation presentation = presentation(resolver.resolve(app, query), query, Selection.all(app));
        Item item = reader.apply(presentation.selection());
        if (query.hasLabels() || !query.expanded().isEmpty() || presentation.selection().files()) {
            runs.run(runs.viewers(), run -> {
                presenter.complete(run, presentation, List.of(item));
                return null;
            });
        }
        presenter.render(presentation, List.of(item));
        return item;
    }

    /**
     * The items that the caller may view and whose key field has one of the values, by that value.
     *
     * @param values as {@link Field#convert} gives them; empty ones match nothing
     */
    public Map<Object, List<Item>> lookup(App app, Field key, Collection<?> values) {
        Column column = relations.column(app, key.name(), Filter.NOWHERE);
        if (column.multiple()) {
            throw Errors.badRequest("The field " + Errors.quote(key.name()) + " holds several values, so it is no key");
        }
        Map<Object, List<Item>> found = new LinkedHashMap<>();
        return values.isEmpty() ? found : runs.run(runs.viewers(), run -> {
            for (List<Object> chunk : Sql.chunks(Literals.comparable(app, column, values))) {
                List<Match> rows = run.matches(app, new Criterion.OneOf(column, chunk))
                    .read(Order.BY_PAGE, null, 0, Integer.MAX_VALUE);
                loader.load(run, app, rows, Selection.fields(app)).values()
                    .forEach(item -> found.computeIfAbsent(item.get(key.name()), value -> new ArrayList<>()).add(item));
            }
            return found;
        });
    }

    /** The items on some pages that the caller may view, as a list gives them. */
    public List<Item> onPages(App app, Collection<PageRef> pages) {
        List<String> names = pages.stream().map(PageRef::toString).toList();
        Criterion among = new Criterion.OneOf(DocKey.REFERENCE.column(), names);
        return runs.run(runs.viewers(), run -> List.copyOf(loader.load(run, app,
            run.matches(app, among).read(Order.BY_PAGE, null, 0, Integer.MAX_VALUE), Selection.fields(app)).values()));
    }

    private Presentation presentation(ResolvedQuery resolved, ItemQuery query, Selection unchosen) {
        Presentation presentation = Presentation.of(resolved, query, unchosen);
        presenter.check(presentation);
        return presentation;
    }

    private Order order(ResolvedQuery resolved, ItemQuery query) {
        Limit.SORT_KEYS.check(configuration, query.order().size(), "sort keys");
        return Order.of(resolved, query.order(), labels);
    }
}
