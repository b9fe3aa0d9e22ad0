package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemSource;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** Which items of one app the viewers may see, as a condition for statements. It lasts for one request. */
public final class Visibility {
    private final Database database;

    private final ItemsByRulesCache itemsByRules;

    private final ViewVerdicts verdicts;

    private final App app;

    private final ItemSource source;

    private boolean quickTried;

    private ItemCondition condition;

    public Visibility(Database database, ItemsByRulesCache itemsByRules, ViewVerdicts verdicts, App app,
        ItemSource source) {
        this.database = database;
        this.itemsByRules = itemsByRules;
        this.verdicts = verdicts;
        this.app = app;
        this.source = source;
    }

    /** The condition, unless it is quicker for one page of a list to sift the rows that it meets. */
    public Optional<ItemCondition> quickCondition() {
        if (!quickTried && !verdicts.viewers().pageByPage()) {
            quickTried = true;
            Optional<ItemsByRules> items = itemsByRules.find(verdicts.viewers().wiki(), app);
            condition = (items.isEmpty() ? new FewRules(database, verdicts, app, source).within(List.of())
                : items.filter(ItemsByRules::isScattered).map(this::allowedIn)).orElse(null);
        }
        return Optional.ofNullable(condition);
    }

    /** The condition; empty only where the wiki must be asked about every page. */
    public Optional<ItemCondition> condition() {
        if (quickCondition().isEmpty() && !verdicts.viewers().pageByPage()) {
            String wiki = verdicts.viewers().wiki();
            // The many rules may all be in other spaces than the app's.
            Optional<ItemCondition> nearby = app.isPages() || itemsByRules.find(wiki, app).isPresent()
                ? Optional.empty() : new FewRules(database, verdicts, app, source).within(app.layout().entrySpace());
            condition = nearby.orElseGet(() -> allowedIn(itemsByRules.get(wiki, app)));
        }
        return Optional.ofNullable(condition);
    }

    /** Listing what is allowed keeps out a page that is made while this request runs. */
    private ItemCondition allowedIn(ItemsByRules items) {
        return ItemCondition.among(items.groups(database, app).stream()
            .filter(group -> verdicts.allowsAll(group.samples())).flatMapToLong(group -> LongStream.of(group.ids()))
            .toArray());
    }
}
