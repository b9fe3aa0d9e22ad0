package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import org.apache.commons.lang3.ArrayUtils;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * Which rules each item of one app stands under; the same for every caller. It holds no verdict. Page events tell it
 * what to read again. They can be late, as from another node, so each use also compares the sum of the ids of the items
 * and rights objects with the database's. An id is a hash of its object's reference, so any new or deleted one shows.
 */
final class ItemsByRules {
    /** Past this many changed pages it is quicker to read everything. */
    private static final int MOST_CHANGES = 5_000;

    /** The items on one page. */
    private record Entry(long[] ids, String creator) {
    }

    /** With a lock of its own, so that no save waits for a statement. */
    private final Set<String> changed = new HashSet<>();

    private final NavigableMap<String, Entry> entries = new TreeMap<>();

    private final RightsObjects rules = new RightsObjects();

    private final PageGroups groups = new PageGroups();

    private long idSum;

    /** False until everything has been read, and again if reading fails halfway. */
    private boolean whole;

    private volatile boolean scattered;

    /** False once so much has changed that it is better to start again. */
    boolean note(String page) {
        synchronized (changed) {
            changed.add(page);
            return changed.size() < MOST_CHANGES;
        }
    }

    /** Whether, when last used, no one set of rules covered half of the items. */
    boolean isScattered() {
        return scattered;
    }

    /** The items as they are now, by their rules. */
    synchronized List<PageGroups.Group> groups(Database database, App app) {
        boolean known = whole;
        whole = false;
        long expected = known ? idSum(database, app) : 0;
        Set<String> pages;
        synchronized (changed) {
            pages = Set.copyOf(changed);
            changed.clear();
        }
        if (!known) {
            readAll(database, app);
        } else {
            read(database, app, pages);
            if (idSum != expected) {
                read(database, app, differing(database, app));
            }
        }
        whole = true;
        scattered = groups.isScattered();
        return groups.current();
    }

    private static long idSum(Database database, App app) {
        return PlannerHints.search(database, Sql.of("select sum({}) {} union all select sum(r.xwo_id) {}", id(app),
            items(app, false, Sql.TRUE), ruleObjects())).stream().filter(row -> row[0] != null)
            .mapToLong(row -> ((Number) row[0]).longValue()).sum();
    }

    private long idSum(String page) {
        return rules.idSum(page) + (entries.containsKey(page) ? LongStream.of(entries.get(page).ids()).sum() : 0);
    }

    /** The pages on which the database has other items or rights objects than are known here. */
    private Set<String> differing(Database database, App app) {
        Map<String, Long> sums = new HashMap<>();
        PlannerHints.search(database, Sql.of("select {}, {} {} union all select r.xwo_name, r.xwo_id {}",
            page(app), id(app), items(app, false, Sql.TRUE), ruleObjects()),
            row -> sums.merge((String) row[0], (Long) row[1], Long::sum));
        return Stream.of(sums.keySet(), entries.keySet(), rules.pages()).flatMap(Set::stream)
            .filter(page -> sums.getOrDefault(page, 0L) != idSum(page)).collect(Collectors.toSet());
    }

    private void readAll(Database database, App app) {
        entries.clear();
        groups.clear();
        load(database, app, null);
        idSum = entries.values().stream().flatMapToLong(entry -> LongStream.of(entry.ids())).sum()
            + rules.pages().stream().mapToLong(rules::idSum).sum();
        entries.keySet().forEach(this::regroup);
    }

    private void read(Database database, App app, Set<String> pages) {
        if (pages.size() > MOST_CHANGES) {
            readAll(database, app);
        } else if (!pages.isEmpty()) {
            Map<String, List<RightsObject>> spaceRules =
                pages.stream().collect(Collectors.toMap(page -> page, rules::ofSpace));
            idSum -= pages.stream().mapToLong(this::idSum).sum();
            pages.forEach(entries::remove);
            load(database, app, pages);
            idSum += pages.stream().mapToLong(this::idSum).sum();
            for (String page : pages) {
                regroup(page);
                if (!spaceRules.get(page).equals(rules.ofSpace(page))) {
                    // A slash is the character after the dot.
                    PageRef.tryParse(page).map(PageRef::space)
                        .ifPresent(space -> entries.subMap(space + '.', space + '/').keySet().forEach(this::regroup));
                }
            }
        }
    }

    /** Rules are read after items, so that a new page is never seen without its own. */
    private void load(Database database, App app, Set<String> pages) {
        Sql among = pages == null ? Sql.TRUE : Dialect.of(database).in(page(app), pages);
        PlannerHints.SEARCH.run(database, () -> {
            Sql.of("select {}, {}, d.xwd_creator {}", page(app), id(app), items(app, true, among)).forEach(database,
                row -> entries.merge((String) row[0], new Entry(new long[] {(Long) row[1]},
                    Objects.toString(row[2], "").intern()),
                    (one, other) -> new Entry(ArrayUtils.addAll(one.ids(), other.ids()), one.creator())));
            rules.read(database, pages);
            return null;
        });
    }

    private void regroup(String page) {
        Deadline.check();
        Entry entry = entries.get(page);
        Optional<PageRef> reference = entry == null ? Optional.empty() : PageRef.tryParse(page);
        if (reference.isEmpty()) {
            groups.remove(page);
        } else {
            groups.put(page, rules.around(reference.get(), entry.creator()), entry.ids());
        }
    }

    private static Sql id(App app) {
        return Sql.of(app.isPages() ? "d.xwd_id" : "o.xwo_id");
    }

    private static Sql page(App app) {
        return Sql.of(app.isPages() ? "d.xwd_fullname" : "o.xwo_name");
    }

    private static Sql items(App app, boolean withPage, Sql among) {
        if (app.isPages()) {
            return Sql.of("from xwikidoc d where d.xwd_translation = 0 and {}", among);
        }
        Dialect dialect = new Dialect(app.context().database());
        return Sql.of("from xwikiobjects o {} where {} and {}", !withPage ? Sql.of("")
            : Sql.of("left join xwikidoc d on {} and d.xwd_translation = 0",
                dialect.same(Sql.of("d.xwd_fullname"), page(app))),
            dialect.in(Sql.of("o.xwo_classname"), List.of(app.className())), among);
    }

    private static Sql ruleObjects() {
        return Sql.of("from xwikiobjects r where {}", RightsObjects.IS_RULE);
    }
}
