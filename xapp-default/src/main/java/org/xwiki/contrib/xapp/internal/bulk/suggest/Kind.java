package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.bulk.cell.KeyFinder;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.Fields;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * A type of field that a column may get.
 *
 * @param keys as in a definition
 */
record Kind(Map<String, Object> keys) {
    static final Kind WHOLE = of("type", "Number", "numberType", "long");

    static final Kind DECIMAL = of("type", "Number", "numberType", "double");

    static final Kind DATE = of("type", "Timestamp");

    static final Kind BOOLEAN = of("type", "Boolean");

    static final Kind EMAIL = of("type", "String", "xwikiType", "Email");

    static final Kind STRING = of("type", "String");

    static final Kind TEXT = of("type", "Text");

    static final Kind OPEN_LIST = of("type", "Enum", "multiple", true, "freeText", true);

    static Kind of(Object... pairs) {
        return new Kind(Map.of()).with(pairs);
    }

    static Kind list(Collection<String> values, boolean multiple) {
        Kind list = of("type", "Enum", "values", List.copyOf(values));
        return multiple ? list.with("multiple", true) : list;
    }

    Kind with(Object... pairs) {
        Map<String, Object> more = new LinkedHashMap<>(keys);
        for (int i = 0; i < pairs.length; i += 2) {
            more.put((String) pairs[i], pairs[i + 1]);
        }
        return new Kind(more);
    }

    boolean is(String type) {
        return keys.get("type").equals(type);
    }

    /** A field that reads and checks cells as the real one will. A date has no format, which would settle doubts. */
    Field field(String name, FieldContext context) {
        String xwikiType = switch ((String) keys.get("type")) {
            case "Text" -> "TextArea";
            case "Timestamp" -> "Date";
            case "Enum" -> "StaticList";
            case "Reference" -> "Page";
            default -> (String) keys.getOrDefault("xwikiType", keys.get("type"));
        };
        Map<String, String> settings = Map.of("numberType", Objects.toString(keys.get("numberType"), ""),
            "multiSelect", keys.containsKey("multiple") ? "1" : "0", "relationalStorage", "1",
            "values", keys.get("values") instanceof List<?> values ? StringUtils.join(values, '|') : "");
        return Fields.of(new PropertyDef(name, xwikiType, Storage.of(xwikiType, settings), settings), context);
    }

    static KeyFinder keysOf(Field field) {
        Names names = Names.ofValues();
        if (field instanceof EnumField list) {
            list.labels().forEach(names::add);
        }
        return names::find;
    }
}
