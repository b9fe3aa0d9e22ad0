package org.xwiki.contrib.xapp.internal.definition;

import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.constraint.Expect;
import org.xwiki.contrib.xapp.internal.field.NumberField;

/** JSON merge patches (RFC 7396), on maps. */
final class Patches {
    private static final int DEEPEST = 20;

    private Patches() {
    }

    /** A copy of what a caller gave, with only the types that JSON has. */
    static Map<String, Object> plain(Map<String, ?> given) {
        if (given == null) {
            throw Errors.badRequest("Expected a definition, as a map");
        }
        return Expect.map(plain(given, 0));
    }

    private static Object plain(Object value, int depth) {
        if (depth > DEEPEST) {
            throw Errors.badRequest("The definition is nested more than " + DEEPEST + " levels deep");
        } else if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = Values.textKeys(map);
            copy.replaceAll((key, part) -> plain(part, depth + 1));
            return copy;
        } else if (value instanceof Date date) {
            return date.getTime();
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            return value;
        }
        List<Object> list = Values.list(value);
        return list == null ? value.toString() : list.stream().map(part -> plain(part, depth + 1)).toList();
    }

    static Map<String, Object> apply(Object target, Map<String, Object> patch) {
        Map<String, Object> result = mapOrEmpty(target);
        patch.forEach((key, value) -> result.compute(key,
            (same, old) -> value instanceof Map ? apply(old, Expect.map(value)) : value));
        return result;
    }

    /** Without what the target has already, so that a definition can be sent back whole. */
    static Map<String, Object> changes(Object target, Map<String, Object> patch) {
        Map<String, Object> present = mapOrEmpty(target);
        Map<String, Object> changes = new LinkedHashMap<>(patch);
        changes.entrySet()
            .removeIf(each -> each.getValue() != null && same(each.getValue(), present.get(each.getKey())));
        return changes;
    }

    private static boolean same(Object one, Object other) {
        return one instanceof Number && other instanceof Number
            ? NumberField.decimal(one).compareTo(NumberField.decimal(other)) == 0 : one.equals(other);
    }

    static Map<String, Object> mapOrEmpty(Object value) {
        return value instanceof Map ? Expect.map(value) : new LinkedHashMap<>();
    }
}
