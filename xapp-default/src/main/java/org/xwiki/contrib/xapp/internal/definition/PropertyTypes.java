package org.xwiki.contrib.xapp.internal.definition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.constraint.Expect;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;

/** XWiki's property types, and the settings that a new field of each starts with. */
final class PropertyTypes {
    static final String DAY_FORMAT = "dd/MM/yyyy";

    static final String TIME_FORMAT = "dd/MM/yyyy HH:mm:ss";

    /** For each type of a schema, the property types that give it; the usual one first. */
    private static final Map<FieldType, List<String>> BY_TYPE = Map.of(
        FieldType.STRING, List.of("String", "Email", "Timezone", "ComputedField"),
        FieldType.TEXT, List.of("TextArea", "ComputedField"),
        FieldType.NUMBER, List.of("Number"),
        FieldType.BOOLEAN, List.of("Boolean"),
        FieldType.TIMESTAMP, List.of("Date"),
        FieldType.ENUM, List.of("StaticList", "Levels"),
        FieldType.REFERENCE, List.of("DBList", "DBTreeList", "Page", "Users", "Groups"),
        FieldType.PASSWORD, List.of("Password"),
        FieldType.COMPUTED, List.of("ComputedField"));

    private PropertyTypes() {
    }

    static FieldType type(Object name) {
        List<String> names = Stream.of(FieldType.values()).map(FieldType::toString).toList();
        return FieldType.values()[names.indexOf(Expect.oneOf(name, names))];
    }

    static List<String> of(FieldType type) {
        return BY_TYPE.get(type);
    }

    /** The one class that Users or Groups refer to. */
    static Optional<String> fixedTarget(String xwikiType) {
        return Optional.of(xwikiType).filter(Set.of("Users", "Groups")::contains).map(name -> "XWiki.XWiki" + name);
    }

    /** @param target the class that a reference names, or null */
    static String usual(FieldType type, String target) {
        if (type != FieldType.REFERENCE) {
            return of(type).get(0);
        }
        return target == null ? "Page" : of(type).stream()
            .filter(name -> fixedTarget(name).filter(target::equals).isPresent()).findFirst().orElse("DBList");
    }

    static Map<String, String> settings(FieldType type, String xwikiType) {
        Map<String, String> settings = new LinkedHashMap<>(switch (xwikiType) {
            case "TextArea" -> Map.of("size", "40", "rows", "5");
            case "Number" -> Map.of("size", "30", "numberType", "long");
            case "Boolean" -> Map.of("displayFormType", "checkbox");
            case "Date" -> Map.of("size", "20", "picker", "1", "emptyIsToday", "0", "dateFormat", TIME_FORMAT);
            case "DBList", "DBTreeList" -> Map.of("idField", ReferenceField.FULL_NAME, "valueField", "doc.title");
            // App Within Minutes' Title and Content fields.
            case "ComputedField" -> type == FieldType.COMPUTED ? Map.of() : Map.of("customDisplay",
                "{{include reference=\"AppWithinMinutes." + (type == FieldType.STRING ? "Title" : "Content") + "\"/}}");
            default -> Map.of("size", "30", "validationRegExp", "");
        });
        if (type == FieldType.ENUM || type == FieldType.REFERENCE) {
            settings.putAll(Map.of("multiSelect", "0", "displayType", "input", "picker", "1", "size", "1"));
            if (fixedTarget(xwikiType).isEmpty()) {
                settings.putAll(Map.of("relationalStorage", "1", "separators", "|", "separator", ", ", "freeText",
                    xwikiType.equals("Page") ? "allowed" : "forbidden"));
            }
        }
        return settings;
    }
}
