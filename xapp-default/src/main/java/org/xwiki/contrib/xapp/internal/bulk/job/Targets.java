package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.cell.Totals;
import org.xwiki.contrib.xapp.internal.bulk.table.Warnings;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.query.ExistingPages;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Finds the item that each row is about. */
@Component(roles = Targets.class)
@Singleton
public class Targets {
    private static final Preconditions ABSENT = new Preconditions(false, null, "*");

    @Inject
    private Listing listing;

    @Inject
    private ItemReader reader;

    @Inject
    private ExistingPages existing;

    @Inject
    private Guard guard;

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

    /** Gives each row the item with its key. With no such item, its own id must be free. */
    void match(Plan plan, NearKeys near, List<Entry> entries) {
        List<Entry> keyed = entries.stream().filter(entry -> key(plan, entry) != null).toList();
        matchExactly(plan, keyed);
        matchExactly(plan, near.respell(keyed.stream().filter(Targets::isUnmatched).toList()));
    }

    static boolean isUnmatched(Entry entry) {
        return entry.conditions == ABSENT;
    }

    NearKeys nearKeys(Plan plan, Warnings warnings) {
        return new NearKeys(plan, listing, warnings);
    }

    private void matchExactly(Plan plan, List<Entry> keyed) {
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
            if (!items.isEmpty()) {
                Map<String, Object> doc = items.get(0).getDoc();
                entry.id = items.get(0).getId();
                entry.place = new ItemRef(PageRef.parse((String) doc.get("reference")),
                    ((Number) doc.getOrDefault("objectNumber", 0)).intValue());
            }
            entry.conditions = items.isEmpty() ? ABSENT : Preconditions.EXISTING;
        }
    }

    /** Decides for each row's own id which page it means, with one query. */
    void choosePages(App app, List<Entry> entries) {
        Map<Entry, List<PageRef>> candidates = entries.stream().filter(entry -> entry.id != null && entry.place == null)
            .collect(Collectors.toMap(entry -> entry, entry -> ItemIds.candidates(app, entry.id)));
        Set<PageRef> found = existing.among(candidates.values().stream().flatMap(List::stream).toList());
        candidates.forEach((entry, pages) -> entry.candidate =
            pages.stream().filter(found::contains).findFirst().map(pages::indexOf).orElse(-1));
    }

    /** Finds the row's page, and keeps what an export wrote from being taken for a label or a total. */
    void locate(App app, Entry entry) {
        if (entry.place == null) {
            attempt(entry, () -> entry.place = reader.locate(app, entry.id, entry.candidate));
        }
        if (entry.place == null || entry.literals.isEmpty() && entry.problems.isEmpty() || !checkViewable(entry)) {
            return;
        }
        ItemState state = reader.state(app, entry.place);
        entry.problems.removeIf(problem -> problem.code().equals(Totals.CODE) && state.exists());
        entry.literals.forEach((name, literal) -> {
            if (state.exists() && literal.equals(state.value(app.field(name)))) {
                entry.data.put(name, literal);
                entry.problems.removeIf(problem -> name.equals(problem.field()));
            }
        });
    }

    /**
     * Refuses a row whose page the caller may not view. Ask just before the page is used: it is loaded for this, and
     * a full cache keeps a new entry only for a moment.
     */
    boolean checkViewable(Entry entry) {
        return entry.place == null
            || attempt(entry, () -> guard.check(Right.VIEW, entry.place.page(), ItemReader.name(entry.id)));
    }

    private static boolean attempt(Entry entry, Runnable step) {
        try {
            step.run();
            return true;
        } catch (XAppException e) {
            if (Errors.isServerFault(e)) {
                throw e;
            }
            entry.refuse(Columns.ID, e.getCode().toString(), e.getMessage());
            return false;
        }
    }
}
