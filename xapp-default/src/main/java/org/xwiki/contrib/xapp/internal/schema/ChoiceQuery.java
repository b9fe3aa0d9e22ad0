package org.xwiki.contrib.xapp.internal.schema;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.query.sql.Sql;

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

    /** Likewise for several keys, unless they are too many to list. */
    ChoiceQuery withKeys(Collection<String> keys) {
        if (key == null || keys.size() > Sql.LONGEST_LIST) {
            return this;
        }
        // Hibernate compiles and keeps a plan for each length of a list, so lists come in few lengths.
        List<String> padded = new ArrayList<>(keys);
        padded.addAll(Collections.nCopies(Integer.highestOneBit(2 * keys.size() - 1) - keys.size(), padded.get(0)));
        return and(key + " in (:text)", padded);
    }

    private ChoiceQuery and(String condition, Object text) {
        Map<String, Object> bound = new HashMap<>(parameters);
        bound.put("text", text);
        return new ChoiceQuery(select + " and " + condition, order, bound, key, label);
    }
}
