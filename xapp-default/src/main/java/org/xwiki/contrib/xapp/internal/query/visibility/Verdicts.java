package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.query.hql.Dialect;
import org.xwiki.contrib.xapp.internal.query.hql.Planning;
import org.xwiki.contrib.xapp.internal.query.hql.Row;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Says which pages the actors may view, asking the wiki as seldom as it can. It lasts for one request. */
final class Verdicts {
    /** All that XWiki's stock authorization looks at, so pages alike in this get the same answer. */
    private record Standing(List<Object> spaceRules, List<Object> pageRules, List<String> creators,
        boolean holdsPreferences) {
    }

    private final Database database;
    private final Dialect dialect;
    private final Access access;
    private final Viewers viewers;
    private final Map<Standing, Boolean> settled = new HashMap<>();
    private final Map<Standing, Object> firstAllowed = new HashMap<>();

    Verdicts(Database database, Dialect dialect, Access access, Viewers viewers) {
        this.database = database;
        this.dialect = dialect;
        this.access = access;
        this.viewers = viewers;
    }

    boolean allowsSpace(List<String> space) {
        Deadline.check();
        return viewers.actors().stream().allMatch(actor -> access.mayInSpace(actor, Right.VIEW, space));
    }

    private boolean allowsPage(PageRef page) {
        Deadline.check();
        return viewers.actors().stream().allMatch(actor -> access.may(actor, Right.VIEW, page));
    }

    /** The rows that may be viewed. Their rules are read after them, so a new page is never seen without its own. */
    List<Row> keep(List<Row> rows) {
        if (viewers.pageByPage()) {
            return rows.stream().filter(row -> allowsPage(row.item().page())).toList();
        }
        Rules rules = Planning.SEARCH.run(database, dialect,
            () -> new Rules(database, rows.stream().map(row -> row.item().page()).toList()));
        return rows.stream().filter(row -> allows(row.item().page(), row.creator(), rules)).toList();
    }

    private boolean allows(PageRef page, String creator, Rules rules) {
        List<String> scope = List.of();
        List<Object> spaceRules = new ArrayList<>();
        for (int depth = 1; depth <= page.spaces().size(); depth++) {
            List<Object> found = rules.ofSpace(page.spaces().subList(0, depth));
            if (!found.isEmpty()) {
                scope = page.spaces().subList(0, depth);
                spaceRules.add(found);
            }
        }
        Standing standing = new Standing(spaceRules, rules.ofPage(page), viewers.named(creator),
            page.name().endsWith("Preferences"));
        Boolean known = settled.get(standing);
        boolean byScope = standing.pageRules().isEmpty() && standing.creators().isEmpty();
        Object target = byScope ? scope : page;
        if (known != null || target.equals(firstAllowed.get(standing))) {
            return known == null || known;
        }
        boolean allowed = byScope ? allowsSpace(scope) : allowsPage(page);
        // One yes is not shared: that page may have been opened, or deleted, since its rules were read.
        if (!allowed || firstAllowed.putIfAbsent(standing, target) != null) {
            settled.put(standing, allowed);
        }
        return allowed;
    }
}
