package org.xwiki.contrib.xapp.internal.query;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.paging.Match;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;

/** Makes items of what statements found. */
@Component(roles = ItemLoader.class)
@Singleton
public class ItemLoader {
    @Inject
    private Database database;

    @Inject
    private Pages pages;

    @Inject
    private Items items;

    @Inject
    private ExistingPages existing;

    /** By id, in the order of the matches, which the caller may view. One that is gone by now is left out. */
    public Map<Long, Item> load(QueryRun run, App app, Collection<Match> matches, Selection selection) {
        StoredValues values = new StoredValues(database, app, run.source(app), selection);
        Map<Long, StoredValues.Stored> stored = matches.isEmpty() ? Map.of()
            : PlannerHints.BY_KEY.run(database, () -> values.read(matches));
        Set<PageRef> rivals = existing.among(
            matches.stream().flatMap(match -> ItemIds.rivals(app, match.item().page()).stream()).toList());
        Map<Long, Item> found = new LinkedHashMap<>();
        for (Match match : matches) {
            // Making an item may load its page, or ask who may see an email address.
            Deadline.check();
            StoredValues.Stored held = stored.get(match.id());
            if (held != null) {
                ItemRef place = match.item();
                found.put(match.id(), items.of(app, ItemIds.format(app, place, rivals::contains), held.page(),
                    place.number(), Objects.requireNonNullElseGet(held.values(), () -> fromPage(app, place)),
                    selection));
            }
        }
        return found;
    }

    private Map<String, Object> fromPage(App app, ItemRef item) {
        return pages.load(item.page()).flatMap(page -> page.object(app.className(), item.number()))
            .map(PageObject::values).orElse(Map.of());
    }
}
