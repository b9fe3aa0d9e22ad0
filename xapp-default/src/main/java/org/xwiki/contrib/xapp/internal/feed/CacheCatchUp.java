package org.xwiki.contrib.xapp.internal.feed;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.journal.Journal;
import org.xwiki.contrib.xapp.internal.journal.JournalEntry;
import org.xwiki.contrib.xapp.internal.journal.Subscriptions;
import org.xwiki.contrib.xapp.internal.query.paging.MissingRows;
import org.xwiki.contrib.xapp.internal.query.visibility.ItemsByRulesCache;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Brings this node's caches up to the journal. They hear of a write only after its commit, and on a cluster much
 * later. A feed that went by them meanwhile would pass the write's entry, and stay wrong.
 */
@Component(roles = CacheCatchUp.class)
@Singleton
public class CacheCatchUp {
    /** Of older entries the node has long since heard. */
    private static final int MOST_ENTRIES = 2_000;

    /** By wiki. */
    private final Map<String, Long> reached = new ConcurrentHashMap<>();

    @Inject
    private Database database;

    @Inject
    private Subscriptions subscriptions;

    @Inject
    private Access access;

    @Inject
    private Wiki wiki;

    @Inject
    private ItemsByRulesCache itemsByRules;

    @Inject
    private MissingRows missingRows;

    void catchUp(long head) {
        long last = reached.getOrDefault(wiki.id(), 0L);
        if (last == head) {
            return;
        }
        // The head is behind if another thread has seen a later one, or if the journal has started afresh.
        long after = Math.max(last > head ? 0 : last, head - MOST_ENTRIES);
        for (JournalEntry entry : new Journal(database).between(after, head)) {
            Set<String> classes = new HashSet<>();
            subscriptions.find(entry.feed()).ifPresent(feed -> classes.add(feed.className()));
            if (entry.changesRights()) {
                access.forget(entry.page());
                classes.add(KnownClasses.PAGE_RIGHTS);
            }
            PageChangedEvent change = new PageChangedEvent(wiki.id(), entry.page(), false, classes);
            itemsByRules.onChange(change);
            missingRows.onChange(change);
        }
        reached.put(wiki.id(), head);
    }
}
