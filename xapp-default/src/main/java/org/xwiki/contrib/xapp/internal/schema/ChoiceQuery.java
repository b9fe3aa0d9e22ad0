package org.xwiki.contrib.xapp.internal.schema;

import java.util.HashMap;
import java.util.Map;

/**
 * The HQL that lists what a reference field can hold. Each row is a key, a label and the pages that they come from.
 *
 * @param key the HQL of the key, if it is text that the database can compare; likewise {@code label}
 */
record ChoiceQuery(String select, String order, Map<String, Object> parameters, String key, String label) {
    String hql() {
        return select + order;
    }

    /** Narrows the rows to those that may contain a text, where the database can tell. */
    ChoiceQuery containing(String text) {
        if (text.isEmpty() || key == null || label == null) {
            return this;
        }
        return and("(lower(%s) like lower(:text) escape '!' or lower(%s) like lower(:text) escape '!')"
            .formatted(key, label), '%' + text.replaceAll("[!%_]", "!$0") + '%');
    }

    /** Narrows the rows to those that may have a key, where the database can tell. */
    ChoiceQuery withKey(String text) {
        return key == null ? this : and(key + " = :text", text);
    }

    private ChoiceQuery and(String condition, String text) {
        Map<String, Object> bound = new HashMap<>(parameters);
        bound.put("text", text);
        return new ChoiceQuery(select + " and " + condition, order, bound, key, label);
    }
}
