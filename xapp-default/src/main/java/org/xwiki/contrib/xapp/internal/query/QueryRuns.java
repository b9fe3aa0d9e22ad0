package org.xwiki.contrib.xapp.internal.query;

import java.util.Optional;
import java.util.function.Function;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.index.Indexes;
import org.xwiki.contrib.xapp.internal.index.table.Index;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.query.paging.MissingRows;
import org.xwiki.contrib.xapp.internal.query.visibility.ItemsByRulesCache;
import org.xwiki.contrib.xapp.internal.query.visibility.ViewVerdicts;
import org.xwiki.contrib.xapp.internal.query.visibility.Viewers;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.schema.KeyLabels;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Starts each {@link QueryRun}. */
@Component(roles = QueryRuns.class)
@Singleton
public class QueryRuns {
    private static final String PAGE_BY_PAGE = "xapp.rights.pageByPage";

    @Inject
    private Database database;

    @Inject
    private Access access;

    @Inject
    private Wiki wiki;

    @Inject
    private Guard guard;

    @Inject
    private MissingRows missingRows;

    @Inject
    private ItemsByRulesCache itemsByRules;

    @Inject
    private Indexes indexes;

    @Inject
    private KeyLabels labels;

    @Inject
    private QueryLimits limits;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /** Those who are calling now. */
    public Viewers viewers() {
        return new Viewers(guard.actors(), wiki.id(),
            configuration.getProperty(PAGE_BY_PAGE, false) || !access.hasStockAuthorization());
    }

    /** Runs work in the caller's turn, and under one deadline. If an index fails, the work runs again without. */
    public <T> T run(Viewers viewers, Function<QueryRun, T> work) {
        if (!viewers.wiki().equals(wiki.id())) {
            throw Errors.badRequest("This query is of the wiki " + viewers.wiki() + ", and the current wiki is "
                + wiki.id());
        }
        ViewVerdicts verdicts = new ViewVerdicts(database, access, viewers);
        return limits.inTurn(() -> indexes.reading(opened -> work.apply(start(verdicts, opened))));
    }

    /** The same for those who are calling now, on XWiki's tables alone. */
    <T> T runWithoutIndexes(Function<QueryRun, T> work) {
        ViewVerdicts verdicts = new ViewVerdicts(database, access, viewers());
        return limits.inTurn(() -> work.apply(start(verdicts, app -> Optional.empty())));
    }

    private QueryRun start(ViewVerdicts verdicts, Function<App, Optional<Index>> opened) {
        return new QueryRun(database, verdicts, itemsByRules, opened, missingRows, labels,
            Limit.SCANNED_ITEMS.get(configuration));
    }
}
