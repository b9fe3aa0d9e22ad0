package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.QueryRuns;
import org.xwiki.contrib.xapp.internal.query.resolve.QueryResolver;
import org.xwiki.contrib.xapp.internal.query.resolve.ResolvedQuery;

/** Checks an aggregate and runs it. */
@Component(roles = Aggregates.class)
@Singleton
public class Aggregates {
    /** Each term may be a join. */
    private static final int MOST_MEASURES = 40;

    @Inject
    private QueryResolver resolver;

    @Inject
    private QueryRuns runs;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /** With no {@code groupBy} there is exactly one row, unless the limit is 0. */
    public List<Map<String, Object>> of(App app, ItemQuery query, List<String> select) {
        ResolvedQuery resolved = resolver.resolve(app, query);
        List<String> terms = query.groups().stream().distinct().toList();
        Limit.SORT_KEYS.check(configuration, terms.size(), "terms in groupBy");
        Limit.SORT_KEYS.check(configuration, query.order().size(), "sort keys");
        List<Grouping> groupings = terms.stream().map(term -> Grouping.of(term, resolved)).toList();

        List<String> selected = select.isEmpty() ? List.of("count") : select.stream().distinct().toList();
        if (selected.size() > MOST_MEASURES) {
            throw Errors.badRequest("The limit is " + MOST_MEASURES + " terms in select");
        }
        List<Measure> measures = selected.stream().map(term -> Measure.of(term, resolved)).toList();
        if (selected.stream().anyMatch(terms::contains)) {
            throw Errors.badRequest("A row cannot have one key twice: put the field's name in backticks in groupBy");
        }

        int mostRows = Limit.GROUPS.get(configuration);
        Limit.GROUPS.check(configuration, query.limit().orElse(0), "groups in an aggregate");
        ResultRows result = ResultRows.of(groupings, measures, query);
        Aggregation aggregation = new Aggregation(groupings, measures, mostRows, query.limit().isPresent());
        return runs.run(runs.viewers(),
            run -> result.from(run, aggregation.run(run, run.matches(app, resolved.criterion()))));
    }
}
