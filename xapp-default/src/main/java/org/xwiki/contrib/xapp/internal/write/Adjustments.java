package org.xwiki.contrib.xapp.internal.write;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Works out the values that {@code add} and {@code remove} lead to. */
final class Adjustments {
    private Adjustments() {
    }

    /** @param resolved turns the items that an input names into keys */
    static void apply(Draft draft, WriteBody body, UnaryOperator<Map<String, Object>> resolved) {
        draft.apply(adjusted(draft, body, resolved.apply(body.remove()), false));
        draft.apply(adjusted(draft, body, resolved.apply(body.add()), true));
    }

    private static Map<String, Object> adjusted(Draft draft, WriteBody body, Map<String, Object> amounts,
        boolean adds) {
        Map<String, Object> values = new LinkedHashMap<>();
        amounts.forEach((name, amount) -> draft.attempt(name, () -> {
            Field field = draft.field(name);
            if (body.values().containsKey(name)) {
                throw new InvalidValue("value", "A field cannot be both in data and in add or remove");
            } else if (field instanceof NumberField number) {
                values.put(name, sum(number, draft.value(field), amount, adds));
            } else if (field.isMultiple()) {
                values.put(name, members(draft.value(field), ListField.keys(field.convert(amount)), adds));
            } else {
                throw new InvalidValue("type", "Only a number or a list of several values takes add and remove");
            }
        }));
        return values;
    }

    /** In decimals, so that 0.1 and 0.2 make 0.3. An empty field counts as 0. */
    private static Number sum(NumberField field, Object value, Object given, boolean adds) {
        if (field.convert(given) == null) {
            throw InvalidValue.type("a number", given);
        }
        BigDecimal amount = NumberField.decimal(given);
        BigDecimal sum = NumberField.decimal(Objects.requireNonNullElse(value, 0)).add(adds ? amount : amount.negate());
        Number nearest = field.storage() == Storage.FLOAT ? (Number) sum.floatValue() : (Number) sum.doubleValue();
        return field.isWhole() || Double.isInfinite(nearest.doubleValue()) ? sum : nearest;
    }

    private static List<String> members(Object value, List<String> keys, boolean adds) {
        List<String> members = new ArrayList<>(ListField.keys(value));
        if (adds) {
            members.addAll(ListField.added(keys, value).stream().distinct().toList());
        } else {
            members.removeAll(Set.copyOf(keys));
        }
        return members;
    }
}
