package org.xwiki.contrib.xapp.internal.method;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.Origins;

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

    /**
     * @param isOwnApp whether an app's id stands for the class of the method's app
     * @throws BadDeclaration if the result is not of this type
     */
    Object check(Object returned, Predicate<String> isOwnApp) {
        Object result = PlainValues.of(returned);
        Class<?> expected = CLASSES.get(base);
        boolean fits = isList
            ? result instanceof List<?> list && (isAny() || list.stream().allMatch(expected::isInstance))
            : expected.isInstance(result);
        if (result != null && !fits) {
            throw new BadDeclaration("Its result is not of the declared type " + this);
        }
        if (expected == Item.class && (result instanceof List<?> list ? list.stream() : Stream.of(result))
            .anyMatch(each -> each instanceof DefaultItem item && !isOwnApp.test(Origins.of(item).app()))) {
            throw new BadDeclaration("Its result holds an item of another app, which takes the type Any, not " + this);
        }
        return result;
    }

    @Override
    public String toString() {
        return isList ? base + LIST : base;
    }
}
