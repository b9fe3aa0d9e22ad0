package org.xwiki.contrib.xapp.livedata.internal.livetable;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.QueryRuns;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.resolve.QueryResolver;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.statement.PriorTests;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.livedata.internal.table.Conditions;

/** The pages of the items that the user may view, for the tests that xapp's filters cannot make: on tags and places. */
@Component(roles = MatchingPages.class)
@Singleton
public class MatchingPages {
    @Inject
    private QueryResolver resolver;

    @Inject
    private QueryRuns runs;

    @Inject
    private Database database;

    /** Most apps have no hidden entry, and asking so is cheaper than reading the page's row of every match. */
    boolean anyHidden(App app) {
        Sql templates = app.templateNames().isEmpty() ? Sql.FALSE
            : Dialect.of(database).in(Sql.of("xwd_fullname"), app.templateNames());
        return app.isPages() || (Long) Sql.of("select count(*) from xwikidoc join xwikiobjects"
            + " on xwo_name = xwd_fullname where xwd_hidden = true and xwo_classname = {} and {}", app.className(),
            templates.negate()).rows(database).get(0)[0] > 0;
    }

    /** @param narrow a further test of a page's name */
    Set<String> of(App app, Filter filter, Function<Sql, Sql> narrow) {
        Criterion criterion = resolver.resolve(app, ItemQuery.where(filter)).criterion();
        return runs.run(runs.viewers(), run -> {
            ItemCondition matching = run.matches(app, criterion).condition();
            ItemTable table = run.table(app);
            Sql where = Sql.all(matching.on(table), narrow.apply(table.page()));
            return run.scan(table.from().select(table.page(), where), "pages for a table's tags or locations")
                .stream().map(row -> (String) row[0]).collect(Collectors.toSet());
        });
    }

    /** The different keys that a list has in those items. */
    List<String> keys(App app, Column list) {
        return runs.run(runs.viewers(), run -> new PriorTests(run).keysInUse(app, list));
    }

    /** Of the items that a rough filter finds, those whose page passes a test. */
    Filter exactly(App app, Filter rough, Predicate<PageRef> test) {
        Map<Boolean, List<String>> pages = of(app, rough, page -> Sql.TRUE).stream()
            .collect(Collectors.partitioningBy(page -> test.test(PageRef.parse(page))));
        return pages.get(true).size() <= pages.get(false).size() ? among(pages.get(true))
            : rough.and(among(pages.get(false)).not());
    }

    static Filter among(Collection<String> pages) {
        return pages.isEmpty() ? Conditions.NOTHING : ItemQuery.field(DocKey.REFERENCE.fullName()).in(pages);
    }
}
