package org.xwiki.contrib.xapp.internal.feed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.Strings;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.journal.Journal;
import org.xwiki.contrib.xapp.internal.journal.JournalEntry;
import org.xwiki.contrib.xapp.internal.query.ExistingPages;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.query.QueryRuns;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Turns entries of the journal into what one caller may be told of them. */
@Component(roles = EntryReader.class)
@Singleton
public class EntryReader {
    @Inject
    private Database database;

    @Inject
    private Listing listing;

    @Inject
    private ExistingPages existing;

    @Inject
    private QueryRuns runs;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Wiki wiki;

    /** What to say of the items that a page has lost. */
    private enum Loss { TELL, KEEP_QUIET, CANNOT_TELL }

    /**
     * Items are read as they are now, so a change can be told before its entry's turn, and again then.
     *
     * @param after the place before the first entry
     * @return empty where xapp cannot tell what the caller has, or may know
     */
    Optional<List<Map<String, Object>>> changes(App app, long after, List<JournalEntry> entries) {
        Map<PageRef, List<JournalEntry>> byPage = new LinkedHashMap<>();
        entries.stream().filter(entry -> !app.templates().contains(entry.page()))
            .forEach(entry -> byPage.computeIfAbsent(entry.page(), page -> new ArrayList<>()).add(entry));
        if (byPage.isEmpty()) {
            return Optional.of(List.of());
        }
        Map<PageRef, List<Item>> listed = listing.onPages(app, byPage.keySet()).stream()
            .collect(Collectors.groupingBy(item -> ItemRef.of(item).orElseThrow().page()));
        Map<PageRef, JournalEntry> earlier = new HashMap<>();
        new Journal(database).latest(FeedStates.id(app), byPage.keySet(), after)
            .forEach(entry -> earlier.put(entry.page(), entry));
        Set<PageRef> rivals = existing.among(byPage.entrySet().stream()
            .filter(each -> each.getValue().stream().anyMatch(entry -> !entry.gone().isEmpty()))
            .flatMap(each -> ItemIds.rivals(app, each.getKey()).stream()).toList());
        List<Map<String, Object>> changes = new ArrayList<>();
        for (PageRef page : byPage.keySet()) {
            List<Item> items = listed.getOrDefault(page, List.of());
            Set<Integer> gone = byPage.get(page).stream().flatMap(entry -> entry.gone().stream())
                .collect(Collectors.toCollection(TreeSet::new));
            items.forEach(item -> gone.remove(ItemRef.of(item).orElseThrow().number()));
            Loss loss = !items.isEmpty() && gone.isEmpty() ? Loss.KEEP_QUIET
                : judge(page, byPage.get(page), earlier.get(page), !gone.isEmpty());
            if (loss == Loss.CANNOT_TELL) {
                return Optional.empty();
            } else if (loss == Loss.TELL) {
                gone.forEach(number -> changes.add(
                    Feed.change(ItemIds.format(app, new ItemRef(page, number), rivals::contains), null)));
            }
            items.forEach(item -> changes.add(Feed.change(item.getId(), item)));
        }
        return movesShortIds(app, entries) ? Optional.empty() : Optional.of(changes);
    }

    /**
     * For a page that has lost items, or of which the caller is shown none. The wiki can be asked only about today's
     * rules, so a page's own former rules leave it open whether the caller could view it.
     *
     * @param earlier the page's last entry before these, or null. It knows better than a writer that began from an old
     *     version
     */
    private Loss judge(PageRef page, List<JournalEntry> entries, JournalEntry earlier, boolean lostItems) {
        if (guard.isAdministrator()) {
            return Loss.TELL;
        } else if (runs.viewers().pageByPage()) {
            // Something other than rules may decide, such as the page's content.
            return Loss.CANNOT_TELL;
        }
        Set<Long> rules = entries.stream().flatMap(entry -> Stream.of(entry.rulesBefore(), entry.rulesAfter()))
            .collect(Collectors.toCollection(HashSet::new));
        if (earlier != null) {
            rules.add(earlier.rulesAfter());
        }
        rules.remove(JournalEntry.NO_PAGE);
        if (rules.size() > 1 || lostItems && !rules.contains(JournalEntry.NO_RULES)) {
            return Loss.CANNOT_TELL;
        } else if (lostItems
            && guard.actors().stream().allMatch(actor -> access.mayInSpace(actor, Right.VIEW, page.spaces()))) {
            return guard.may(Right.VIEW, page) ? Loss.TELL : Loss.CANNOT_TELL;
        }
        // Creating a page can give the right to view it.
        return entries.stream().map(entry -> Strings.CS.removeStart(entry.creator(), wiki.id() + ':'))
            .anyMatch(creator -> !creator.equals(Access.GUEST) && guard.actors().contains(creator))
            ? Loss.CANNOT_TELL : Loss.KEEP_QUIET;
    }

    /** Whether a page has come or gone that decides if another page's items have a short id. */
    private boolean movesShortIds(App app, List<JournalEntry> entries) {
        List<PageRef> others = entries.stream().filter(JournalEntry::createsOrDeletes).map(JournalEntry::page)
            .flatMap(page -> Stream.of(page.displayName(), page.name())
                .flatMap(name -> ItemIds.candidates(app, name).stream())
                .filter(other -> ItemIds.rivals(app, other).contains(page))).distinct().toList();
        return !others.isEmpty()
            && (!existing.among(others).isEmpty() || new Journal(database).namesAny(FeedStates.id(app), others));
    }
}
