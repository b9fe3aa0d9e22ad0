package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Says which pages the actors may view, asking the wiki as seldom as it can. It lasts for one request. */
public final class ViewVerdicts {
    private final Database database;

    private final Access access;

    private final Viewers viewers;

    private final Map<PageRules, Boolean> settled = new HashMap<>();

    private final Map<PageRules, Object> firstAllowed = new HashMap<>();

    /** The endings of the names of the actors and their groups, once they are needed. */
    private Set<String> endings;

    public ViewVerdicts(Database database, Access access, Viewers viewers) {
        this.database = database;
        this.access = access;
        this.viewers = viewers;
    }

    Viewers viewers() {
        return viewers;
    }

    /**
     * A test of which of these pages may be viewed. Call it after finding the pages, so that a new one is never seen
     * without its rules.
     */
    public Predicate<PageRef> sieve(Collection<PageRef> pages) {
        if (viewers.pageByPage() || pages.isEmpty()) {
            return this::allowsPage;
        }
        RightsObjects rules = new RightsObjects();
        Map<Object, String> creators = new HashMap<>();
        Dialect dialect = Dialect.of(database);
        PlannerHints.SEARCH.run(database, () -> {
            rules.read(database, RightsObjects.holdersFor(pages));
            Sql.of("select xwd_fullname, xwd_creator from xwikidoc where xwd_translation = 0 and {} and {}",
                dialect.in(Sql.of("xwd_creator"), viewers.creatorNames()),
                dialect.in(Sql.of("xwd_fullname"), pages.stream().map(PageRef::toString).toList()))
                .forEach(database, row -> creators.put(row[0], (String) row[1]));
            return null;
        });
        return page -> allowsAll(List.of(rules.around(page, creators.get(page.toString()))));
    }

    /** Whether pages under the same rules may be viewed, given one or two of them to ask about. */
    boolean allowsAll(List<PageRules.OfPage> samples) {
        PageRules rules = samples.get(0).rules().seenBy(endings(), viewers.creatorNames());
        Boolean known = settled.get(rules);
        return known != null ? known : samples.stream().allMatch(page -> allows(page, rules));
    }

    private boolean allows(PageRules.OfPage page, PageRules rules) {
        Boolean known = settled.get(rules);
        Object target = rules.followsScope() ? page.scope() : page.reference();
        if (known != null || target.equals(firstAllowed.get(rules))) {
            return known == null || known;
        }
        boolean allowed = rules.followsScope() ? allowsSpace(page.scope()) : allowsPage(page.reference());
        // One yes is not shared: that page may have been opened, or deleted, since its rules were read.
        if (!allowed || firstAllowed.putIfAbsent(rules, target) != null) {
            settled.put(rules, allowed);
        }
        return allowed;
    }

    boolean allowsSpace(List<String> space) {
        Deadline.check();
        return viewers.actors().stream().allMatch(actor -> access.mayInSpace(actor, Right.VIEW, space));
    }

    private boolean allowsPage(PageRef page) {
        Deadline.check();
        return viewers.actors().stream().allMatch(actor -> access.may(actor, Right.VIEW, page));
    }

    Set<String> endings() {
        if (endings == null) {
            endings = viewers.actors().stream()
                .flatMap(actor -> Stream.concat(Stream.of(actor), access.groups(actor).stream()))
                .map(name -> RightsObject.Subject.of(name).ending()).collect(Collectors.toSet());
        }
        return endings;
    }
}
