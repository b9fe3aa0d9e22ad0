package org.xwiki.contrib.xapp.internal.spi;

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
}
