package org.xwiki.contrib.xapp.internal.write;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/**
 * Chooses whom a new version runs as. Titles and texts can hold scripts, so it is the least privileged of all who
 * may have had a hand in them.
 */
@Component(roles = Authors.class)
@Singleton
public class Authors {
    /** From the least that a script can do to the most. */
    enum Rank { NONE, SCRIPT, SPACE_ADMIN, WIKI_ADMIN, PROGRAMMING }

    @Inject
    private Access access;

    @Inject
    private Guard guard;

    /** @param former the authors of the text that the version keeps or brings back */
    public Authorship of(PageRef page, Collection<String> former, String comment, boolean minor) {
        List<String> actors = guard.actors();
        Set<String> candidates = new LinkedHashSet<>(actors);
        candidates.addAll(former);
        // The user comes first, and min keeps the first of equals.
        String least = Collections.min(candidates, Comparator.comparing(candidate -> rank(candidate, page)));
        return new Authorship(access.user(), least, actors, comment, minor);
    }

    /** Whether a page's text would run with the same rights after the caller has changed it. */
    public boolean keepsRank(Page page) {
        PageRef reference = page.reference();
        return rank(of(reference, behind(page, true), "", false).effectiveAuthor(), reference)
            .compareTo(rank(page.effectiveAuthor(), reference)) >= 0;
    }

    /** Refuses a version whose author may do less than one of those that its page runs as now. */
    void checkKeepsRank(PageRef page, Authorship next, Collection<String> present) {
        Rank rank = rank(next.effectiveAuthor(), page);
        if (present.stream().anyMatch(author -> rank(author, page).compareTo(rank) > 0)) {
            throw new XAppException(ErrorCode.FORBIDDEN, "The scripts of " + page + " would lose rights, since "
                + next.effectiveAuthor() + " would be their author");
        }
    }

    Rank rank(String user, PageRef page) {
        if (access.may(user, Right.PROGRAMMING, page)) {
            return Rank.PROGRAMMING;
        }
        if (access.may(user, Right.ADMIN, page)) {
            return access.mayInSpace(user, Right.ADMIN, List.of()) ? Rank.WIKI_ADMIN : Rank.SPACE_ADMIN;
        }
        return access.may(user, Right.SCRIPT, page) ? Rank.SCRIPT : Rank.NONE;
    }

    /** Whose text a page holds; its content author counts only where title or content will change hands. */
    public static List<String> behind(Page page, boolean withContent) {
        if (page == null) {
            return List.of();
        }
        return withContent ? List.of(page.effectiveAuthor(), page.contentAuthor()) : List.of(page.effectiveAuthor());
    }
}
