package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.query.Listing;

/** Finds the item that each row is about. */
@Component(roles = Targets.class)
@Singleton
public class Targets {
    private static final Preconditions ABSENT = new Preconditions(false, null, "*");

    @Inject
    private Listing listing;

    @Inject
    private ItemReader reader;

    /** Refuses a field that rows cannot be matched by. */
    void checkKey(Plan plan) {
        if (plan.key() != null) {
            listing.lookup(plan.app(), plan.key(), List.of());
        }
    }

    /** The row's value of the key, or null. */
    static Object key(Plan plan, Entry entry) {
        Object value = plan.key() == null ? null : entry.data.get(plan.key().name());
        return "".equals(value) ? null : value;
    }

    /** Gives each row the id of the item with its key. With no such item, its own id must be free. */
    void match(Plan plan, List<Entry> entries) {
        List<Entry> keyed = entries.stream().filter(entry -> key(plan, entry) != null).toList();
        if (keyed.isEmpty()) {
            return;
        }
        Map<Object, List<Item>> found = listing.lookup(plan.app(), plan.key(), keyed.stream()
            .map(entry -> key(plan, entry)).filter(key -> key.toString().indexOf(0) < 0).distinct().toList());
        for (Entry entry : keyed) {
            List<Item> items = found.getOrDefault(key(plan, entry), List.of());
            if (items.size() > 1) {
                entry.refuse(plan.key().name(), "ambiguous", items.size() + " items have the key "
                    + Errors.quote(key(plan, entry)) + ", such as " + Errors.quote(items.get(0).getId()) + " and "
                    + Errors.quote(items.get(1).getId()));
            }
            entry.id = items.isEmpty() ? entry.id : items.get(0).getId();
            entry.conditions = items.isEmpty() ? ABSENT : Preconditions.EXISTING;
        }
    }

    /** Finds the row's page, and keeps what an export wrote from being taken for a label or a total. */
    void locate(App app, Entry entry) {
        if (entry.id == null) {
            return;
        }
        try {
            entry.place = reader.locateViewable(app, entry.id);
        } catch (XAppException e) {
            entry.refuse(Columns.ID, e.getCode().toString(), e.getMessage());
            return;
        }
        ItemState state = entry.literals.isEmpty() && entry.problems.isEmpty() ? null : reader.state(app, entry.place);
        entry.problems.removeIf(problem -> problem.code().equals(Totals.CODE) && state.exists());
        entry.literals.forEach((name, literal) -> {
            if (state.exists() && literal.equals(state.value(app.field(name)))) {
                entry.data.put(name, literal);
                entry.problems.removeIf(problem -> name.equals(problem.field()));
            }
        });
    }
}
