package org.xwiki.contrib.xapp.internal.item;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.field.PageProperty;

/**
 * An item, and the values that it was read with. Scripts see a getter or a field of this class in place of an app's
 * field of the same name, so it has only those that the API reserves.
 */
public final class DefaultItem implements Item {
    private static final Set<String> RESERVED =
        Set.of("id", "new", "data", "doc", "expanded", "get", "set", "toString", "toJSON");

    /** What an item was when it was read. */
    public record Origin(String app, String id, boolean isNew, Map<String, Object> data, Map<String, Object> doc) {
    }

    private final Map<String, Object> data = new LinkedHashMap<>();

    private final Map<String, Object> doc = new LinkedHashMap<>();

    private final Map<String, Object> expanded = new LinkedHashMap<>();

    /** Named after a reserved word, since Groovy reads private fields too. */
    private Origin id;

    public DefaultItem(Origin origin) {
        reset(origin);
    }

    /** Becomes what is stored now. */
    void reset(Origin origin) {
        expanded.keySet().removeIf(field -> !Objects.equals(id.data().get(field), origin.data().get(field)));
        id = origin;
        data.clear();
        origin.data().forEach((name, value) -> data.put(name, value instanceof List ? Values.list(value) : value));
        doc.clear();
        doc.putAll(origin.doc());
    }

    Origin origin() {
        return id;
    }

    @Override
    public String getId() {
        return id.id();
    }

    @Override
    public boolean isNew() {
        return id.isNew();
    }

    /** Velocity would try {@code get("new")} before {@link #isNew}. */
    public boolean getNew() {
        return isNew();
    }

    @Override
    public Map<String, Object> getData() {
        return data;
    }

    @Override
    public Map<String, Object> getDoc() {
        return doc;
    }

    @Override
    public Map<String, Object> getExpanded() {
        return expanded;
    }

    @Override
    public Object get(String field) {
        String key = docKey(field);
        return key == null ? data.get(field) : doc.get(key);
    }

    @Override
    public void set(String field, Object value) {
        String key = docKey(field);
        // A store ignores the other keys of doc, but refuses them among the data.
        if (Arrays.stream(PageProperty.values()).noneMatch(part -> part.key().equals(key))) {
            data.put(field, value);
        } else {
            doc.put(key, value);
        }
    }

    /** The key in {@code doc} that a name such as {@code doc.title} stands for, or null. A field comes first. */
    private String docKey(String name) {
        if (name == null || !name.startsWith("doc.") || data.containsKey(name)) {
            return null;
        }
        String key = name.substring("doc.".length());
        // A listed item has no content, and can still be given one.
        return doc.containsKey(key) || key.equals("content") ? key : null;
    }

    /** What Velocity calls for {@code #set ($item.name = ...)}. */
    public void put(String field, Object value) {
        if (RESERVED.contains(field)) {
            throw Errors.badRequest("An item's " + field + " cannot be assigned; for a field of that name use set");
        }
        set(field, value);
    }

    // These refuse, where Groovy would otherwise assign a field.

    public void setId(Object value) {
        put("id", value);
    }

    public void setNew(Object value) {
        put("new", value);
    }

    public void setData(Object value) {
        put("data", value);
    }

    public void setDoc(Object value) {
        put("doc", value);
    }

    public void setExpanded(Object value) {
        put("expanded", value);
    }

    @Override
    public Map<String, Object> toJSON() {
        Map<String, Object> envelope = new LinkedHashMap<>();
        envelope.put("id", getId());
        envelope.put("new", isNew());
        envelope.put("data", data);
        envelope.put("doc", doc);
        if (!expanded.isEmpty()) {
            envelope.put("expanded", expanded);
        }
        return envelope;
    }

    @Override
    public String toString() {
        return Json.pretty(data);
    }
}
