package org.xwiki.contrib.xapp.internal.field;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** A field that holds one key, or several. */
public abstract class ListField extends Field {
    private static final Set<String> COMMA_JOINED = Set.of("Users", "Groups", "Levels");

    private final FieldContext context;

    ListField(PropertyDef property, FieldType type, FieldContext context) {
        super(property, type, null);
        this.context = context;
    }

    /** The keys in a value of a list field, single or multiple. */
    public static List<String> keys(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(String.class::cast).toList();
        }
        return value == null || "".equals(value) ? List.of() : List.of((String) value);
    }

    @Override
    public boolean isMultiple() {
        return property().flag("multiSelect");
    }

    /** What separates the keys in the stored text (see {@link JoinedList}); empty if they are not joined. */
    public Optional<Character> separator() {
        if (COMMA_JOINED.contains(property().xwikiType())) {
            return Optional.of(',');
        }
        return storage() == Storage.STRING_LIST ? Optional.of('|') : Optional.empty();
    }

    /** Whether keys outside the list are welcome, as they are in XWiki's own form for this field. */
    public boolean allowsFreeText() {
        String freeText = property().setting("freeText");
        return freeText.equalsIgnoreCase("allowed") || freeText.equalsIgnoreCase("discouraged")
            || freeText.isEmpty() && property().setting("displayType").equals("input");
    }

    /** Takes a list, or the text of a string or a joined list. */
    @Override
    public Object read(Object stored) {
        List<String> keys;
        if (stored instanceof List<?> list) {
            keys = list.stream().map(key -> Objects.toString(key, "")).filter(key -> !key.isEmpty()).toList();
        } else {
            String text = Objects.toString(stored, "");
            keys = separator().map(mark -> JoinedList.split(text, mark)).orElseGet(() -> keys(text));
        }
        return isMultiple() ? new ArrayList<>(keys) : String.join(String.valueOf(separator().orElse('|')), keys);
    }

    @Override
    public Object convert(Object input) {
        if (!isMultiple()) {
            return TextField.text(input, "one key");
        }
        List<Object> given = Values.list(input);
        if (given == null) {
            return new ArrayList<>(keys(TextField.text(input, "a list of keys")));
        }
        List<String> keys = new ArrayList<>();
        given.forEach(key -> keys.add(TextField.text(key, "a key")));
        return keys;
    }

    @Override
    void checkLimits(Object value, Object previous) {
        int maxLength = storage() == Storage.STRING || storage() == Storage.DB_LIST ? context.stringLength()
            : context.textLength(false);
        for (String key : keys(value)) {
            context.checkText(key, maxLength);
            if (key.isEmpty()) {
                throw new InvalidValue("value", "A list cannot hold an empty key");
            }
            if (!separator().map(mark -> JoinedList.survives(key, mark)).orElse(true)) {
                throw new InvalidValue("value", "XWiki joins this list into one text, from which " + Errors.quote(key)
                    + " would come back changed");
            }
        }
        separator().ifPresent(mark -> context.checkText(JoinedList.join(keys(value), mark), maxLength));
    }

    /** The keys that a write brings in; the ones already there stay valid. */
    public static List<String> added(Object value, Object previous) {
        Set<String> before = new HashSet<>(keys(previous));
        return keys(value).stream().filter(key -> !before.contains(key)).toList();
    }

    @Override
    public Object toStored(Object value) {
        return COMMA_JOINED.contains(property().xwikiType()) ? JoinedList.join(keys(value), ',') : value;
    }

    @Override
    public Map<String, Object> describe() {
        Map<String, Object> description = super.describe();
        description.put("multiple", isMultiple());
        if (allowsFreeText()) {
            description.put("freeText", true);
        }
        return description;
    }
}
