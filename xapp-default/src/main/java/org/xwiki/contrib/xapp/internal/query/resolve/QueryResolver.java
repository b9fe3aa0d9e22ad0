package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.query.filter.Budget;
import org.xwiki.contrib.xapp.internal.query.filter.QueryIdentity;
import org.xwiki.contrib.xapp.internal.query.filter.TextParser;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Checks a query against an app and the caller's rights. It reads no item. */
@Component(roles = QueryResolver.class)
@Singleton
public class QueryResolver {
    private static final Pattern SPACES = Pattern.compile("\\s+", Pattern.UNICODE_CHARACTER_CLASS);

    @Inject
    private Relations relations;

    @Inject
    private Access access;

    @Inject
    private Pages pages;

    @Inject
    private Wiki wiki;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public ResolvedQuery resolve(App app, ItemQuery query) {
        return resolve(app, query, System.currentTimeMillis());
    }

    /** @param now what {@code @now} stands for, in epoch milliseconds */
    public ResolvedQuery resolve(App app, ItemQuery query, long now) {
        Resolver names = new Resolver(relations, Limit.QUERY_RELATIONS.get(configuration));
        Literals literals = new Literals(app.context(), new Moment(now, access.user()));
        OperandTests tests = new OperandTests(query.ignoresAccents());
        Budget budget = new Budget(configuration);
        List<Criterion> parts = new ArrayList<>();
        parts.add(new FilterResolver(names, literals, tests,
            text -> TextParser.parse(text.text(), text.params(), budget), wiki.id()).resolve(app, query.filter()));

        budget.text(query.search(), "a search");
        List<String> words = SPACES.splitAsStream(query.search()).filter(word -> !word.isEmpty()).distinct().toList();
        Limit.QUERY_CONDITIONS.check(configuration, words.size(), "words in a search");
        List<Column> searched = words.isEmpty() ? List.of() : relations.searchable(app);
        for (String word : words) {
            literals.checkText(word, "the search", Filter.NOWHERE);
            parts.add(tests.word(searched, word));
        }
        if (query.under() != null) {
            literals.checkText(query.under(), "the option under", Filter.NOWHERE);
            parts.add(new Criterion.Below(space(app, query.under())));
        }
        return new ResolvedQuery(app, new Criterion.All(parts), QueryIdentity.of(query, words),
            literals.moment().used(), names);
    }

    /** Unless the app has moved, the pages that a short id can mean have the same space below them. */
    private List<String> space(App app, String under) {
        return ItemIds.parse(app, under, wiki.id(), each -> app.layout().hasMoved() && pages.exists(each)).page()
            .below();
    }
}
