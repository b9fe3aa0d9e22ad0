package org.xwiki.contrib.xapp.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.app.TechnicalClasses;
import org.xwiki.contrib.xapp.internal.bulk.suggest.Suggestions;
import org.xwiki.contrib.xapp.internal.definition.AppCreator;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Finds apps in the catalog. */
@Component
@Singleton
public class DefaultXAppManager implements XAppManager {
    @Inject
    private Provider<Suggestions> suggestions;

    @Inject
    private Catalog catalog;

    @Inject
    private TechnicalClasses technicalClasses;

    @Inject
    private Wiki wiki;

    @Inject
    private Provider<DefaultApplication> applications;

    @Inject
    private Provider<AppCreator> creator;

    @Override
    public List<Map<String, Object>> getApps() {
        return getApps(Map.of());
    }

    @Override
    public List<Map<String, Object>> getApps(Map<String, ?> options) {
        List<App> apps = catalog.list(new Options(options, "all").flag("all"));
        Set<String> technical = technicalClasses.among(apps);
        return apps.stream().map(app -> summary(app, technical.contains(app.id()))).toList();
    }

    private Map<String, Object> summary(App app, boolean technical) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("id", app.id());
        summary.put("title", catalog.title(app));
        summary.put("className", app.className());
        summary.put("technical", technical);
        return summary;
    }

    @Override
    public Application getApp(String id) {
        return applications.get().bind(catalog.get(id));
    }

    @Override
    public Application getCurrent() {
        return wiki.currentPage().flatMap(catalog::ofPage).map(app -> getApp(app.id())).orElse(null);
    }

    @Override
    public Map<String, Object> createApp(Map<String, ?> definition) {
        return creator.get().create(definition);
    }

    @Override
    public Map<String, Object> suggestApp(Object source, Map<String, ?> options) {
        return suggestions.get().of(source, options);
    }
}
