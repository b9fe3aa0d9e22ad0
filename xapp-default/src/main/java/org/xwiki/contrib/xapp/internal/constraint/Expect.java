package org.xwiki.contrib.xapp.internal.constraint;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

/** Checks the JSON type of a part of a definition. Each method throws {@link InvalidValue} for another. */
public final class Expect {
    private Expect() {
    }

    public static boolean flag(Object value) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw InvalidValue.type("true or false", value);
    }

    public static String text(Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw InvalidValue.type("text", value);
    }

    public static String oneOf(Object value, List<String> words) {
        String text = text(value);
        that(words.contains(text), "Expected one of " + String.join(", ", words) + ", got " + Errors.quote(text)
            + Spelling.hint(text, words));
        return text;
    }

    public static Map<String, Object> map(Object value) {
        if (value instanceof Map<?, ?> map) {
            return Values.textKeys(map);
        }
        throw InvalidValue.type("a map", value);
    }

    public static List<?> list(Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw InvalidValue.type("a list", value);
    }

    public static List<String> texts(Object value) {
        List<String> texts = list(value).stream().map(Expect::text).toList();
        Set<String> seen = new HashSet<>();
        texts.forEach(text -> that(seen.add(text), Errors.quote(text) + " is there twice"));
        return texts;
    }

    public static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidValue("value", otherwise);
        }
    }

    /** @param what "key" or "field" */
    public static InvalidValue unknown(String what, String name, Collection<String> known) {
        return new InvalidValue("unknown", "Unknown " + what + " " + Errors.quote(name) + Spelling.hint(name, known));
    }
}
