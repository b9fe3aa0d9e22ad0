package org.xwiki.contrib.xapp.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppException;

/** The options of one call. REST gives every value as text, and scripts as they please, so each getter takes both. */
public final class Options {
    private final Map<String, ?> values;

    /** Refuses any option that is not among the known ones. */
    public Options(Map<String, ?> values, String... known) {
        this.values = values == null ? Map.of() : Values.textKeys(values);
        List<String> names = List.of(known);
        for (String name : this.values.keySet()) {
            if (!names.contains(name)) {
                throw Errors.badRequest("Unknown option " + Errors.quote(name) + Spelling.hint(name, names)
                    + ". The options are: " + String.join(", ", names));
            }
        }
    }

    /** The value as given, or null. */
    public Object get(String name) {
        return values.get(name);
    }

    /** Null when absent. */
    public String text(String name) {
        Object value = get(name);
        if (value == null || value instanceof CharSequence || value instanceof Number) {
            return Objects.toString(value, null);
        }
        throw wrong(name, "text");
    }

    /** False when absent. */
    public boolean flag(String name) {
        return switch (Objects.toString(get(name), "false")) {
            // In a URL, an option with no value is on.
            case "true", "1", "" -> true;
            case "false", "0" -> false;
            default -> throw wrong(name, "true or false");
        };
    }

    /** A whole number that is not negative. */
    public int count(String name, int absent) {
        if (get(name) == null) {
            return absent;
        }
        String digits = get(name).toString();
        if (!digits.matches("\\d{1,10}") || Long.parseLong(digits) > Integer.MAX_VALUE) {
            throw wrong(name, "a whole number from 0 to " + Integer.MAX_VALUE);
        }
        return Integer.parseInt(digits);
    }

    /** The option {@code limit}, within the limit of a page; {@code what} is its plural unit. */
    public int pageSize(int absent, ConfigurationSource configuration, String what) {
        int size = count("limit", Math.min(absent, Limit.PAGE_SIZE.get(configuration)));
        Limit.PAGE_SIZE.check(configuration, size, what + " in a page");
        return size;
    }

    /** A list, or text separated by commas; null when absent. */
    public List<String> names(String name) {
        Object value = get(name);
        List<?> names = value instanceof CharSequence text ? List.of(text.toString().split(",")) : Values.list(value);
        if (value != null && (names == null || !names.stream().allMatch(CharSequence.class::isInstance))) {
            throw wrong(name, "a list of names");
        }
        return names == null ? null
            : names.stream().map(each -> each.toString().strip()).filter(each -> !each.isEmpty()).toList();
    }

    /** A map, or one as JSON text; empty when absent. */
    public Map<String, Object> map(String name) {
        Object value = get(name) instanceof CharSequence text ? Json.parse(text.toString(), "The option " + name)
            : get(name);
        if (value != null && !(value instanceof Map)) {
            throw wrong(name, "a map");
        }
        return value == null ? Map.of() : Values.textKeys((Map<?, ?>) value);
    }

    private XAppException wrong(String name, String expected) {
        return Errors.badRequest("The option " + name + " must be " + expected + ", got " + Errors.quote(get(name)));
    }
}
