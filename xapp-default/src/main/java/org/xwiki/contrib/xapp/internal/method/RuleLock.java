package org.xwiki.contrib.xapp.internal.method;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Keeps a rule's page from those whose save or deletion would switch the rule off. Hosts ask before either. */
@Component(roles = RuleLock.class)
@Singleton
public class RuleLock {
    /** The class of the objects that give a page its own rights. */
    public static final String RIGHTS = "XWiki.XWikiRights";

    @Inject
    private MethodIndex index;

    @Inject
    private Catalog catalog;

    @Inject
    private Trust trust;

    @Inject
    private Access access;

    /** The reason why a user may not change a page of the current wiki as it is stored now; empty if there is none. */
    public Optional<String> objection(PageRef page, String user) {
        // XWiki rewrites every object of a class whose field is retyped.
        if (page.equals(MethodClass.DEFINITION.reference()) && !access.mayInSpace(user, Right.ADMIN, List.of())) {
            return Optional.of("Every rule depends on " + MethodClass.NAME + ", so only administrators may change it");
        }
        return index.page(page).stream()
            .flatMap(found -> found.current().declarations().stream().map(Declaration::app).distinct()
                .flatMap(id -> index.resolve(id).stream())
                .flatMap(app -> trust.declared(app, found).filter(Declaration::isRule)
                    .filter(rule -> !trust.speaksFor(user, app, page) || !access.may(user, rule.right(), page))))
            .findFirst()
            .map(rule -> "This page holds the rule " + Errors.quote(rule.name()) + ". Changing it takes "
                + rule.right().name().toLowerCase(Locale.ROOT) + " right, and the right to edit the app's class");
    }

    /** The same for a page's rights: on a class they could shut out a rule's author, whose rule is then ignored. */
    public Optional<String> objectionToRights(PageRef page, String user) {
        return catalog.ofClass(page).stream()
            .flatMap(app -> trust.declared(app).stream()
                .filter(each -> each.isRule() && !trust.speaksFor(user, app, each.page())))
            .findFirst()
            .map(rule -> "This app has a rule, so changing the rights of its class takes script right");
    }
}
