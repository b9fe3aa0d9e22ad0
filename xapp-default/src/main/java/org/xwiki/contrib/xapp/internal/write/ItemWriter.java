package org.xwiki.contrib.xapp.internal.write;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.item.Origins;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Stores items: rights, preconditions, conversion, rules and validation, then one save. */
@Component(roles = ItemWriter.class)
@Singleton
public class ItemWriter {
    @Inject
    private Parents parents;

    @Inject
    private ItemKeys keys;

    @Inject
    private ItemReader reader;

    @Inject
    private Guard guard;

    @Inject
    private PageLocks locks;

    @Inject
    private DraftRules rules;

    @Inject
    private Validator validator;

    @Inject
    private Constraints constraints;

    @Inject
    private GeneratedValues generated;

    @Inject
    private Claims claims;

    @Inject
    private Cascades cascades;

    @Inject
    private OtherItems otherItems;

    @Inject
    private PageChanges changes;

    @Inject
    private Pages pages;

    public StoreResult store(App app, Target target, Map<String, ?> given, Preconditions conditions,
        PlannedWrites planned) {
        WriteBody body = WriteBody.parse(given);
        return store(app, placed(app, target, body, planned), state -> body, conditions, planned, null);
    }

    /**
     * Fails as {@link #store} would after the planned writes, and saves nothing.
     *
     * @param name what later writes call this one, such as "row 7"; null if it will not be made
     */
    public StoreResult.Outcome check(App app, Target target, Map<String, ?> given, Preconditions conditions,
        PlannedWrites planned, String name) {
        WriteBody body = WriteBody.parse(given);
        return check(app, placed(app, target, body, planned), state -> body, conditions, planned, name);
    }

    /** Changes an item's values from what they are under its page's lock, in a minor version. */
    public void edit(App app, ItemRef place, Function<ItemState, Map<String, Object>> values, String comment,
        PlannedWrites planned, boolean dryRun) {
        Target target = new Target(reader.id(app, place), place);
        Function<ItemState, WriteBody> body = state -> new WriteBody(values.apply(state), Map.of(), comment, true);
        if (dryRun) {
            check(app, target, body, Preconditions.EXISTING, planned, null);
        } else {
            store(app, target, body, Preconditions.EXISTING, planned, null);
        }
    }

    /** Refuses the unknown fields of a body, and the values that no item could take. */
    public void checkValues(App app, Map<String, ?> given) {
        Draft draft = new Draft(ItemState.on(app, null, null), null);
        apply(draft, WriteBody.parse(given));
        draft.throwErrors();
    }

    private Target placed(App app, Target target, WriteBody body, PlannedWrites planned) {
        return target.place() == null ? parents.place(app, target, body.under(), planned) : target;
    }

    StoreResult.Outcome check(App app, Target target, Function<ItemState, WriteBody> edit, Preconditions conditions,
        PlannedWrites planned, String name) {
        Target found = locateEditable(app, target);
        return locks.run(found.place().page(), () -> {
            ItemState state = reader.state(app, found.place());
            if (state.exists() && !app.isPages() && planned.isRemoved(constraints.id(state))) {
                throw ItemRemover.takenEarlier(found.id());
            }
            WriteBody body = edit.apply(state);
            Draft draft = currentDraft(state, found.id(), body, conditions, planned);
            if (outcome(draft) != StoreResult.Outcome.UNCHANGED) {
                pages.checkSave(otherItems.check(changes.of(draft, body, null), draft, false));
                if (name != null) {
                    constraints.plan(draft, planned, name);
                    planned.creates(found.place().page());
                }
                if (!found.random() && !state.exists() && app.definition().itemId() != null) {
                    planned.names(found.place().page());
                }
            }
            return outcome(draft);
        });
    }

    /** Stores what was changed in an item, and refreshes it. */
    public void store(App app, DefaultItem item) {
        Preconditions conditions = item.isNew() ? new Preconditions(false, null, "*") : Preconditions.EXISTING;
        try {
            Origins.refresh(item, (DefaultItem) store(app, Target.of(item.getId()), state -> WriteBody.of(item),
                conditions, PlannedWrites.none(), null).item());
        } catch (XAppException e) {
            throw e.getCode() == ErrorCode.PRECONDITION_FAILED ? new XAppException(ErrorCode.CONFLICT, e.getMessage())
                : e;
        }
    }

    /** Stores an earlier version's values; the page's own too, where the page is the item's alone. */
    public Item revert(App app, String id, String version, Preconditions conditions) {
        Target found = locateEditable(app, Target.of(Objects.toString(id, "")));
        ItemRef place = found.place();
        ItemState old = locks.run(place.page(),
            () -> locks.judge(reader.state(app, place), () -> reader.state(app, place, id, version)));
        boolean withPage = old.ownsPage() && reader.state(app, place).ownsPage();
        Map<String, Object> values = new LinkedHashMap<>();
        old.values().forEach((field, value) -> {
            if (withPage || app.fields().containsValue(field)) {
                values.put(field.name(), value);
            }
        });
        WriteBody body = new WriteBody(values, Map.of(), "Revert to version " + version, false);
        // That version proves the item; an object since removed from its page comes back.
        Preconditions tags = new Preconditions(false, conditions.ifMatch(), conditions.ifNoneMatch());
        // As an import would, it brings back the number of such an object, and leaves a number that came later.
        return store(app, found, state -> body, tags, PlannedWrites.importing(), old.page()).item();
    }

    /**
     * @param edit gives the values to store, from the item as it is under the page's lock
     * @param source the earlier version that they come from, or null
     */
    StoreResult store(App app, Target target, Function<ItemState, WriteBody> edit, Preconditions conditions,
        PlannedWrites planned, Page source) {
        Target found = locateEditable(app, target);
        return locks.run(found.place().page(), () -> {
            ItemState state = reader.state(app, found.place());
            WriteBody body = edit.apply(state);
            Draft draft = currentDraft(state, found.id(), body, conditions, planned);
            StoreResult.Outcome outcome = outcome(draft);
            if (outcome != StoreResult.Outcome.UNCHANGED) {
                state = save(completed(draft, found.random(), planned), body, source);
            }
            return new StoreResult(reader.item(state), outcome);
        });
    }

    /** The draft with what the definition makes, at the place that its id then gives it. */
    private Draft completed(Draft draft, boolean randomId, PlannedWrites planned) {
        ItemState state = draft.state();
        App app = state.app();
        if (!app.definition().exists()) {
            return draft;
        }
        generated.number(draft, planned);
        if (generated.title(draft, false)
            || state.defaults().keySet().stream().anyMatch(field -> app.definition().of(field).initial() != null)) {
            draft.ruleAuthors().add(app.definition().author());
        }
        PageRef page = randomId && state.page() == null ? generated.page(draft, planned).orElse(null) : null;
        if (page == null) {
            return draft;
        }
        // If another writer takes this page first, the host refuses the save, and the write starts again.
        Draft named = draft.at(new ItemRef(page, 0));
        checkEditable(named.state().place(), page.displayName());
        named.attempt("@id", () -> validator.checkPlace(named.state()));
        named.throwErrors();
        return named;
    }

    private ItemState save(Draft draft, WriteBody body, Page source) {
        ItemState state = draft.state();
        constraints.follow(state, draft.claims());
        PageChange change = otherItems.check(changes.of(draft, body, source), draft, true);
        IdempotencyKey once = body.once();
        return ItemState.on(state.app(), state.place(), ScriptDeadline.uninterrupted(() -> once == null
            ? pages.save(change, draft.claims())
            : pages.save(once.mark(change, state), once.after(draft.claims(), state))));
    }

    private static Target generate(App app) {
        if (app.isPages()) {
            throw Errors.badRequest("A page needs an id, such as Space.Page: @pages has no space to generate one in");
        }
        return Target.generated(app, ItemIds.generate());
    }

    private Target locateEditable(App app, Target target) {
        guard.checkWritable();
        Target found = target.id() == null ? generate(app) : target.located(app, reader);
        checkEditable(found.place(), found.id());
        return found;
    }

    private void checkEditable(ItemRef place, String id) {
        guard.check(Right.VIEW, place.page(), ItemReader.name(id));
        guard.check(Right.EDIT, place.page(), ItemReader.name(id));
    }

    /** A save checks the page's version itself. A write that ends without one must ask, or it could be lost. */
    private Draft currentDraft(ItemState state, String id, WriteBody body, Preconditions conditions,
        PlannedWrites planned) {
        Draft draft = locks.judge(state, () -> draft(state, id, body, conditions, planned));
        if (outcome(draft) == StoreResult.Outcome.UNCHANGED) {
            pages.checkCurrent(state.place().page(), state.page());
        }
        return draft;
    }

    private Draft draft(ItemState state, String id, WriteBody body, Preconditions conditions, PlannedWrites planned) {
        // Again, now that the page is loaded: it may have been closed while this write waited for it.
        checkEditable(state.place(), id);
        Conditions.check(conditions, id, state, reader);
        Draft draft = new Draft(state, claims.update(state.place().page(), true));
        draft.checkUnchanged(body.was());
        apply(draft, body);
        // A store that changes nothing stays one, even under a rule that stamps the time.
        if (outcome(draft) != StoreResult.Outcome.UNCHANGED && !draft.hasErrors()) {
            rules.apply(draft);
        }
        validator.validate(draft, body.comment(), planned);
        constraints.check(draft, planned);
        draft.throwErrors();
        cascades.checkKeys(state, draft::value, planned);
        return draft;
    }

    private void apply(Draft draft, WriteBody body) {
        draft.apply(keys.resolve(draft, body.values()));
        Adjustments.apply(draft, body, amounts -> keys.resolve(draft, amounts));
    }

    private static StoreResult.Outcome outcome(Draft draft) {
        if (!draft.state().exists()) {
            return StoreResult.Outcome.CREATED;
        }
        return draft.changes().isEmpty() ? StoreResult.Outcome.UNCHANGED : StoreResult.Outcome.UPDATED;
    }
}
