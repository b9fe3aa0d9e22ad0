package org.xwiki.contrib.xapp.internal.describe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.method.Signature;

/**
 * A field or a parameter, read from the description that callers get.
 *
 * @param description as in a schema
 */
record Property(String name, Map<String, Object> description) {
    static List<Property> allOf(Signature method) {
        return method.parameters().stream().map(each -> new Property(each.name(), each.describe())).toList();
    }

    /** A write names only the fields that change, so it never has to name one: being required becomes a hint. */
    static Property ofField(String name, Map<String, Object> description) {
        Map<String, Object> keys = new HashMap<>(description);
        if (Boolean.TRUE.equals(keys.remove("required"))) {
            keys.put("label", keys.get("label") + " (must not be empty)");
        }
        return new Property(name, keys);
    }

    /** A key of {@code doc}, as if it were a field with a name such as {@code doc.title}. */
    static Property of(DocKey key) {
        return new Property(key.fullName(), switch (key.type()) {
            case TEXT -> Map.of("type", "String");
            case BOOLEAN -> Map.of("type", "Boolean");
            case TIME -> Map.of("type", "Timestamp");
            case INTEGER, LONG, FLOAT, DOUBLE ->
                Map.of("type", "Number", "numberType", key.type().name().toLowerCase(Locale.ROOT));
        });
    }

    String type() {
        return text("type");
    }

    /** Empty when unset. */
    String text(String key) {
        return Objects.toString(description.get(key), "");
    }

    boolean is(String key) {
        return Boolean.TRUE.equals(description.get(key));
    }

    boolean isReadable() {
        return !is("writeOnly") && !type().equals("Computed");
    }

    boolean isWritable() {
        return !type().equals("Computed") && !is("sequence");
    }

    /** The keys that the class lists; for a single key, with the empty one where a value is not required. */
    List<Object> values() {
        List<Object> values = Objects.requireNonNullElseGet(Values.list(description.get("values")), ArrayList::new);
        if (type().equals("Enum") && !is("multiple") && !is("required")) {
            values.add("");
        }
        return values;
    }

    /** Whether a write takes only {@link #values()}. */
    boolean isClosed() {
        return type().equals("Enum") && !is("freeText") && !values().isEmpty();
    }
}
