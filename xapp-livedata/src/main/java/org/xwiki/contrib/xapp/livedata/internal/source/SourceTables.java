package org.xwiki.contrib.xapp.livedata.internal.source;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.query.resolve.QueryResolver;

/** Reads a source's parameters, which come from the browser, and checks that the user may view the app. */
@Component(roles = SourceTables.class)
@Singleton
public class SourceTables {
    static final String APP = "app";

    /** Set with the table's configuration, as a JSON list; see {@link SourceTable#shownAsHtml}. */
    static final String HTML = "html";

    @Inject
    private Catalog catalog;

    @Inject
    private XAppManager manager;

    @Inject
    private QueryResolver resolver;

    SourceTable open(Map<String, Object> parameters) {
        String id = text(parameters, APP);
        Application application = id.isEmpty() ? manager.getCurrent() : manager.getApp(id);
        if (application == null) {
            throw Errors.badRequest("This page is in no app, so name one, as in sourceParameters=\"app=Tickets\"");
        }
        App app = catalog.get(application.getId());
        String query = text(parameters, "query");
        Filter fixed = query.isBlank() ? Filter.EVERYTHING : Filter.parse(query, Map.of());
        String html = text(parameters, HTML);
        Set<String> shownAsHtml = !html.isEmpty() && Json.parse(html, "The parameter html") instanceof List<?> all
            ? all.stream().map(String::valueOf).collect(Collectors.toSet()) : Set.of();
        return new SourceTable(app, application, fixed, resolver.resolve(app, ItemQuery.where(fixed)).names(),
            shownAsHtml);
    }

    private static String text(Map<String, Object> parameters, String name) {
        Object value = parameters.get(name);
        if (value instanceof Collection) {
            throw Errors.badRequest("The source parameter " + name + " is given more than once");
        }
        return Objects.toString(value, "");
    }
}
