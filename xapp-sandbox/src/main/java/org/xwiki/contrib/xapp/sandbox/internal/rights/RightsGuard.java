package org.xwiki.contrib.xapp.sandbox.internal.rights;

import java.util.List;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;

/** What XWiki's own listener enforces on a save or a delete: nobody sets or unsets a right that they lack. */
public record RightsGuard(Authorization authorization) {
    /** @param after null for a page that is deleted */
    public void check(PageRef page, Body before, Body after, List<String> actors) {
        Body next = after == null ? Body.EMPTY : after;
        // A page's own rules go with the page.
        List<StoredObject> changed = Stream.concat(before.objects().stream(), next.objects().stream())
            .filter(object -> Rule.GLOBAL_CLASS.equals(object.className())
                || after != null && Rule.PAGE_CLASS.equals(object.className()))
            .filter(object -> !before.objects().contains(object) || !next.objects().contains(object)).toList();
        RequiredRights required = RequiredRights.of(next);
        for (String actor : actors) {
            if (!changed.stream().allMatch(rule -> maySet(actor, rule, page))
                || !required.equals(RequiredRights.of(before)) && !required.heldBy(authorization, actor, page)) {
                throw new XAppException(ErrorCode.FORBIDDEN,
                    "The wiki refused the change to " + page + ": it concerns a right that " + actor + " lacks");
            }
        }
    }

    /** Refuses a new page whose template enforces a right that one of the actors lacks. */
    public void checkTemplate(Body template, PageChange change) {
        for (String actor : change.authorship().actors()) {
            RequiredRights.of(template).lacking(authorization, actor, change.page()).ifPresent(right -> {
                throw change.templateRequires(right, actor);
            });
        }
    }

    private boolean maySet(String user, StoredObject rule, PageRef page) {
        return Rule.levelNames(rule).stream().map(name -> Level.named(name).orElse(Level.PROGRAMMING))
            .allMatch(level -> {
                if (Rule.PAGE_CLASS.equals(rule.className())) {
                    return authorization.has(user, level, page);
                } else if (Names.WIKI_PREFERENCES.equals(page)) {
                    return authorization.has(user, level, List.of(), List.of());
                }
                return !PageRef.PREFERENCES.equals(page.name())
                    || authorization.has(user, level, List.of(), page.spaces());
            });
    }
}
