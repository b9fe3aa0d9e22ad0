package org.xwiki.contrib.xapp.internal.app;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.constraint.Definition;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionReader;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.Fields;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** The apps of one wiki, read as they are asked for. It is dropped whole when anything that it read changes. */
final class AppIndex {
    private final KeptPages pages;

    private final Classes classes;

    private final Database database;

    private final FieldContext context;

    private final Map<List<String>, AppHome> homes = new LinkedHashMap<>();

    private final List<TemplateProvider> providers = new ArrayList<>();

    private final Map<PageRef, App> apps = new ConcurrentHashMap<>();

    private final boolean masksEmails;

    private final App pagesApp;

    private volatile List<PageRef> classPages;

    private volatile ClassTemplates classTemplates;

    AppIndex(KeptPages pages, Classes classes, Database database, Wiki wiki, Access access) {
        this.pages = pages;
        this.classes = classes;
        this.database = database;
        this.context = FieldContext.of(wiki, database);
        for (Page page : holders(KnownClasses.LIVE_TABLE)) {
            AppHome.of(page, pages).ifPresent(home -> homes.put(home.page().spaces(), home));
        }
        for (Page page : holders(KnownClasses.TEMPLATE_PROVIDER)) {
            // Naming a page as a template takes it out of its app, so not anyone's provider can name any page.
            TemplateProvider.of(page, pages, wiki.id())
                .filter(provider -> provider.template().isUnder(page.reference().spaces())
                    || access.may(page.effectiveAuthor(), Right.EDIT, provider.template()))
                .ifPresent(providers::add);
        }
        this.masksEmails = wiki.obfuscatesEmails();
        this.pagesApp = new App(App.PAGES, "Pages", null, null,
            byName(Arrays.stream(PageProperty.values()).map(part -> Fields.of(part.key(), part, context))),
            pageFields(), context, false, Definition.NONE);
    }

    private List<Page> holders(String className) {
        // Not the database's distinct, which may take names that differ in case or trailing spaces for one.
        return database.query("select obj.name from BaseObject obj where obj.className = :className",
                Map.of("className", className), 0, 0).stream().map(row -> (String) row[0]).distinct().sorted()
            .flatMap(name -> PageRef.tryParse(name).flatMap(pages::load).stream()).toList();
    }

    /** Classes, homes and providers count too: one that another page is moved onto goes with no event of its own. */
    boolean dependsOn(PageRef page) {
        return providers.stream().anyMatch(provider -> provider.template().equals(page) || provider.page().equals(page))
            || page.name().equals(PageRef.HOME) && homes.containsKey(page.spaces())
            || classPages != null && (classPages.contains(page) || isClassTemplate(page))
            || apps.values().stream().anyMatch(app -> page.equals(app.classPage()));
    }

    /** Goes by the classes, so that it also holds while their templates are being read. */
    private boolean isClassTemplate(PageRef page) {
        return page.name().endsWith(ClassTemplates.SUFFIX)
            && classPages.stream().anyMatch(each -> Layouts.companions(each, ClassTemplates.SUFFIX).contains(page));
    }

    private ClassTemplates classTemplates() {
        if (classTemplates == null) {
            classTemplates = ClassTemplates.of(classPages(), database);
        }
        return classTemplates;
    }

    App pagesApp() {
        return pagesApp;
    }

    Collection<AppHome> homes() {
        return homes.values();
    }

    List<PageRef> classPages() {
        if (classPages == null) {
            classPages = List.copyOf(classes.list());
        }
        return classPages;
    }

    /** The App Within Minutes app with its home in this space. */
    Optional<App> bySpace(List<String> space) {
        return Optional.ofNullable(homes.get(space)).flatMap(home -> cached(home.page(), home.classPage(), home));
    }

    Optional<App> byClass(PageRef classPage) {
        // Anyone can make a home elsewhere that shows this class; that must not move or close the class's own app.
        return homes.values().stream().filter(home -> home.classPage().equals(classPage) && home.holdsItsClass())
            .findFirst().map(home -> bySpace(home.page().spaces()))
            .orElseGet(() -> homes.containsKey(classPage.spaces()) && classPage.name().equals(PageRef.HOME)
                ? load(classPage, null) : cached(classPage, classPage, null));
    }

    /** The classes that a space could be short for. */
    List<PageRef> classesOf(List<String> space) {
        List<List<String>> places = AppHome.codeSpaces(space);
        return classPages().stream().filter(page -> places.contains(page.spaces())).toList();
    }

    private Optional<App> cached(PageRef key, PageRef classPage, AppHome home) {
        // Not computeIfAbsent: it would hold the map's lock while pages load.
        Optional<App> app = Optional.ofNullable(apps.get(key)).or(() -> load(classPage, home));
        app.ifPresent(found -> apps.putIfAbsent(key, found));
        return app;
    }

    private Optional<App> load(PageRef classPage, AppHome home) {
        return classes.load(classPage).flatMap(xclass -> pages.load(classPage).map(page -> app(xclass, home,
            home != null ? home.title() : page.info().title(), reader -> reader.read(page))));
    }

    /** An app as it would be with other fields and another definition. */
    App proposed(ClassDef xclass, PageRef home, String title, String json, String author) {
        AppHome front = home == null ? null : new AppHome(home, title, xclass.reference(),
            Optional.ofNullable(homes.get(home.spaces())).map(AppHome::dataSpace).orElse(""));
        return app(xclass, front, title, reader -> reader.read(json, author));
    }

    private App app(ClassDef xclass, AppHome home, String title, Function<DefinitionReader, Definition> read) {
        PageRef classPage = xclass.reference();
        Map<String, Field> fields = byName(xclass.properties().stream().filter(property -> !property.flag("disabled"))
            .map(property -> Fields.of(property, context)));
        Definition definition = read.apply(new DefinitionReader(classPage, fields, context, masksEmails));
        return new App(home == null ? classPage.toString() : home.page().space(), title, classPage,
            Layouts.of(classPage, home, providers, classTemplates(), definition), fields, pageFields(), context,
            xclass.customMapped(), definition);
    }

    private static Map<String, Field> byName(Stream<Field> fields) {
        Map<String, Field> byName = new LinkedHashMap<>();
        fields.forEach(field -> byName.put(field.name(), field));
        return Collections.unmodifiableMap(byName);
    }

    private Map<PageProperty, Field> pageFields() {
        Map<PageProperty, Field> pageFields = new LinkedHashMap<>();
        for (PageProperty part : PageProperty.values()) {
            pageFields.put(part, Fields.of("doc." + part.key(), part, context));
        }
        return Collections.unmodifiableMap(pageFields);
    }
}
