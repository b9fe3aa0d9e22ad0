package org.xwiki.contrib.xapp.internal.spi;

import java.util.Map;

/**
 * Where XWiki keeps a property. Values cross the spi as the entity holds them: String, Integer, Long, Float, Double,
 * {@code java.util.Date} or {@code List<String>}. Users, groups and levels are one comma-joined string.
 */
public enum Storage {
    STRING("StringProperty", "value"),
    LARGE_STRING("LargeStringProperty", "value"),
    INTEGER("IntegerProperty", "value"),
    LONG("LongProperty", "value"),
    FLOAT("FloatProperty", "value"),
    DOUBLE("DoubleProperty", "value"),
    DATE("DateProperty", "value"),
    /** A list joined into one text; it shares its table with {@link #LARGE_STRING}. */
    STRING_LIST("StringListProperty", "textValue"),
    /** A list with a row for each member. */
    DB_LIST("DBStringListProperty", "list"),
    /** Nothing that xapp can query: a computed field, or a property type of another extension. */
    NONE(null, null);

    private final String entity;

    private final String column;

    Storage(String entity, String column) {
        this.entity = entity;
        this.column = column;
    }

    /** The name in HQL. */
    public String entity() {
        return entity;
    }

    /** The entity's property that holds the value. */
    public String column() {
        return column;
    }

    /** Where XWiki keeps a property of one of its own types, with these settings. */
    public static Storage of(String xwikiType, Map<String, String> settings) {
        return switch (xwikiType) {
            case "String", "Email", "Timezone", "Password", "Levels" -> STRING;
            case "TextArea", "Users", "Groups" -> LARGE_STRING;
            case "Boolean" -> INTEGER;
            case "Date" -> DATE;
            case "Number" -> switch (settings.getOrDefault("numberType", "")) {
                case "integer" -> INTEGER;
                case "float" -> FLOAT;
                case "double" -> DOUBLE;
                default -> LONG;
            };
            case "StaticList", "DBList", "DBTreeList", "Page" -> ofList(settings);
            default -> NONE;
        };
    }

    private static Storage ofList(Map<String, String> settings) {
        if ("1".equals(settings.get("multiSelect"))) {
            return "1".equals(settings.get("relationalStorage")) ? DB_LIST : STRING_LIST;
        }
        return "1".equals(settings.get("largeStorage")) ? LARGE_STRING : STRING;
    }
}
