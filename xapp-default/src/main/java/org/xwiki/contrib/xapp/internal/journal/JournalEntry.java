package org.xwiki.contrib.xapp.internal.journal;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PageWrite;

/**
 * That a page was written. It holds no values: a feed reads those as they are when it is asked.
 *
 * @param place its number in the order that readers go by; 0 until it has one
 * @param feed the subscription; {@link #SPACE_RULES} if the page holds the rules of a space
 * @param rulesBefore a hash of the page's own rights objects, {@link #NO_RULES} or {@link #NO_PAGE}
 * @param creator who had created the page, if it has lost items or has another creator now; else empty
 * @param kept how many items the page has now
 * @param gone the numbers of the items that it has lost
 */
public record JournalEntry(long place, long feed, PageRef page, long rulesBefore, long rulesAfter, String creator,
    int kept, List<Integer> gone) {

    public static final long SPACE_RULES = 0;

    public static final long NO_RULES = 0;

    public static final long NO_PAGE = -1;

    static JournalEntry ofSpaceRules(PageRef preferences) {
        return new JournalEntry(0, SPACE_RULES, preferences, NO_RULES, NO_RULES, "", 0, List.of());
    }

    static JournalEntry of(Subscription feed, PageWrite write) {
        Set<Integer> kept = ItemEvent.objects(write.after(), feed.className()).keySet();
        List<Integer> gone = ItemEvent.objects(write.before(), feed.className()).keySet().stream()
            .filter(number -> !kept.contains(number)).toList();
        boolean sameCreator = write.versions().map(page -> page.info().creator()).distinct().count() == 1;
        return new JournalEntry(0, feed.id(), write.page(), rules(write.before()), rules(write.after()),
            gone.isEmpty() && sameCreator ? "" : write.before().info().creator(), kept.size(), gone);
    }

    static long rules(Page page) {
        if (page == null) {
            return NO_PAGE;
        }
        List<String> rules = page.objects(KnownClasses.PAGE_RIGHTS).stream()
            .map(rule -> Stream.of("allow", "levels", "users", "groups").map(rule::text).toList().toString()).sorted()
            .toList();
        return rules.isEmpty() ? NO_RULES : Hashes.of(rules);
    }

    public boolean createsOrDeletes() {
        return rulesBefore == NO_PAGE || rulesAfter == NO_PAGE;
    }

    /** Whether what a node has cached about who may view the page can be wrong now. */
    public boolean changesRights() {
        return feed == SPACE_RULES || !creator.isEmpty()
            || Math.max(NO_RULES, rulesBefore) != Math.max(NO_RULES, rulesAfter);
    }
}
