package org.xwiki.contrib.xapp.internal.write;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ClaimUpdate;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;

/** The changes that a write makes to an item, and what is wrong with them. */
final class Draft {
    /** A new value, and the name that the caller gave it: a Title field and {@code doc.title} are one value. */
    record Change(Field field, Object value) {
    }

    private final ItemState state;

    private final ClaimUpdate claims;

    private final Map<Field, Change> changes = new LinkedHashMap<>();

    private final Map<String, InvalidValue> errors = new LinkedHashMap<>();

    private final List<String> ruleAuthors = new ArrayList<>();

    /** @param claims collects what the checks leave to the transaction that saves */
    Draft(ItemState state, ClaimUpdate claims) {
        this.state = state;
        this.claims = claims;
    }

    /** The same new item, at another place. */
    Draft at(ItemRef place) {
        Draft moved = new Draft(
            new ItemState(state.app(), place, null, null, state.template(), state.defaults()), claims);
        moved.changes.putAll(changes);
        moved.ruleAuthors.addAll(ruleAuthors);
        return moved;
    }

    ClaimUpdate claims() {
        return claims;
    }

    ItemState state() {
        return state;
    }

    Collection<Change> changes() {
        return changes.values();
    }

    /** The authors of the rules, and of the definition, that had a hand in the changes. */
    List<String> ruleAuthors() {
        return ruleAuthors;
    }

    boolean hasErrors() {
        return !errors.isEmpty();
    }

    /** The value that the field will have. */
    Object value(Field field) {
        Change change = changes.get(canonical(field));
        return change == null ? state.value(field) : change.value();
    }

    boolean isChanged(Field field) {
        return changes.containsKey(canonical(field));
    }

    boolean hasError(Field field) {
        return errors.containsKey(field.name());
    }

    /** Takes a value that needs no conversion. */
    void set(Field field, Object value) {
        changes.put(canonical(field), new Change(field, value));
        changes.values().removeIf(this::changesNothing);
    }

    /** Leaves the field as it is, or at its default. */
    void reset(Field field) {
        changes.remove(canonical(field));
    }

    /** Takes the values that differ from the draft's. */
    void apply(Map<String, Object> values) {
        Map<Field, Change> applied = new LinkedHashMap<>();
        values.forEach((name, input) -> attempt(name, () -> {
            Field field = field(name);
            // A value that is sent back as it was read stays, even if it is not at the start of its day.
            Object value = Objects.equals(field.convert(input), value(field)) ? value(field)
                : state.app().definition().of(field).convert(field, input, state.app().context().zone());
            if (!Objects.equals(value, value(field))) {
                Change twin = applied.put(canonical(field), new Change(field, value));
                if (twin != null && !twin.value().equals(value)) {
                    throw new InvalidValue("value", "This is the same as " + twin.field().name()
                        + ", which is given another value");
                }
            }
        }));
        changes.putAll(applied);
        changes.values().removeIf(this::changesNothing);
    }

    private boolean changesNothing(Change change) {
        if (change.field().type() == FieldType.PASSWORD) {
            return change.value().equals("") && state.exists() && state.object().text(change.field().name()).isEmpty();
        }
        return Objects.equals(change.value(), state.value(change.field()));
    }

    /** Refuses the write if any of these fields no longer has the value that the caller saw. */
    void checkUnchanged(Map<String, Object> was) {
        List<String> changed = new ArrayList<>();
        was.forEach((name, seen) -> attempt(name, () -> {
            Field field = field(name);
            if (!field.isReadable()) {
                throw new InvalidValue("value", "This field cannot be read, so it has no place in was");
            }
            if (!Objects.equals(field.convert(seen), state.value(field))) {
                changed.add(name);
            }
        }));
        if (!changed.isEmpty()) {
            throw conflict(changed, "Someone else has changed " + String.join(", ", changed) + " meanwhile");
        }
    }

    private static XAppException conflict(Collection<String> fields, String message) {
        XAppException conflict = new XAppException(ErrorCode.CONFLICT, message);
        fields.forEach(name -> conflict.withField(name, "conflict", "Changed by someone else"));
        return conflict;
    }

    /** Notes why a check fails, under a field's name, so that all faults are reported together. */
    void attempt(String name, Runnable check) {
        try {
            check.run();
        } catch (InvalidValue e) {
            errors.putIfAbsent(name, e);
        }
    }

    void throwErrors() {
        if (hasErrors()) {
            Map.Entry<String, InvalidValue> first = errors.entrySet().iterator().next();
            XAppException invalid = new XAppException(ErrorCode.INVALID, errors.size() > 1
                ? errors.size() + " fields are invalid"
                : "The field " + Errors.quote(first.getKey()) + " is invalid: " + first.getValue().getMessage());
            errors.forEach((name, error) -> invalid.withField(name, error.code(), error.getMessage()));
            throw invalid;
        }
    }

    Field field(String name) {
        App app = state.app();
        return Optional.ofNullable(app.fields().get(name))
            .or(() -> app.pageFields().values().stream().filter(field -> field.name().equals(name)).findFirst())
            .orElseThrow(() -> new InvalidValue("unknown", app.unknownField(name)));
    }

    private Field canonical(Field field) {
        return field.pageProperty() == null ? field : state.app().pageFields().get(field.pageProperty());
    }
}
