package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Columns;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Follows reference fields to the items that their keys stand for, a whole page of items at a time. */
@Component(roles = Expander.class)
@Singleton
public class Expander {
    private static final Set<String> PAGE_KEYS = Set.of(ReferenceField.FULL_NAME, "obj.name");
    @Inject
    private Finder finder;

    @Inject
    private Catalog catalog;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    /** @param names those of the option {@code expand}, or null */
    List<ReferenceField> fields(App app, List<String> names) {
        List<ReferenceField> fields = new ArrayList<>();
        for (String name : names == null ? Set.<String>of() : new LinkedHashSet<>(names)) {
            if (!(app.field(name) instanceof ReferenceField field)) {
                throw Errors.badRequest("The field " + Errors.quote(name)
                    + " is no reference, so it cannot be expanded");
            }
            if (field.keyField().isEmpty()) {
                throw Errors.badRequest("The field " + Errors.quote(name) + " cannot be expanded: its query does not"
                    + " tell what its keys stand for");
            }
            fields.add(field);
        }
        return fields;
    }

    /** A target that is missing and one that the caller may not view look the same. */
    void expand(App app, List<? extends Item> items, List<ReferenceField> fields) {
        for (ReferenceField field : fields) {
            Set<String> keys = new LinkedHashSet<>();
            items.forEach(item -> keys.addAll(ListField.keys(item.get(field.name()))));
            Map<String, Item> targets = PAGE_KEYS.contains(field.keyField().orElseThrow())
                ? byPage(app, field, keys) : byValue(field, keys);
            for (Item item : items) {
                List<Item> found = ListField.keys(item.get(field.name())).stream().map(targets::get)
                    .filter(Objects::nonNull).collect(Collectors.toCollection(ArrayList::new));
                item.getExpanded().put(field.name(), field.isMultiple() ? found
                    : found.stream().findFirst().orElse(null));
            }
        }
    }

    /** Where several items have a key, the first by page is its target. */
    private Map<String, Item> byValue(ReferenceField field, Set<String> keys) {
        App target = (field.targetClass().isEmpty() ? catalog.find(App.PAGES)
            : field.targetClass().flatMap(catalog::ofClass)).filter(this::isOpen).orElse(null);
        if (target == null) {
            return Map.of();
        }
        String source = field.keyField().orElseThrow();
        String bare = source.replaceFirst("^doc\\.", "");
        // A page's title and content are the fields of its item in @pages.
        String name = target.isPages() && target.fields().containsKey(bare) ? bare : source;
        Column column = finder.columns(target).ofKeys(name).orElseThrow(() -> Errors.badRequest("The field "
            + Errors.quote(field.name()) + " cannot be expanded: its keys come from " + Errors.quote(name)
            + ", which the items of " + Errors.quote(target.id()) + " do not have"));
        return finder.firstWithEach(target, column, keys, item -> keysOf(item, name));
    }

    private static List<String> keysOf(Item item, String keyField) {
        if (keyField.equals("doc.name")) {
            return List.of(PageRef.parse((String) item.getDoc().get("reference")).name());
        }
        Object value = keyField.startsWith("doc.") ? item.getDoc().get(keyField.substring("doc.".length()))
            : item.get(keyField);
        return ListField.keys(value instanceof List ? value : Objects.toString(value, ""));
    }

    private Map<String, Item> byPage(App app, ReferenceField field, Set<String> keys) {
        Map<String, String> pages = new HashMap<>();
        keys.forEach(key -> page(key, field).ifPresent(page -> pages.put(key, page.toString())));
        Set<String> wanted = new HashSet<>(pages.values());
        Map<String, Item> found = new HashMap<>();
        for (App target : wanted.isEmpty() ? List.<App>of() : targets(app, field, wanted)) {
            found.putAll(finder.firstWithEach(target, Columns.REFERENCE, wanted,
                item -> List.of((String) item.getDoc().get("reference"))));
            wanted.removeAll(found.keySet());
        }
        Map<String, Item> byKey = new HashMap<>();
        pages.forEach((key, page) -> byKey.put(key, found.get(page)));
        return byKey;
    }

    /** Users and groups may be named without their space. */
    private Optional<PageRef> page(String key, ReferenceField field) {
        String prefix = wiki.id() + ":";
        String local = key.startsWith(prefix) ? key.substring(prefix.length()) : key;
        boolean principal = Set.of("Users", "Groups").contains(field.property().xwikiType());
        return PageRef.tryParse(local).or(() -> principal ? PageRef.tryParse("XWiki." + local) : Optional.empty());
    }

    /** The apps to look in, best first. With no class named, a page is an entry of whatever app, else a plain page. */
    private List<App> targets(App app, ReferenceField field, Set<String> pages) {
        if (field.targetClass().isPresent()) {
            return field.targetClass().flatMap(catalog::ofClass).filter(this::isOpen).stream().toList();
        }
        Stream<App> held = Hql.chunks(pages).stream()
            .flatMap(chunk -> Hql.of("select distinct obj.className from BaseObject obj where {}",
                Hql.in(Hql.of("obj.name"), chunk)).rows(database).stream())
            .map(row -> (String) row[0]).distinct().flatMap(name -> PageRef.tryParse(name).stream())
            .filter(classPage -> !KnownClasses.isSystem(classPage) || classPage.equals(app.classPage())
                || classPage.toString().equals("XWiki.XWikiUsers"))
            .flatMap(classPage -> catalog.ofClass(classPage).stream()).filter(this::isOpen)
            .sorted(Comparator.comparing((App each) -> !each.classPage().equals(app.classPage()))
                .thenComparing(each -> each.layout().home() == null).thenComparing(App::id));
        return Stream.concat(held, catalog.find(App.PAGES).stream()).toList();
    }

    private boolean isOpen(App app) {
        return !app.customMapped() && catalog.mayView(app);
    }
}
