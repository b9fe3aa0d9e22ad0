package org.xwiki.contrib.xapp.internal.method;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.Item;

/**
 * What a method promises to return. Null always keeps the promise.
 *
 * @param base a field type, {@code Item}, {@code Map} or {@code Any}
 */
public record ResultType(String base, boolean isList) {
    private static final String LIST = "[]";

    private static final Map<String, Class<?>> CLASSES = new TreeMap<>(Map.of("Any", Object.class, "Map", Map.class,
        "Item", Item.class, "String", String.class, "Text", String.class, "Enum", String.class,
        "Reference", String.class, "Number", Number.class, "Timestamp", Long.class, "Boolean", Boolean.class));

    static ResultType of(String text) {
        String type = StringUtils.defaultIfBlank(text, "Any").strip();
        boolean isList = type.endsWith(LIST);
        String base = isList ? type.substring(0, type.length() - LIST.length()) : type;
        return new ResultType(Parameter.oneOf(base, CLASSES.keySet(), "result, less any [],"), isList);
    }

    public boolean isAny() {
        return base.equals("Any");
    }

    /** @throws BadDeclaration if the result is not of this type */
    Object check(Object returned) {
        Object result = PlainValues.of(returned);
        Class<?> expected = CLASSES.get(base);
        boolean fits = isList
            ? result instanceof List<?> list && (isAny() || list.stream().allMatch(expected::isInstance))
            : expected.isInstance(result);
        if (result != null && !fits) {
            throw new BadDeclaration("Its result is not of the declared type " + this);
        }
        return result;
    }

    @Override
    public String toString() {
        return isList ? base + LIST : base;
    }
}
