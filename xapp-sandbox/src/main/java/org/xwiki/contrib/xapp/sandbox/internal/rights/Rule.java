package org.xwiki.contrib.xapp.sandbox.internal.rights;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.sandbox.internal.page.ListText;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;

/**
 * Allows or denies some rights.
 *
 * @param users the users and the groups: a group's page can be a user too
 */
record Rule(boolean allow, Set<Level> levels, Set<String> users, Set<String> groups) {
    static final String PAGE_CLASS = "XWiki.XWikiRights";
    static final String GLOBAL_CLASS = "XWiki.XWikiGlobalRights";

    /** A rule that names nobody counts for nothing. */
    static Optional<Rule> of(StoredObject object, boolean withoutEdit) {
        Set<Level> levels = EnumSet.noneOf(Level.class);
        levelNames(object).forEach(name -> Level.named(name).ifPresent(levels::add));
        if (withoutEdit) {
            levels.remove(Level.EDIT);
        }
        Set<String> groups = names(object.text("groups"));
        Set<String> users = names(object.text("users"));
        users.addAll(groups);
        return users.isEmpty() ? Optional.empty()
            : Optional.of(new Rule("1".equals(object.text("allow")), levels, users, groups));
    }

    static List<String> levelNames(StoredObject object) {
        return ListText.names(object.text("levels"), ",");
    }

    private static Set<String> names(String text) {
        return ListText.names(text, ",").stream().map(Names::user).collect(Collectors.toCollection(HashSet::new));
    }
}
