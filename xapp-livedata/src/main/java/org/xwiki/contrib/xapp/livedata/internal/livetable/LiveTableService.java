package org.xwiki.contrib.xapp.livedata.internal.livetable;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.livedata.internal.table.Display;
import org.xwiki.contrib.xapp.livedata.internal.table.Html;
import org.xwiki.contrib.xapp.platform.internal.RefusalScript;
import org.xwiki.script.service.ScriptService;
import org.xwiki.user.CurrentUserReference;
import org.xwiki.user.UserProperties;
import org.xwiki.user.UserPropertiesResolver;
import org.xwiki.user.UserType;

import com.xpn.xwiki.XWikiContext;

/** All the work of the page {@code XApp.LiveTableResults}, which alone is meant to call it. */
@Component
@Named("xappLiveTable")
@Singleton
public class LiveTableService implements ScriptService {
    @Inject
    private Provider<XWikiContext> contexts;

    @Inject
    private Catalog catalog;

    @Inject
    private XAppManager manager;

    @Inject
    private MatchingPages pages;

    @Inject
    private Items items;

    @Inject
    private Guard guard;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private UserPropertiesResolver users;

    @Inject
    private Provider<Display> displays;

    /** The JSON that answers the current request. An error sets the status too, and comes as a table with no rows. */
    @SuppressWarnings("deprecation")
    public String results() {
        XWikiContext context = contexts.get();
        // Not the container's request, which Live Data leaves as it is when it calls a result page.
        var request = context.getRequest();
        Map<String, Object> answer = new LinkedHashMap<>(
            Map.of("totalrows", 0, "returnedrows", 0, "offset", 1, "rows", List.of()));
        answer.put("reqNo", NumberUtils.toInt(request.getParameter("reqNo")));
        try {
            if (StringUtils.isEmpty(request.getParameter("classname"))) {
                throw Errors.badRequest("xapp's result page needs the table's option className");
            }
            fill(answer, new LiveTableQuery(catalog.get(request.getParameter("classname")), request::getParameterValues,
                pages, items));
        } catch (XAppException e) {
            context.getResponse().setStatus(e.getCode().getStatus());
            context.getResponse().setHeader(RefusalScript.HEADER, RefusalScript.encode(e.getMessage()));
            answer.putAll(e.toMap());
        }
        return Json.write(answer);
    }

    private void fill(Map<String, Object> answer, LiveTableQuery query) {
        App app = query.app();
        UserProperties user = users.resolve(CurrentUserReference.INSTANCE);
        Filter scope = query.scope(user.displayHiddenDocuments());
        Filter filter = scope.and(query.filter());
        List<String> tags = query.columns().contains("tag") ? List.of() : query.values("tag");
        if (!tags.isEmpty() || query.text("tagcloud").equals("true")) {
            TagCloud cloud = new TagCloud(app, scope, pages, database);
            filter = tags.isEmpty() ? filter : filter.and(cloud.having(tags));
            cloud.addTo(answer, filter);
        }
        LiveTableRows rows = new LiveTableRows(app, query.columns(), displays.get(), new LiveTableRows.Reader(
            guard.isAdministrator(), user.getType() == UserType.ADVANCED, page -> guard.may(Right.VIEW, page),
            Html.text(wiki.translate(query.text("transprefix") + "emptyvalue").orElse("-"))));
        ItemList found = manager.getApp(app.id()).find(rows.reading(query.page(filter)));
        answer.put("rows", rows.of(found));
        answer.put("totalrows", found.getTotal());
        answer.put("returnedrows", found.size());
        answer.put("offset", query.offset() + 1);
    }
}
