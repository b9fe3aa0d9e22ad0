package org.xwiki.contrib.xapp.internal.method;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;

/**
 * Decides whose declarations count, anew at each call. Someone with script right who may edit an app's class
 * <em>speaks for</em> the app; what anyone else saves neither adds a method or rule nor takes one away unnoticed.
 */
@Component(roles = Trust.class)
@Singleton
public class Trust {
    @Inject
    private Access access;

    @Inject
    private Pages pages;

    @Inject
    private MethodIndex index;

    @Inject
    private Logger logger;

    /** What those who speak for an app last declared for it, oldest page first. Not all of it may run. */
    List<Declaration> declared(App app) {
        return index.pagesOf(app).stream().flatMap(page -> declared(app, page)).toList();
    }

    Stream<Declaration> declared(App app, MethodPage page) {
        PageRef reference = page.page().reference();
        Optional<MethodPage.Version> version = Optional.of(page.current());
        if (!speaksFor(page.current().author(), app, reference)) {
            version = page.earlier(pages).stream().filter(old -> speaksFor(old.author(), app, reference)).findFirst();
            if (page.shouldWarn()) {
                logger.warn("The methods and rules on [{}] do not run: its author [{}] lacks script right, or may not"
                    + " edit [{}]", reference, page.current().author(), app.classPage());
            }
        }
        return version.stream().flatMap(found -> found.declarations().stream())
            .filter(declaration -> index.names(declaration.app(), app));
    }

    boolean speaksFor(String user, App app, PageRef page) {
        return access.may(user, Right.SCRIPT, page) && access.may(user, Right.EDIT, app.classPage());
    }

    /** @throws BadDeclaration unless it is on its page now, and the page's author has the rights that it needs */
    void check(Declaration declaration, App app) {
        PageRef page = declaration.page();
        if (index.page(page).filter(now -> declaration.isOn(now.page())).isEmpty()) {
            throw new BadDeclaration("Its page was last saved by someone who may not declare methods for this app");
        }
        for (Right right : EnumSet.of(Right.SCRIPT, declaration.right())) {
            if (!access.authorMay(right, page)) {
                throw new BadDeclaration("Its page's last author lacks " + right.name().toLowerCase(Locale.ROOT)
                    + " right, or the page's required rights leave it out");
            }
        }
        if (!access.may(declaration.author(), Right.EDIT, app.classPage())) {
            throw new BadDeclaration("Its page's last author may not edit the app's class");
        }
        if (declaration.isRule()) {
            checkNamesClass(declaration.app(), app);
        }
    }

    /** Any editor can change what an app's id means, and so could part a rule from its app. */
    static void checkNamesClass(String named, App app) {
        if (!named.equals(app.className())) {
            throw new BadDeclaration("A rule must name its app by the class, " + app.className());
        }
    }
}
