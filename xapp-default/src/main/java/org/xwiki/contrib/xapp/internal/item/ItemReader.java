package org.xwiki.contrib.xapp.internal.item;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Reads one item, from its page. */
@Component(roles = ItemReader.class)
@Singleton
public class ItemReader {
    private static final Pattern VERSION = Pattern.compile("\\d{1,9}\\.\\d{1,9}");

    @Inject
    private Pages pages;

    @Inject
    private Wiki wiki;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Items items;

    /** Where an id points. No right is checked. */
    public ItemRef locate(App app, String id) {
        return ItemIds.parse(app, id, wiki.id(), pages::exists);
    }

    /** @param chosen which of the id's {@link ItemIds#candidates} to take for existing; -1 for none */
    public ItemRef locate(App app, String id, int chosen) {
        return ItemIds.parse(app, id, wiki.id(), page -> ItemIds.candidates(app, id).indexOf(page) == chosen);
    }

    /** Where an id points, if the caller may view that page. */
    public ItemRef locateViewable(App app, String id) {
        ItemRef place = locate(app, id);
        guard.check(Right.VIEW, place.page(), name(id));
        return place;
    }

    /** A page as the database has it, which a node's cache may not have heard of yet. */
    public Optional<Page> latest(PageRef page) {
        Optional<Page> cached = pages.load(page);
        try {
            pages.checkCurrent(page, cached.orElse(null));
            return cached;
        } catch (StalePageException e) {
            return pages.load(page);
        }
    }

    /** Whether this node's cache has the page as the database does. */
    public boolean isCurrent(PageRef page) {
        return pages.load(page).map(Page::info).equals(latest(page).map(Page::info));
    }

    /** What is at a place now, with the template if the item is missing. */
    public ItemState state(App app, ItemRef place) {
        return state(app, place, place == null ? null : pages.load(place.page()).orElse(null));
    }

    /** The same on a given version of the page, or on none. */
    public ItemState state(App app, ItemRef place, Page page) {
        ItemState state = ItemState.on(app, place, page);
        if (state.exists() || app.isPages()) {
            return state;
        }
        Page template = app.layout().ownTemplates().stream().filter(pages::exists).findFirst()
            .filter(found -> guard.may(Right.VIEW, found)).flatMap(pages::load).orElse(null);
        return new ItemState(app, place, state.page(), null, template, defaults(app, state.page() == null));
    }

    private Map<Field, Object> defaults(App app, boolean newPage) {
        Map<Field, Object> defaults = new HashMap<>();
        app.definition().fields().forEach((name, rules) -> {
            Field field = app.field(name);
            if (rules.sequence() || rules.initial() != null && (newPage || field.pageProperty() == null)) {
                defaults.put(field, rules.initial(field, access.user(), app.context().zone()));
            }
        });
        return defaults;
    }

    /** The item as it was in a version of its page. */
    public ItemState state(App app, ItemRef place, String id, String version) {
        if (version == null || !VERSION.matcher(version).matches()) {
            throw Errors.badRequest("Expected a version such as \"2.1\", got " + Errors.quote(version));
        }
        ItemState state = ItemState.on(app, place, pages.load(place.page(), version).orElse(null));
        if (!state.exists()) {
            throw Errors.notFound("There is no version " + version + " of " + name(id));
        }
        return state;
    }

    /** The id that points to a place now. */
    public String id(App app, ItemRef place) {
        return ItemIds.format(app, place, pages::exists);
    }

    public DefaultItem item(ItemState state) {
        return item(state, Selection.all(state.app()));
    }

    public DefaultItem item(ItemState state, Selection selection) {
        App app = state.app();
        String id = state.place() == null ? null : id(app, state.place());
        if (!state.exists()) {
            return items.unsaved(app, id, state.place(), state.values());
        }
        return items.of(app, id, state.page().info(), state.place().number(), state.object().values(), selection);
    }

    public static XAppException missing(String id) {
        return Errors.notFound("There is no item " + Errors.quote(id));
    }

    /** An item, as messages name it. */
    public static String name(String id) {
        return "the item " + Errors.quote(id);
    }
}
