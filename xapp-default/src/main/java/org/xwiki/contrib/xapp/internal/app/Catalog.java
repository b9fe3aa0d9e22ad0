package org.xwiki.contrib.xapp.internal.app;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Finds apps by id, by class and by page. To view an app is to view its class and, if it has one, its home. */
@Component(roles = Catalog.class)
@Singleton
public class Catalog {
    private static final Pattern TRANSLATED_TITLE =
        Pattern.compile("\\$(?:services\\.localization\\.render|msg\\.get)\\((['\"])([^'\"]+)\\1\\)");

    @Inject
    private AppIndexes indexes;

    @Inject
    private DefinedApps defined;

    @Inject
    private Pages pages;

    @Inject
    private Database database;

    @Inject
    private Guard guard;

    @Inject
    private Wiki wiki;

    /** The app with this id, if the caller may view it and xapp can serve it. */
    public App get(String id) {
        checkDatabase();
        if (StringUtils.isEmpty(id)) {
            throw Errors.badRequest("The app's id is missing");
        }
        String what = "the app " + Errors.quote(id);
        App app;
        if (id.startsWith("@") && !id.equals(App.PAGES)) {
            PageRef page = ItemIds.page(id.substring(1), wiki.id());
            guard.check(Right.VIEW, page, what);
            app = ofPage(page).orElseThrow(() -> Errors.notFound("The page " + Errors.quote(page.toString())
                + " belongs to no app"));
        } else {
            ItemIds.checkDepth(id);
            app = find(id).orElseThrow(() -> missing(id, what));
        }
        frontPages(app).forEach(page -> guard.check(Right.VIEW, page, what));
        if (app.customMapped()) {
            throw Errors.badRequest("The class " + app.className() + " has a custom mapping, which xapp cannot read");
        }
        return app;
    }

    /** Oracle compares long texts, empty texts and large numbers in ways of its own, so answers could be wrong. */
    private void checkDatabase() {
        if (database.kind() == Database.Kind.ORACLE) {
            throw new XAppException(ErrorCode.INTERNAL,
                "This wiki's database is Oracle, which xapp does not support; it runs on PostgreSQL, MariaDB and"
                    + " HSQLDB");
        }
    }

    /** The app with an id of any form but {@code @<page>}, whoever asks. */
    public Optional<App> find(String id) {
        AppIndex index = indexes.current();
        List<String> space = PageRef.split(id);
        if (id.equals(App.PAGES)) {
            return Optional.of(index.pagesApp());
        }
        return space.contains("") ? Optional.empty()
            : index.bySpace(space).or(() -> PageRef.tryParse(id).flatMap(index::byClass)).or(() -> alias(index, space));
    }

    /** The app of a class, whoever asks. */
    public Optional<App> ofClass(PageRef classPage) {
        return indexes.current().byClass(classPage);
    }

    /**
     * An app as it would be with these fields and this definition. Nothing is saved.
     *
     * @param home null for an app made by hand
     */
    public App proposed(ClassDef xclass, PageRef home, String title, String json, String author) {
        checkDatabase();
        return indexes.current().proposed(xclass, home, title, json, author);
    }

    /** The app that a page belongs to, whoever asks. */
    public Optional<App> ofPage(PageRef page) {
        AppIndex index = indexes.current();
        Optional<App> app = page.name().equals(PageRef.HOME) ? index.bySpace(page.spaces()) : Optional.empty();
        app = app.or(() -> index.byClass(page)).or(() -> ofTemplate(index, page)).or(() -> ofEntry(index, page));
        for (int depth = page.spaces().size(); depth > 0 && app.isEmpty(); depth--) {
            List<String> space = page.spaces().subList(0, depth);
            app = index.bySpace(space).or(() -> alias(index, space));
        }
        return app;
    }

    private static Optional<App> alias(AppIndex index, List<String> space) {
        List<PageRef> candidates = index.classesOf(space);
        return candidates.size() == 1 ? index.byClass(candidates.get(0)) : Optional.empty();
    }

    private static Optional<App> ofTemplate(AppIndex index, PageRef page) {
        return index.classPages().stream().filter(each -> each.spaces().equals(page.spaces())
            && Layouts.companions(each, "Template").contains(page)).findFirst().flatMap(index::byClass);
    }

    private Optional<App> ofEntry(AppIndex index, PageRef page) {
        Predicate<App> inPlace = app -> app.layout().isInPlace(page);
        return pages.load(page).stream().flatMap(found -> found.objects().stream()).map(PageObject::className)
            .distinct().sorted().filter(name -> !KnownClasses.ANNEXES.contains(name))
            .flatMap(name -> PageRef.tryParse(name).flatMap(index::byClass).stream())
            .filter(app -> !KnownClasses.isSystem(app.classPage())
                || page.spaces().equals(app.layout().entrySpace()))
            .max(Comparator.comparing((App app) -> !KnownClasses.isSystem(app.classPage()))
                .thenComparing(inPlace::test).thenComparing(app -> app.layout().home() != null));
    }

    private XAppException missing(String id, String what) {
        List<String> space = PageRef.split(id);
        if (!space.contains("")) {
            // Whether an app exists is no business of someone who could not view it.
            guard.check(Right.VIEW, new PageRef(space, PageRef.HOME), what);
            List<PageRef> candidates = indexes.current().classesOf(space);
            if (candidates.size() > 1) {
                List<String> ids = candidates.stream().flatMap(each -> ofClass(each).stream()).filter(this::mayView)
                    .map(App::id).sorted().toList();
                return new XAppException(ErrorCode.AMBIGUOUS, "The space " + Errors.quote(id) + " has several classes"
                    + (ids.isEmpty() ? "" : "; name one of " + String.join(", ", ids))).withDetail("candidates", ids);
            }
        }
        return Errors.notFound("There is no app " + Errors.quote(id));
    }

    /** What the caller may view of the apps that have a home or a definition, or of every app; by id. */
    public List<App> list(boolean all) {
        checkDatabase();
        Map<String, App> apps = new TreeMap<>();
        listed(all).filter(this::mayView).forEach(app -> apps.put(app.id(), app));
        return List.copyOf(apps.values());
    }

    /** As {@link #list}, whoever asks, and perhaps with repeats. */
    public Stream<App> listed(boolean all) {
        AppIndex index = indexes.current();
        return Stream.concat(index.homes().stream().map(home -> index.bySpace(home.page().spaces())),
                all ? index.classPages().stream().map(index::byClass) : defined.classNames().stream().map(defined::of))
            .flatMap(Optional::stream);
    }

    /** The app of every class, whoever asks. */
    public List<App> all() {
        AppIndex index = indexes.current();
        return index.classPages().stream().flatMap(page -> index.byClass(page).stream()).toList();
    }

    public boolean mayView(App app) {
        return frontPages(app).allMatch(page -> guard.may(Right.VIEW, page));
    }

    private static Stream<PageRef> frontPages(App app) {
        return app.isPages() ? Stream.empty()
            : Stream.of(app.classPage(), app.layout().home()).filter(Objects::nonNull);
    }

    /** The title in the caller's language. One that is a script is not run: the app's name stands in. */
    public String title(App app) {
        String source = app.sourceTitle().strip();
        Matcher translated = TRANSLATED_TITLE.matcher(source);
        Optional<String> title = translated.matches() ? wiki.translate(translated.group(2))
            : Optional.of(source).filter(text -> !text.isEmpty() && !text.matches("(?s).*[$#][!{]?\\p{L}.*"));
        return title.orElseGet(() -> app.layout().home() != null ? app.layout().home().displayName()
            : app.classPage().displayName().replaceFirst("(?<=.)Class$", ""));
    }
}
