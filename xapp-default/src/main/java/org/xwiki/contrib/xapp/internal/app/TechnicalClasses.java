package org.xwiki.contrib.xapp.internal.app;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;

/** Tells the classes that configure the wiki from those that hold people's data. */
@Component(roles = TechnicalClasses.class)
@Singleton
public class TechnicalClasses {
    /** How many objects of a class are looked at, so that the cost does not grow with the wiki. */
    private static final int SAMPLE = 100;

    /** They describe apps, also in a wiki that imported them rather than installed them. */
    private static final Set<String> ABOUT_APPS = Set.of(KnownClasses.LIVE_TABLE, KnownClasses.TEMPLATE_PROVIDER);

    @Inject
    private Classes classes;

    @Inject
    private Pages pages;

    @Inject
    private Database database;

    /** The ids of the technical ones among these apps. */
    public Set<String> among(List<App> apps) {
        List<App> bare = apps.stream().filter(app -> app.layout().home() == null && !app.definition().exists())
            .toList();
        Set<PageRef> provided = bare.isEmpty() ? Set.of() : classes.provided();
        return bare.stream()
            .filter(app -> provided.contains(app.classPage()) || ABOUT_APPS.contains(app.id()) || isOutOfSight(app))
            .map(App::id).collect(Collectors.toSet());
    }

    /** Whether nothing of a class is meant for readers: not its page, a template for entries, or an entry. */
    private boolean isOutOfSight(App app) {
        return pages.load(app.classPage()).filter(page -> page.info().hidden()).isPresent()
            && app.layout().ownTemplates().stream().noneMatch(pages::exists) && !isOnShownPage(app);
    }

    private boolean isOnShownPage(App app) {
        Dialect dialect = Dialect.of(database);
        Sql objects = Sql.of("select xwo_name from xwikiobjects where {}",
            dialect.in(Sql.of("xwo_classname"), List.of(app.className()))).limit(0, SAMPLE);
        List<String> holders = objects.rows(database).stream().map(row -> (String) row[0]).distinct().toList();
        return !holders.isEmpty() && !Sql.of("select 1 from xwikidoc where {} and xwd_translation = 0 and {}",
            dialect.in(Sql.of("xwd_fullname"), holders), Sql.of("xwd_hidden = false").unindexed())
            .limit(0, 1).rows(database).isEmpty();
    }
}
