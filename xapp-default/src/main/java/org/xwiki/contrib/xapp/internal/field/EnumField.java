package org.xwiki.contrib.xapp.internal.field;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/** A list whose keys the class itself gives. */
public final class EnumField extends ListField {
    private static final int KEYS_IN_MESSAGE = 20;

    private final Map<String, String> labels = new LinkedHashMap<>();

    EnumField(PropertyDef property, FieldContext context) {
        super(property, FieldType.ENUM, context);
        for (String entry : property.setting("values").split("(?<!\\\\)\\|")) {
            String[] parts = entry.replace("\\|", "|").split("=", 2);
            if (!parts[0].isEmpty()) {
                labels.put(parts[0], parts[parts.length - 1]);
            }
        }
    }

    /** The keys in order, with their labels before translation. */
    public Map<String, String> labels() {
        return Collections.unmodifiableMap(labels);
    }

    /** A list with no keys is no closed list. XWiki's tags are one, though their class forbids free text. */
    @Override
    public boolean allowsFreeText() {
        return labels.isEmpty() || super.allowsFreeText();
    }

    @Override
    void checkLimits(Object value, Object previous) {
        super.checkLimits(value, previous);
        for (String key : added(value, previous)) {
            if (!allowsFreeText() && !labels.containsKey(key)) {
                String known = labels.keySet().stream().limit(KEYS_IN_MESSAGE).collect(Collectors.joining(", "));
                throw new InvalidValue("value", Errors.quote(key) + " is not in the list (" + known
                    + (labels.size() > KEYS_IN_MESSAGE ? ", …)" : ")"));
            }
        }
    }

    @Override
    public Map<String, Object> describe() {
        Map<String, Object> description = super.describe();
        description.put("values", new ArrayList<>(labels.keySet()));
        description.put("labels", new LinkedHashMap<>(labels));
        return description;
    }
}
