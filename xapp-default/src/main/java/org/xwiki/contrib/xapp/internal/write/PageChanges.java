package org.xwiki.contrib.xapp.internal.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.method.Adoption;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Turns a valid draft, or a removal, into a version of its page. */
@Component(roles = PageChanges.class)
@Singleton
public class PageChanges {
    @Inject
    private Classes classes;

    @Inject
    private Authors authors;

    @Inject
    private Provider<Adoption> adoption;

    /** @param source the earlier version that the values come from, or null */
    PageChange of(Draft draft, WriteBody body, Page source) {
        ItemState state = draft.state();
        Map<PageProperty, Object> parts = new HashMap<>();
        draft.changes().stream().filter(change -> change.field().pageProperty() != null)
            .forEach(change -> parts.put(change.field().pageProperty(), change.value()));
        boolean newPage = state.page() == null;
        Object initialTitle = state.value(state.app().pageFields().get(PageProperty.TITLE));
        if (newPage && state.template() != null && !state.template().info().title().equals(initialTitle)) {
            parts.putIfAbsent(PageProperty.TITLE, initialTitle);
        }
        String title = (String) parts.get(PageProperty.TITLE);
        String content = (String) parts.get(PageProperty.CONTENT);

        List<String> present = Authors.behind(state.page(), title != null || content != null);
        List<String> former = new ArrayList<>(present);
        former.addAll(Authors.behind(state.template(), newPage));
        former.addAll(Authors.behind(source, true));
        former.addAll(draft.ruleAuthors());
        PageRef page = state.place().page();
        PageRef template = newPage && state.template() != null ? state.template().reference() : null;
        Authorship by = authors.of(page, former, body.comment(), body.minor());
        if (body.keepRights()) {
            authors.checkKeepsRank(page, by, present);
        }
        return checked(new PageChange(page, state.page(), template, title, content,
            (Boolean) parts.get(PageProperty.HIDDEN), null, objects(draft, template != null), List.of(), by), former);
    }

    /** Takes an item's object off its page. */
    PageChange removing(ItemState state) {
        PageRef page = state.place().page();
        List<String> former = Authors.behind(state.page(), false);
        return checked(new PageChange(page, state.page(), null, null, null, null, null,
            List.of(new ObjectChange(state.app().className(), state.place().number(), null)), List.of(),
            authors.of(page, former, "Delete an item", false)), former);
    }

    /** Refuses a change that would bring a method to life; see {@link Adoption}. */
    public PageChange checked(PageChange change, List<String> former) {
        adoption.get().check(change, former);
        return change;
    }

    private List<ObjectChange> objects(Draft draft, boolean fromTemplate) {
        ItemState state = draft.state();
        App app = state.app();
        if (app.isPages()) {
            return List.of();
        }
        Set<Field> written = new LinkedHashSet<>(state.exists() ? List.of() : app.readableFields());
        draft.changes().forEach(change -> written.add(change.field()));
        Map<String, Object> values = new LinkedHashMap<>();
        written.stream().filter(field -> field.pageProperty() == null)
            .forEach(field -> values.put(field.name(), stored(app, field, draft.value(field))));

        int number = state.place().number();
        List<ObjectChange> changes = new ArrayList<>();
        if (!values.isEmpty() || !state.exists()) {
            changes.add(new ObjectChange(app.className(), number, values));
        }
        if (fromTemplate) {
            // One store makes one item. XWiki may number the copies from 0, whichever numbers the template uses.
            List<PageObject> copies = state.template().objects(app.className());
            IntStream.concat(IntStream.range(0, copies.size()), copies.stream().mapToInt(PageObject::number))
                .distinct().filter(other -> other != number)
                .forEach(other -> changes.add(new ObjectChange(app.className(), other, null)));
        }
        return changes;
    }

    Object stored(App app, Field field, Object value) {
        return field.type() == FieldType.PASSWORD && !value.equals("")
            ? classes.hashPassword(app.classPage(), field.name(), (String) value) : field.toStored(value);
    }
}
