package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/**
 * Tells which rows of a table get an Edit or a Delete button, without loading their pages: XWiki is asked once for all
 * the pages under equal rules. The action itself is checked on its page, as ever.
 */
public final class ActionRights {
    private ActionRights() {
    }

    /** Holds for the given pages only. */
    public static BiPredicate<Right, PageRef> on(Collection<PageRef> pages, Viewers viewers, Database database,
        Access access) {
        BiPredicate<Right, PageRef> ask =
            (right, page) -> viewers.actors().stream().allMatch(actor -> access.may(actor, right, page));
        if (viewers.pageByPage() || pages.isEmpty()) {
            return ask;
        }
        RightsObjects rules = new RightsObjects();
        Map<Object, String> creators = new HashMap<>();
        Set<Object> enforcing = new HashSet<>();
        Sql among = Dialect.of(database).in(Sql.of("xwd_fullname"), pages.stream().map(PageRef::toString).toList());
        PlannerHints.SEARCH.run(database, () -> {
            rules.read(database, RightsObjects.holdersFor(pages));
            Sql.of("select xwd_fullname, xwd_creator, case when xwd_enforce_required_rights = true then 1 end"
                + " from xwikidoc where xwd_translation = 0 and {}", among).forEach(database, row -> {
                    creators.put(row[0], (String) row[1]);
                    if (row[2] != null) {
                        enforcing.add(row[0]);
                    }
                });
            return null;
        });
        Set<String> endings = new ViewVerdicts(database, access, viewers).endings();
        Map<List<Object>, Boolean> known = new HashMap<>();
        return (right, page) -> {
            // Who may edit such a page depends on the rights that it requires, too.
            if (enforcing.contains(page.toString())) {
                return ask.test(right, page);
            }
            PageRules.OfPage place = rules.around(page, creators.get(page.toString()));
            PageRules seen = place.rules().seenBy(endings, viewers.creatorNames());
            return known.computeIfAbsent(List.of(right, seen), key -> seen.followsScope()
                ? viewers.actors().stream().allMatch(actor -> access.mayInSpace(actor, right, place.scope()))
                : ask.test(right, page));
        };
    }
}
