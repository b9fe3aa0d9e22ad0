package org.xwiki.contrib.xapp.internal.item;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.spi.Pages;

/** Tells what each version of an item's page changed in the item. */
@Component(roles = History.class)
@Singleton
public class History {
    private static final int DEFAULT_LIMIT = 50;

    @Inject
    private ItemReader reader;

    @Inject
    private Items items;

    @Inject
    private Pages pages;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public List<Map<String, Object>> of(App app, String id, Map<String, ?> given) {
        Options options = new Options(given, "offset", "limit");
        int limit = options.pageSize(DEFAULT_LIMIT, configuration, "versions");
        ItemRef place = reader.locateViewable(app, id);
        if (!reader.state(app, place).exists()) {
            throw ItemReader.missing(id);
        }
        // One more than asked for: the oldest one shown is compared with the one before it.
        Iterator<ItemState> states = pages.versions(place.page()).stream().skip(options.count("offset", 0))
            .limit(limit + 1L).flatMap(version -> pages.load(place.page(), version).stream())
            .map(page -> ItemState.on(app, place, page)).iterator();
        List<Map<String, Object>> entries = new ArrayList<>();
        ItemState state = states.hasNext() ? states.next() : null;
        while (state != null && entries.size() < limit) {
            ItemState older = states.hasNext() ? states.next() : null;
            entries.add(entry(older == null ? ItemState.on(app, place, null) : older, state));
            state = older;
        }
        return entries;
    }

    /** For each field that differs, its values {@code from} and {@code to}. */
    public Map<String, Object> changes(ItemState before, ItemState after) {
        Map<String, Object> changes = new LinkedHashMap<>();
        Set<PageProperty> shownParts = new HashSet<>();
        after.values().forEach((field, to) -> {
            Object from = before.value(field);
            // A Title field and doc.title are one value: it is told once, under the field's name.
            if (!Objects.equals(from, to) && (field.pageProperty() == null || shownParts.add(field.pageProperty()))) {
                Map<String, Object> change = new LinkedHashMap<>();
                change.put("from", items.shown(field, from, after.place().page()));
                change.put("to", items.shown(field, to, after.place().page()));
                changes.put(field.name(), change);
            }
        });
        return changes;
    }

    private Map<String, Object> entry(ItemState before, ItemState after) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("version", after.page().info().version());
        entry.put("date", after.page().info().date());
        entry.put("author", after.page().info().author());
        entry.put("comment", after.page().comment());
        entry.put("changes", changes(before, after));
        return entry;
    }
}
