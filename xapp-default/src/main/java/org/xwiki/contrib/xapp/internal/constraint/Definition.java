package org.xwiki.contrib.xapp.internal.constraint;

import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.field.Field;

/**
 * What an app's class page says beside its fields. Parts with a mistake are left out, so that they block nothing.
 *
 * @param author the page's effective author; null for an app with no definition
 * @param stored the JSON as the page holds it, mistakes included
 * @param unique the groups of fields that are unique together
 * @param itemId null if not given, as are {@code itemTitle}, {@code entrySpace} and {@code terminal}
 */
public record Definition(String author, Map<String, Object> stored, Map<String, FieldRules> fields,
    List<List<Field>> unique, TextPattern itemId, TextPattern itemTitle, List<String> entrySpace, Boolean terminal,
    List<String> ownClasses, boolean refuseStaleSaves, boolean rulesBindForms, List<Mistake> mistakes) {

    public static final Definition NONE = new Definition(null, Map.of(), Map.of(), List.of(), null, null, null, null,
        List.of(), false, false, List.of());

    /** The keys of an app that are stored in the definition's object, beside {@code fields}. */
    public static final List<String> KEYS = List.of("unique", "itemId", "itemTitle", "entrySpace", "terminal",
        "ownClasses", "refuseStaleSaves", "rulesBindForms");

    public boolean exists() {
        return author != null;
    }

    public FieldRules of(Field field) {
        return fields.getOrDefault(field.name(), FieldRules.NONE);
    }

    /** Whether what one write does can depend on those before it, so that a series of them must keep its order. */
    public boolean linksItems() {
        return itemId != null || !unique.isEmpty()
            || fields.values().stream().anyMatch(rules -> rules.unique() || rules.sequence());
    }

    /** Adds the app's keys that are set to its description. */
    public void describe(Map<String, Object> description) {
        for (String key : KEYS) {
            boolean ignored = mistakes.stream().anyMatch(mistake -> mistake.path().equals(key));
            if (stored.get(key) != null && !ignored) {
                description.put(key, switch (key) {
                    case "unique" -> unique.stream().map(group -> group.stream().map(Field::name).toList()).toList();
                    case "ownClasses" -> ownClasses;
                    default -> stored.get(key);
                });
            }
        }
    }
}
