package org.xwiki.contrib.xapp.internal.write;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.claim.ClaimUpdate;
import org.xwiki.contrib.xapp.internal.claim.ItemRow;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemNames;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Applies {@code onDelete}. All that a deletion leads to is checked before anything is written. The target then goes
 * first: if that fails nothing has changed, and once it is gone no new reference to it can be made.
 */
@Component(roles = Cascades.class)
@Singleton
public class Cascades {
    private static final int MOST_NAMED = 3;

    @Inject
    private Referrers referrers;

    @Inject
    private Provider<ItemRemover> remover;

    @Inject
    private Provider<ItemWriter> writer;

    @Inject
    private ItemReader reader;

    @Inject
    private ItemNames names;

    @Inject
    private Catalog catalog;

    @Inject
    private Guard guard;

    @Inject
    private Pages pages;

    @Inject
    private Wiki wiki;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /**
     * An item to delete, or to take a key out of.
     *
     * @param authors those of the definitions that led here
     */
    record Step(Referrers.Link link, ItemRow item, String key, List<String> authors) {
        boolean deletes() {
            return link.onDelete() == FieldRules.OnDelete.CASCADE;
        }

        Step after(Step cause) {
            return new Step(link, item, key,
                Stream.concat(cause.authors.stream(), authors.stream()).distinct().toList());
        }
    }

    /** Whether a write of objects of these classes, and the removal of some, could leave a reference behind. */
    boolean concerns(Set<String> classNames, Set<String> removed) {
        return referrers.links(classNames).stream()
            .anyMatch(link -> link.goesByValue() || removed.contains(link.targetClass()));
    }

    /** Refuses to put another page in the place of one that is referred to, since no {@code onDelete} would follow. */
    void checkReplacement(Page replaced) {
        Set<Long> own = ids(replaced);
        referrers.of(replaced, own::contains).stream().filter(found -> !found.link().goesByValue())
            .forEach(found -> checkFree(found, id -> !own.contains(id), PlannedWrites.none()));
    }

    /** The same for a change of the value that an item is referred to by. */
    void checkKeys(ItemState state, Function<Field, Object> values, PlannedWrites planned) {
        if (state.exists() && !state.app().isPages()) {
            referrers.ofFormerKeys(state, values).forEach(found -> checkFree(found, planned::keepsClaims, planned));
        }
    }

    /** The same for every item of a page that is written as a whole. */
    void checkKeys(Page before, Page after) {
        PageItems.of(before, name -> referrers.links(Set.of(name)).stream().filter(Referrers.Link::goesByValue)
            .findFirst().flatMap(link -> link.field().targetClass()).flatMap(catalog::ofClass)).forEach(state -> {
                ItemState next = ItemState.on(state.app(), state.place(), after);
                if (next.exists()) {
                    checkKeys(state, next::value, PlannedWrites.none());
                }
            });
    }

    /**
     * What must follow the removal of some objects.
     *
     * @param removed a page with only those objects, or null
     * @param whole whether to check those steps, and all that they lead to
     * @throws XAppException if any of that is refused
     */
    List<Step> plan(Page removed, PlannedWrites planned, ClaimUpdate update, boolean whole) {
        Set<Long> going = ids(removed);
        List<Step> direct = steps(removed, going, planned, update);
        if (whole) {
            checkAll(direct, going, planned);
        }
        planned.removes(going);
        return direct;
    }

    private List<Step> steps(Page removed, Set<Long> going, PlannedWrites planned, ClaimUpdate update) {
        List<Step> steps = new ArrayList<>();
        for (Referrers.Found found : referrers.of(removed, id -> going.contains(id) || planned.isRemoved(id))) {
            if (found.link().onDelete() == FieldRules.OnDelete.RESTRICT) {
                checkFree(found, id -> !going.contains(id) && planned.keepsClaims(id), planned);
            }
            ItemState target = found.target();
            if (update != null) {
                update.removes(pages.objectId(removed.reference(), target.app().className(), target.place().number()),
                    found.rules(), found.claim(), found.items().stream().map(ItemRow::id).toList());
            }
            found.items().stream().filter(item -> !going.contains(item.id()) && !planned.isRemoved(item.id())
                && found.link().onDelete() != FieldRules.OnDelete.RESTRICT
                && (planned.keepsClaims(item.id()) || planned.claimant(found.claim()).isPresent()))
                .forEach(item -> steps.add(
                    new Step(found.link(), item, found.key(), List.of(found.link().app().definition().author()))));
        }
        return steps;
    }

    private void checkFree(Referrers.Found found, LongPredicate counts, PlannedWrites planned) {
        List<ItemRef> places =
            found.items().stream().filter(item -> counts.test(item.id())).map(ItemRow::place).toList();
        if (!places.isEmpty() || planned.claimant(found.claim()).isPresent()) {
            App app = found.link().app();
            List<String> known = names.viewable(app, places, MOST_NAMED).stream().map(Errors::quote).toList();
            String by = places.isEmpty() ? planned.claimant(found.claim()).orElseThrow() + " refers to it"
                : known.isEmpty() ? "other items refer to it" : "the field " + Errors.quote(found.link().field().name())
                    + " of " + Errors.quote(app.id()) + " refers to it, in " + String.join(", ", known);
            throw new XAppException(ErrorCode.CONFLICT, StringUtils.capitalize(names
                .firstViewable(found.target().app(), List.of(found.target().place())).orElse("an item"))
                + " is in use: " + by);
        }
    }

    private void checkAll(List<Step> direct, Set<Long> going, PlannedWrites planned) {
        Deque<Step> waiting = new ArrayDeque<>(direct);
        List<Step> clears = new ArrayList<>();
        List<XAppException> failures = new ArrayList<>();
        int own = going.size();
        while (!waiting.isEmpty() && failures.isEmpty()) {
            Step step = waiting.remove();
            if (!step.deletes()) {
                clears.add(step);
            } else if (going.add(step.item().id())) {
                attempt(failures, () -> {
                    Page removed = as(step, () -> remover.get().removed(step.link().app(), target(step)));
                    going.addAll(ids(removed));
                    steps(removed, going, planned, null).forEach(next -> waiting.add(next.after(step)));
                });
            }
            Limit.CASCADE_ITEMS.check(configuration, going.size() - own + clears.size(),
                "items that one delete changes or takes with it");
        }
        for (Step step : clears) {
            if (failures.isEmpty() && !going.contains(step.item().id())) {
                attempt(failures, () -> as(step, () -> writer.get().check(step.link().app(), target(step),
                    state -> cleared(step, state), Preconditions.EXISTING, planned, null)));
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    /** Takes the steps that {@link #plan} gave. One that fails by now keeps none of the others from being taken. */
    void run(List<Step> steps) {
        Deque<Step> waiting = new ArrayDeque<>(steps);
        List<Step> clears = new ArrayList<>();
        List<XAppException> failures = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Step step = waiting.remove();
            if (step.deletes()) {
                attempt(failures, () -> as(step, () -> remover.get().deleteIf(step.link().app(), target(step),
                    state -> remaining(step, state).size() < ListField.keys(state.value(step.link().field())).size()))
                    .forEach(next -> waiting.add(next.after(step))));
            } else {
                clears.add(step);
            }
        }
        clears.forEach(step -> attempt(failures, () -> as(step, () -> writer.get().store(step.link().app(),
            target(step), state -> cleared(step, state), Preconditions.EXISTING, PlannedWrites.none(), null))));
        if (!failures.isEmpty()) {
            throw new XAppException(failures.get(0).getCode(), "Deleted, but an item that referred to it has changed"
                + " meanwhile and still does. " + failures.get(0).getMessage()).withDetail("deleted", true);
        }
    }

    /** An item that someone else has deleted meanwhile needs no step. */
    private static void attempt(List<XAppException> failures, Runnable step) {
        try {
            step.run();
        } catch (XAppException e) {
            if (e.getCode() != ErrorCode.NOT_FOUND) {
                failures.add(e);
            }
        }
    }

    /** Works within the rights of the definitions' authors too, and tells nothing of an item that is hidden. */
    private <T> T as(Step step, Supplier<T> work) {
        App app = step.link().app();
        try {
            return guard.alsoAs(step.authors(), () -> {
                if (!catalog.mayView(app)) {
                    throw new XAppException(ErrorCode.FORBIDDEN, "Its app is closed to the definition's author");
                }
                return work.get();
            });
        } catch (XAppException e) {
            if (Errors.isServerFault(e) || e.getCode() == ErrorCode.NOT_FOUND) {
                throw e;
            }
            boolean denied = e.getCode() == ErrorCode.FORBIDDEN || e.getCode() == ErrorCode.UNAUTHENTICATED;
            throw new XAppException(denied ? ErrorCode.FORBIDDEN : ErrorCode.CONFLICT, "This would also "
                + (step.deletes() ? "delete " : "change ") + names.firstViewable(app, List.of(step.item().place()))
                    .map(name -> name + " of " + Errors.quote(app.id()) + ", which is refused: "
                        + e.getMessage().replace("The script's author", "The author of a definition or a script"))
                    .orElse("an item that you may not view"));
        }
    }

    private Target target(Step step) {
        return new Target(reader.id(step.link().app(), step.item().place()), step.item().place());
    }

    private List<String> remaining(Step step, ItemState state) {
        ReferenceField field = step.link().field();
        return ListField.keys(state.value(field)).stream()
            .filter(key -> !field.targetKey(key, wiki.id()).equals(step.key())).toList();
    }

    private WriteBody cleared(Step step, ItemState state) {
        ReferenceField field = step.link().field();
        List<String> keys = remaining(step, state);
        return new WriteBody(Map.of(field.name(), field.isMultiple() ? keys : String.join("", keys)), Map.of(),
            "Remove a reference to a deleted item", false);
    }

    private Set<Long> ids(Page page) {
        return page == null ? new HashSet<>() : page.objects().stream()
            .map(object -> pages.objectId(page.reference(), object.className(), object.number()))
            .collect(Collectors.toCollection(HashSet::new));
    }
}
