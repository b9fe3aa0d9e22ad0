package org.xwiki.contrib.xapp.internal.write;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.item.Origins;
import org.xwiki.contrib.xapp.internal.method.Rules;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Stores items: rights, preconditions, conversion, rules and validation, then one save. */
@Component(roles = ItemWriter.class)
@Singleton
public class ItemWriter {
    @Inject
    private ItemReader reader;

    @Inject
    private Guard guard;

    @Inject
    private PageLocks locks;

    @Inject
    private Provider<Rules> rules;

    @Inject
    private Validator validator;

    @Inject
    private PageChanges changes;

    @Inject
    private Pages pages;

    public StoreResult store(App app, Target target, Map<String, ?> body, Preconditions conditions) {
        return store(app, target, WriteBody.parse(body), conditions, null);
    }

    /** Fails as {@link #store} would, and saves nothing. */
    public StoreResult.Outcome check(App app, Target target, Map<String, ?> given, Preconditions conditions) {
        WriteBody body = WriteBody.parse(given);
        Target found = locateEditable(app, target);
        return locks.run(found.place().page(), () -> {
            Draft draft = currentDraft(reader.state(app, found.place()), found.id(), body, conditions);
            if (outcome(draft) != StoreResult.Outcome.UNCHANGED) {
                pages.checkSave(changes.of(draft, body, null));
            }
            return outcome(draft);
        });
    }

    /** Stores what was changed in an item, and refreshes it. */
    public void store(App app, DefaultItem item) {
        Preconditions conditions = item.isNew() ? new Preconditions(false, null, "*") : Preconditions.EXISTING;
        try {
            Origins.refresh(item,
                (DefaultItem) store(app, Target.of(item.getId()), WriteBody.of(item), conditions, null).item());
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
        return store(app, found, body, tags, old.page()).item();
    }

    private StoreResult store(App app, Target target, WriteBody body, Preconditions conditions, Page source) {
        Target found = locateEditable(app, target);
        ItemRef place = found.place();
        return locks.run(place.page(), () -> {
            ItemState state = reader.state(app, place);
            Draft draft = currentDraft(state, found.id(), body, conditions);
            if (outcome(draft) != StoreResult.Outcome.UNCHANGED) {
                state = ItemState.on(app, place,
                    ScriptDeadline.uninterrupted(() -> pages.save(changes.of(draft, body, source))));
            }
            return new StoreResult(reader.item(state), outcome(draft));
        });
    }

    private static Target generate(App app) {
        if (app.isPages()) {
            throw Errors.badRequest("A page needs an id, such as Space.Page: @pages has no space to generate one in");
        }
        String id = ItemIds.generate();
        return new Target(id, new ItemRef(app.layout().entry(id), 0));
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
    private Draft currentDraft(ItemState state, String id, WriteBody body, Preconditions conditions) {
        Draft draft = locks.judge(state, () -> draft(state, id, body, conditions));
        if (outcome(draft) == StoreResult.Outcome.UNCHANGED) {
            pages.checkCurrent(state.place().page(), state.page());
        }
        return draft;
    }

    private Draft draft(ItemState state, String id, WriteBody body, Preconditions conditions) {
        // Again, now that the page is loaded: it may have been closed while this write waited for it.
        checkEditable(state.place(), id);
        Conditions.check(conditions, id, state, reader);
        Draft draft = new Draft(state);
        draft.checkUnchanged(body.was());
        draft.apply(body.values());
        // A store that changes nothing stays one, even under a rule that stamps the time.
        boolean writes = outcome(draft) != StoreResult.Outcome.UNCHANGED;
        if (writes && !draft.hasErrors() && rules.get().hasRules(state.app())) {
            DefaultItem proposed = proposed(draft);
            DefaultItem previous = state.exists() ? reader.item(state) : null;
            draft.ruleAuthors().addAll(rules.get().beforeStore(state.app(), proposed, previous));
            draft.apply(WriteBody.of(proposed).values());
        }
        validator.validate(draft, body.comment());
        return draft;
    }

    /** The item as the draft would leave it. */
    private DefaultItem proposed(Draft draft) {
        App app = draft.state().app();
        DefaultItem item = reader.item(draft.state());
        app.readableFields().forEach(field -> item.set(field.name(), draft.value(field)));
        app.pageFields().forEach((part, field) -> item.getDoc().put(part.key(), draft.value(field)));
        return new DefaultItem(
            new DefaultItem.Origin(app.id(), item.getId(), item.isNew(), item.getData(), item.getDoc()));
    }

    private static StoreResult.Outcome outcome(Draft draft) {
        if (!draft.state().exists()) {
            return StoreResult.Outcome.CREATED;
        }
        return draft.changes().isEmpty() ? StoreResult.Outcome.UNCHANGED : StoreResult.Outcome.UPDATED;
    }
}
