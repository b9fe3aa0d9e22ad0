package org.xwiki.contrib.xapp.internal.write;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ClaimUpdate;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionRights;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.WriterKind;

/** Holds an item to its definition when a page is written as a whole, rather than by a store of that item. */
@Component(roles = ItemReview.class)
@Singleton
public class ItemReview {
    @Inject
    private ItemReader reader;

    @Inject
    private DraftRules rules;

    @Inject
    private Validator validator;

    @Inject
    private Constraints constraints;

    @Inject
    private GeneratedValues generated;

    @Inject
    private DefinitionRights rights;

    @Inject
    private PageChanges changes;

    /**
     * @param before the page as it is stored, or null
     * @param next the item as the writer would have it
     * @return the item as it should be; empty if the write leaves it alone
     * @throws XAppException if it breaks a constraint or a rule
     */
    Optional<Draft> check(Page before, ItemState next, WriterKind writer, PlannedWrites planned, ClaimUpdate update) {
        App app = next.app();
        Draft draft = new Draft(reader.state(app, next.place(), before), update);
        next.values().forEach(draft::set);
        // Only whether a password is empty can be told from its hash.
        app.fields().values().stream().filter(field -> field.type() == FieldType.PASSWORD
            && !next.object().text(field.name()).equals(stored(draft.state(), field)))
            .forEach(field -> draft.set(field, next.object().text(field.name())));
        boolean isNew = !draft.state().exists();
        app.readableFields().forEach(field -> checkReadable(draft, next, field));
        app.definition().fields().forEach((name, keys) -> {
            if (yields(draft, app.field(name), keys, writer)) {
                draft.reset(app.field(name));
            }
        });
        if (!isNew && !draft.hasErrors() && draft.changes().isEmpty()
            && next.values().equals(draft.state().values())) {
            return Optional.empty();
        }
        if (rights.rulesBindForms(app) && (isNew || !draft.changes().isEmpty())) {
            rules.apply(draft);
        }
        // A copy keeps the keys that have since left their lists.
        if (writer == WriterKind.EDITOR || !draft.ruleAuthors().isEmpty()) {
            validator.validateValues(draft, planned);
        }
        constraints.check(draft, planned);
        draft.throwErrors();
        return Optional.of(draft);
    }

    /** Draws a new item's numbers, and gives the values that differ from the writer's, if any do. */
    Optional<ObjectChange> complete(Draft draft, ItemState next, PlannedWrites planned) {
        generated.number(draft, planned);
        Map<String, Object> values = new LinkedHashMap<>();
        for (Field field : next.app().fields().values()) {
            Object given = field.type() == FieldType.PASSWORD ? next.object().text(field.name()) : next.value(field);
            if (field.pageProperty() == null && (field.isReadable() || draft.isChanged(field))
                && !Objects.equals(draft.value(field), given)) {
                values.put(field.name(), changes.stored(next.app(), field, draft.value(field)));
            }
        }
        return values.isEmpty() ? Optional.empty()
            : Optional.of(new ObjectChange(next.app().className(), next.place().number(), values));
    }

    /** XWiki stores Infinity and NaN, which read as empty and so would be in any range. */
    private static void checkReadable(Draft draft, ItemState next, Field field) {
        Object given = next.object().values().get(field.name());
        if (given instanceof Number number && !Double.isFinite(number.doubleValue())
            && !(draft.state().exists() && given.equals(draft.state().object().values().get(field.name())))) {
            draft.attempt(field.name(), () -> field.convert(given));
        }
    }

    private static String stored(ItemState state, Field field) {
        return state.exists() ? state.object().text(field.name()) : "";
    }

    /** Whether the writer's value gives way to the definition's. A form sends every field, filled in or not. */
    private static boolean yields(Draft draft, Field field, FieldRules keys, WriterKind writer) {
        ItemState state = draft.state();
        Object value = draft.value(field);
        if (keys.sequence()) {
            return value == null || writer == WriterKind.COPY
                || !state.exists() && writer == WriterKind.EDITOR && value.equals(field.read(state.inTemplate(field)));
        }
        // Not a text: it would run as the person who saves, who never saw it.
        return keys.initial() instanceof Filter.Expression && !state.exists() && writer != WriterKind.RESTORE
            && FieldRules.isEmpty(value);
    }
}
