package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * An item as the reference knows it.
 *
 * @param values by field and by {@code doc.} key: text, BigDecimal (dates too), Boolean, a list, or null
 */
record Entry(String id, Map<String, Object> values) {
    Object get(String name) {
        return values.get(name);
    }

    String page() {
        return (String) get("doc.reference");
    }

    /** An answer may spell an empty value in several ways. */
    static Object orNull(Object value) {
        return isEmpty(value) ? null : value;
    }

    static boolean isEmpty(Object value) {
        return value == null || value.equals("") || value.equals(List.of());
    }

    /** Orders two values of one field that are not empty. */
    static int compare(Object one, Object other) {
        if (one instanceof String text) {
            return lower(text).compareTo(lower((String) other));
        }
        return one instanceof Boolean truth ? truth.compareTo((Boolean) other)
            : ((BigDecimal) one).compareTo((BigDecimal) other);
    }

    static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** A JSON value in the form that entries hold. */
    static Object plain(JsonNode node) {
        if (node.isArray()) {
            List<Object> members = new ArrayList<>();
            node.forEach(member -> members.add(plain(member)));
            return members;
        } else if (node.isNumber()) {
            return node.decimalValue().stripTrailingZeros();
        }
        return node.isBoolean() ? (Object) node.asBoolean() : node.textValue();
    }
}
