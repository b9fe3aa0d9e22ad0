package org.xwiki.contrib.xapp.internal.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Tells an author what keeps the methods and rules of a page from running. */
@Component(roles = MethodErrors.class)
@Singleton
public class MethodErrors {
    @Inject
    private MethodIndex index;

    @Inject
    private Trust trust;

    @Inject
    private Methods methods;

    @Inject
    private Languages languages;

    @Inject
    private RuleFailures failures;

    @Inject
    private Catalog catalog;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Wiki wiki;

    /** For each declaration at fault, its {@code objectNumber}, {@code name} and {@code error}. It takes edit right. */
    public List<Map<String, Object>> on(String reference) {
        PageRef page = ItemIds.page(reference, wiki.id());
        String what = "the page " + Errors.quote(reference);
        guard.check(Right.VIEW, page, what);
        guard.check(Right.EDIT, page, what);
        List<Map<String, Object>> errors = new ArrayList<>();
        for (Declaration each : index.page(page).map(found -> found.current().declarations()).orElse(List.of())) {
            try {
                check(each);
            } catch (BadDeclaration e) {
                Map<String, Object> error = new LinkedHashMap<>();
                error.put("objectNumber", each.number());
                error.put("name", each.name());
                error.put("error", e.getMessage());
                errors.add(error);
            }
        }
        return errors;
    }

    private void check(Declaration declaration) {
        App app = index.resolve(declaration.app()).filter(catalog::mayView).orElseThrow(() ->
            new BadDeclaration("There is no app " + Errors.quote(declaration.app()) + " that you may view"));
        trust.check(declaration, app);
        declaration.signature(app.context());
        if (!declaration.isRule()) {
            methods.holder(app, declaration.name())
                .filter(holder -> !isSame(holder.declaration(), declaration))
                .ifPresent(holder -> {
                    throw new BadDeclaration("The name is taken by " + describe(holder.declaration()));
                });
        }
        declaration.code(languages, access);
        // A failure can quote the item, which only the rule's author is known to be allowed to view.
        if (Signature.runsAfter(declaration.kind()) && guard.actors().stream().allMatch(
            actor -> actor.equals(declaration.author()) || access.mayInSpace(actor, Right.ADMIN, List.of()))) {
            failures.last(app, declaration).ifPresent(failure -> {
                throw new BadDeclaration(failure);
            });
        }
    }

    private static boolean isSame(Declaration holder, Declaration other) {
        return holder != null && holder.page().equals(other.page()) && holder.number() == other.number();
    }

    private String describe(Declaration holder) {
        if (holder == null) {
            return "a method of an installed extension";
        }
        return "a method on " + (guard.may(Right.VIEW, holder.page()) ? holder.page() : "another page");
    }
}
