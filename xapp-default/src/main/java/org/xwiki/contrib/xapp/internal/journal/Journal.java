package org.xwiki.contrib.xapp.internal.journal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * The statements on {@code xapp_journal}. Writers add entries with no place, and never wait for each other. Readers
 * then number those that are committed, under a lock, so that no entry can turn up behind a reader's cursor.
 */
public record Journal(SqlRunner database) {
    private static final String COLUMNS =
        "xn_place, xn_feed, xn_page, xn_rules_before, xn_rules_after, xn_creator, xn_kept, xn_gone";

    /**
     * What a poll needs to know first.
     *
     * @param head the last place that was given
     * @param pruned the last place that is forgotten
     * @param used when the feed was last asked, give or take a day
     */
    public record State(long head, long pruned, boolean hasUnnumbered, long secret, long used) {
    }

    /** Empty if the feed has no subscription. */
    public Optional<State> state(long feed) {
        return Sql.of("select xs_head, xs_pruned, (select min(xn_place) from xapp_journal), xu_secret, xu_used"
            + " from xapp_journal_state cross join xapp_subscriptions where xu_id = {}", feed).rows(database).stream()
            .findFirst().map(row -> new State((Long) row[0], (Long) row[1], Long.valueOf(0).equals(row[2]),
                (Long) row[3], (Long) row[4]));
    }

    /** @param entries each with what it adds to its feed's sum; see {@link PageSums} */
    void add(List<Map.Entry<JournalEntry, Long>> entries) {
        long now = System.currentTimeMillis();
        Sql.of("insert into xapp_journal (" + COLUMNS + ", xn_page_key, xn_time, xn_delta)"
            + " values (0, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)").batch(database, entries.stream().map(each -> {
                JournalEntry entry = each.getKey();
                return List.<Object>of(entry.feed(), entry.page().toString(), entry.rulesBefore(), entry.rulesAfter(),
                    entry.creator(), entry.kept(), StringUtils.join(entry.gone(), ','), key(entry.page()), now,
                    each.getValue());
            }).toList());
    }

    /** Gives a place to every entry that is committed by now. */
    public static void number(Database database) {
        for (boolean more = true; more;) {
            more = database.write(new Journal(database)::numberSome);
        }
    }

    /** A page's entries are made under the lock on its row, so their ids are in the order of its versions. */
    private boolean numberSome() {
        Locking locking = new Locking(database.kind());
        locking.write(Sql.of("update xapp_journal_state set xs_head = xs_head")).update(database);
        long head = (Long) Sql.of("select xs_head from xapp_journal_state").rows(database).get(0)[0];
        List<List<Object>> places = new ArrayList<>();
        Map<Long, Long> deltas = new TreeMap<>();
        for (Object[] row : Sql.of("select xn_id, xn_feed, xn_delta from xapp_journal where xn_place = 0"
            + " order by xn_id").limit(0, Sql.LONGEST_LIST).rows(database)) {
            places.add(List.of(++head, row[0]));
            deltas.merge((Long) row[1], (Long) row[2], Long::sum);
        }
        locking.write(Sql.of("update xapp_journal set xn_place = ? where xn_id = ?")).batch(database, places);
        locking.write(Sql.of("update xapp_journal_state set xs_head = {}", head)).update(database);
        SubscriptionTable subscriptions = new SubscriptionTable(database);
        Optional.ofNullable(deltas.remove(JournalEntry.SPACE_RULES)).ifPresent(delta ->
            subscriptions.feedsUnusedSince(Long.MAX_VALUE).forEach(feed -> deltas.merge(feed, delta, Long::sum)));
        deltas.forEach(subscriptions::addToSum);
        return places.size() == Sql.LONGEST_LIST;
    }

    /** A feed's first entries in a range, which leaves out its start. */
    public List<JournalEntry> between(long feed, long after, long last, int limit) {
        return read(Sql.of("xn_feed = {} and xn_place > {} and xn_place <= {} order by xn_place", feed, after, last)
            .limit(0, limit));
    }

    /** The same for all feeds. */
    public List<JournalEntry> between(long after, long last) {
        return read(Sql.of("xn_place > {} and xn_place <= {}", after, last));
    }

    /** For each of some pages, a feed's last entry up to a place. */
    public List<JournalEntry> latest(long feed, Collection<PageRef> pages, long last) {
        List<Long> places = Sql.of("select max(xn_place) from xapp_journal where {} and {} group by xn_page_key",
            isAmong(pages), Sql.of("xn_feed = {} and xn_place between 1 and {}", feed, last).unindexed())
            .rows(database).stream().map(row -> (Long) row[0]).toList();
        return places.isEmpty() ? List.of() : read(Sql.in(Sql.of("xn_place"), places));
    }

    public boolean namesAny(long feed, Collection<PageRef> pages) {
        return exists(Sql.all(isAmong(pages), Sql.of("xn_feed = {}", feed).unindexed()));
    }

    /** The preferences that have changed after a place, those with no place yet included. */
    public Set<PageRef> spaceRulesAfter(long place) {
        return read(since(JournalEntry.SPACE_RULES, place)).stream().map(JournalEntry::page)
            .collect(Collectors.toSet());
    }

    public boolean hasEntryIn(List<String> space, long feed, long after) {
        return exists(Sql.all(since(feed, after), Dialect.of(database).within(Sql.of("xn_page"), space)));
    }

    /** Forgets the oldest entries from before a time, and says whether more may be left. */
    boolean pruneSome(long before) {
        List<Object[]> old = Sql.of("select xn_id, xn_place, xn_time from xapp_journal where xn_place > 0"
            + " order by xn_place").limit(0, Sql.LONGEST_LIST).rows(database).stream()
            .takeWhile(row -> (Long) row[2] < before).toList();
        if (!old.isEmpty()) {
            Object last = old.get(old.size() - 1)[1];
            // Another node may have got further.
            new Locking(database.kind()).write(
                Sql.of("update xapp_journal_state set xs_pruned = {} where xs_pruned < {}", last, last))
                .update(database);
            new JournalTables(database).delete("xapp_journal", "xn_id", old);
        }
        return old.size() == Sql.LONGEST_LIST;
    }

    private static Sql since(long feed, long place) {
        return Sql.of("(xn_feed = {} and xn_place = 0 or xn_feed = {} and xn_place > {})", feed, feed, place);
    }

    private Sql isAmong(Collection<PageRef> pages) {
        return Dialect.of(database).among(Sql.of("xn_page_key"), pages.stream().map(Journal::key).toList());
    }

    private static long key(PageRef page) {
        return Hashes.of(List.of(page.toString()));
    }

    private boolean exists(Sql condition) {
        return !Sql.of("select 1 from xapp_journal where {}", condition).limit(0, 1).rows(database).isEmpty();
    }

    private List<JournalEntry> read(Sql condition) {
        return Sql.of("select " + COLUMNS + " from xapp_journal where {}", condition).rows(database).stream()
            .map(row -> new JournalEntry((Long) row[0], (Long) row[1], PageRef.parse((String) row[2]), (Long) row[3],
                (Long) row[4], (String) row[5], (Integer) row[6],
                Stream.of(StringUtils.split((String) row[7], ',')).map(Integer::valueOf).toList())).toList();
    }
}
