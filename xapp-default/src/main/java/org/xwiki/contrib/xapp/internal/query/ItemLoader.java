package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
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

    /** What statements have read of some matches. One that is gone by now has no values. */
    record Read(App app, Collection<Match> matches, Selection selection, Map<Long, StoredValues.Stored> values,
        Set<PageRef> rivals) {
    }

    /** By id, in the order of the matches, which the caller may view. One that is gone by now is left out. */
    public Map<Long, Item> load(QueryRun run, App app, Collection<Match> matches, Selection selection) {
        return items(read(run, app, matches, selection));
    }

    /** This half loads no page and asks for no right. */
    Read read(QueryRun run, App app, Collection<Match> matches, Selection selection) {
        if (matches.isEmpty()) {
            return new Read(app, matches, selection, Map.of(), Set.of());
        }
        StoredValues values = new StoredValues(database, app, run.source(app), selection);
        List<PageRef> rivals = new ArrayList<>();
        matches.forEach(match -> rivals.addAll(ItemIds.rivals(app, match.item().page())));
        // One table, read by its key, leaves the planner nothing to get wrong.
        boolean simple = rivals.isEmpty() && run.index(app).filter(index -> index.holds(selection)).isPresent();
        return (simple ? PlannerHints.SEARCH : PlannerHints.BY_KEY).run(database,
            () -> new Read(app, matches, selection, values.read(matches), existing.among(rivals)));
    }

    Map<Long, Item> items(Read read) {
        App app = read.app();
        Map<Long, Item> found = new LinkedHashMap<>();
        for (Match match : read.matches()) {
            // Making an item may load its page, or ask who may see an email address.
            Deadline.check();
            StoredValues.Stored held = read.values().get(match.id());
            if (held != null) {
                ItemRef place = match.item();
                found.put(match.id(), items.of(app, ItemIds.format(app, place, read.rivals()::contains), held.page(),
                    place.number(), Objects.requireNonNullElseGet(held.values(), () -> fromPage(app, place)),
                    read.selection()));
            }
        }
        return found;
    }

    private Map<String, Object> fromPage(App app, ItemRef item) {
        return pages.load(item.page()).flatMap(page -> page.object(app.className(), item.number()))
            .map(PageObject::values).orElse(Map.of());
    }
}
