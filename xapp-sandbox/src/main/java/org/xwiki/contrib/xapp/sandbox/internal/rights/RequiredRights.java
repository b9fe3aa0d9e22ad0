package org.xwiki.contrib.xapp.sandbox.internal.rights;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;

/** The rights that a page says its scripts need. Where it enforces them, they get no others. */
record RequiredRights(boolean enforced, Set<String> levels) {
    static RequiredRights of(Body body) {
        return new RequiredRights(body.enforceRequiredRights(), body.objects("XWiki.RequiredRightClass").stream()
            .map(object -> object.text("level")).collect(Collectors.toSet()));
    }

    boolean heldBy(Authorization authorization, String user, PageRef page) {
        return lacking(authorization, user, page).isEmpty();
    }

    /** One of the enforced rights that a user does not have. */
    Optional<String> lacking(Authorization authorization, String user, PageRef page) {
        return levels.stream().filter(level -> enforced && !switch (level) {
            case "script" -> authorization.has(user, Level.SCRIPT, page);
            case "wiki_admin" -> authorization.mayInSpace(user, Right.ADMIN, List.of());
            case "programming" -> authorization.mayInSpace(user, Right.PROGRAMMING, List.of());
            default -> true;
        }).findFirst();
    }

    boolean cover(Right right) {
        return !enforced || switch (right) {
            case SCRIPT -> levels.contains("script") || cover(Right.ADMIN);
            case ADMIN -> levels.contains("wiki_admin") || cover(Right.PROGRAMMING);
            case PROGRAMMING -> levels.contains("programming");
            default -> true;
        };
    }
}
