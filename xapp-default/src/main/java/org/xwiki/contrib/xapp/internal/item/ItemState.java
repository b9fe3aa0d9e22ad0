package org.xwiki.contrib.xapp.internal.item;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * What the wiki holds, or would start from, at an item's place.
 *
 * @param place null for an item that has no id yet
 * @param page null if there is no such page
 * @param object null if the item does not exist
 * @param template null if the item exists, or the app has no template that the caller may view
 * @param defaults what the definition gives a missing item in place of the template's values; a value may be null
 */
public record ItemState(App app, ItemRef place, Page page, PageObject object, Page template,
    Map<Field, Object> defaults) {

    /** Looks for the item on a page, which may be null. A template's objects are no items. */
    public static ItemState on(App app, ItemRef place, Page page) {
        PageObject object = null;
        if (page != null && app.isPages()) {
            object = new PageObject(null, 0, Map.of());
        } else if (page != null && !app.templates().contains(place.page())) {
            object = page.object(app.className(), place.number()).orElse(null);
        }
        return new ItemState(app, place, page, object, null, Map.of());
    }

    public boolean exists() {
        return object != null;
    }

    /** A field's true value; for a missing item, its default. */
    public Object value(Field field) {
        if (defaults.containsKey(field)) {
            return defaults.get(field);
        }
        PageProperty part = field.pageProperty();
        if (part != null) {
            // Templates are hidden so as to stay out of sight; pages made from them are not.
            boolean inherited = part == PageProperty.CONTENT || part == PageProperty.TITLE && !templateNamesItself();
            Page source = page == null && inherited ? template : page;
            return field.read(source == null ? null : part.of(source.info()));
        }
        if (exists()) {
            return field.read(object.values().get(field.name()));
        }
        return field.readDefault(inTemplate(field));
    }

    /** What the template's object stores, or null. */
    public Object inTemplate(Field field) {
        List<PageObject> objects = template == null ? List.of() : template.objects(app.className());
        return objects.isEmpty() ? null : objects.get(0).values().get(field.name());
    }

    /** The class wizard titles its template "Foo Template", which only a Title field would offer as a default. */
    private boolean templateNamesItself() {
        return template != null && template.info().title().endsWith("Template")
            && app.fields().values().stream().noneMatch(field -> field.pageProperty() == PageProperty.TITLE);
    }

    /** The readable fields and the page's, with their values. */
    public Map<Field, Object> values() {
        Map<Field, Object> values = new LinkedHashMap<>();
        app.readableFields().forEach(field -> values.put(field, value(field)));
        app.pageFields().values().forEach(field -> values.put(field, value(field)));
        return values;
    }

    /** Whether the page is there for this item alone, so that deleting or reverting the item extends to it. */
    public boolean ownsPage() {
        return isAloneOnPage() && (app.isPages() || app.layout().isInPlace(place.page()));
    }

    /** The same, wherever the page lies. */
    public boolean isAloneOnPage() {
        if (app.isPages()) {
            return !page.definesClass() && !place.page().name().equals(PageRef.PREFERENCES);
        }
        Predicate<PageObject> otherItem = each -> !KnownClasses.ANNEXES.contains(each.className())
            && !app.definition().ownClasses().contains(each.className())
            && !(each.className().equals(app.className()) && each.number() == place.number());
        return !KnownClasses.ANNEXES.contains(app.className()) && !page.definesClass()
            && !app.layout().isOwnPage(place.page()) && page.objects().stream().noneMatch(otherItem);
    }
}
