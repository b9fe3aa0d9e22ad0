package org.xwiki.contrib.xapp.sandbox.internal.rights;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** What users may do, from the rights objects on pages. It reads cached pages, so a check runs no query. */
public final class Authorization {
    private final PageStore store;
    private final Groups groups;

    public Authorization(PageStore store, Database database) {
        this.store = store;
        this.groups = new Groups(store, database);
    }

    public boolean may(String user, Right right, PageRef page) {
        return has(user, Level.of(right), page) && (right != Right.EDIT
            || store.find(page).map(found -> RequiredRights.of(found.body()).heldBy(this, user, page)).orElse(true));
    }

    public Set<String> groupsOf(String user) {
        return groups.of(Names.user(user));
    }

    public boolean mayInSpace(String user, Right right, List<String> spaces) {
        return has(user, Level.of(right), List.of(), spaces);
    }

    /** Whether a script on a page has a right: its author must, and the page must not have given it up. */
    public boolean scriptMay(String author, Right right, PageRef page) {
        return may(author, right, page)
            && store.find(page).map(found -> RequiredRights.of(found.body()).cover(right)).orElse(true);
    }

    boolean has(String user, Level level, PageRef page) {
        boolean preferences = PageRef.PREFERENCES.equals(page.name()) || Names.WIKI_PREFERENCES.equals(page);
        List<Rule> rules = new ArrayList<>();
        if (preferences) {
            // Allowed to nobody, so that only administrators edit the pages that hold rights.
            rules.add(new Rule(true, Set.of(Level.EDIT), Set.of(), Set.of()));
        }
        store.find(page).map(found -> found.revision().creator()).filter(creator -> !Access.GUEST.equals(creator))
            .ifPresent(creator -> rules.add(new Rule(true, Set.of(Level.CREATOR), Set.of(creator), Set.of())));
        rules.addAll(rules(page, Rule.PAGE_CLASS, preferences));
        return has(user, level, rules, page.spaces());
    }

    boolean has(String user, Level level, List<Rule> pageRules, List<String> spaces) {
        String name = Names.user(user);
        if (Names.SUPERADMIN.equals(name)) {
            return true;
        }
        Verdicts verdicts = new Verdicts(name, groups.of(name));
        verdicts.add(pageRules, Level.ON_PAGE);
        for (int depth = spaces.size(); depth > 0; depth--) {
            PageRef preferences = new PageRef(spaces.subList(0, depth), PageRef.PREFERENCES);
            verdicts.add(rules(preferences, Rule.GLOBAL_CLASS, false), Level.ON_SPACE);
        }
        verdicts.add(rules(Names.WIKI_PREFERENCES, Rule.GLOBAL_CLASS, false), Level.ON_WIKI);
        return verdicts.allows(level) && !(Access.GUEST.equals(name) && needsSignIn(level, spaces));
    }

    /** The "prevent unregistered users" settings: the wiki's, and that of the nearest space with one. */
    private boolean needsSignIn(Level level, List<String> spaces) {
        String key = "authenticate_" + level.name().toLowerCase(Locale.ROOT);
        String ofSpace = "";
        for (int depth = spaces.size(); depth > 0 && ofSpace.isEmpty(); depth--) {
            ofSpace = store.preference(new PageRef(spaces.subList(0, depth), PageRef.PREFERENCES), key);
        }
        return Stream.of(store.preference(Names.WIKI_PREFERENCES, key), ofSpace)
            .anyMatch(value -> "1".equals(value) || "yes".equalsIgnoreCase(value));
    }

    private List<Rule> rules(PageRef page, String className, boolean withoutEdit) {
        return store.objects(page, className).stream().flatMap(object -> Rule.of(object, withoutEdit).stream())
            .toList();
    }
}
