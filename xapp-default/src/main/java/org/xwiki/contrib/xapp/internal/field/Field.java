package org.xwiki.contrib.xapp.internal.field;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

import org.apache.commons.lang3.StringUtils;
import org.apache.oro.text.MalformedCachePatternException;
import org.apache.oro.text.perl.Perl5Util;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * Everything about one field: its description, and how values pass between callers and XWiki. A <em>value</em> is
 * what items hold: String, Long, Double, Boolean, Long milliseconds, a list of strings, or null.
 */
public abstract class Field {
    private final PropertyDef property;

    private final FieldType type;

    private final PageProperty pageProperty;

    Field(PropertyDef property, FieldType type, PageProperty pageProperty) {
        this.property = property;
        this.type = type;
        this.pageProperty = pageProperty;
    }

    public PropertyDef property() {
        return property;
    }

    public String name() {
        return property.name();
    }

    public FieldType type() {
        return type;
    }

    public Storage storage() {
        return property.storage();
    }

    /** The part of the page that holds this field; null for a field kept in the object. */
    public PageProperty pageProperty() {
        return pageProperty;
    }

    public String label() {
        return StringUtils.defaultIfBlank(property.setting("prettyName"), name());
    }

    public boolean isMultiple() {
        return false;
    }

    public boolean isEmail() {
        return "Email".equals(property.xwikiType());
    }

    /** Whether the field is in an item's data, and so in queries, exports and history. */
    public boolean isReadable() {
        return type != FieldType.PASSWORD && type != FieldType.COMPUTED;
    }

    /** The value of something stored. It never fails: what a former type left behind may read as empty. */
    public Object read(Object stored) {
        try {
            return convert(stored);
        } catch (InvalidValue e) {
            return convert(null);
        }
    }

    /** The value that a new item takes from what its template stores. */
    public Object readDefault(Object stored) {
        return read(stored);
    }

    /**
     * The value that a caller's input stands for; null gives the empty value.
     *
     * @throws InvalidValue if it is not exactly a value of this type
     */
    public abstract Object convert(Object input);

    /** What XWiki stores for a value. */
    public Object toStored(Object value) {
        return value;
    }

    /**
     * Checks a value that is about to replace another.
     *
     * @throws InvalidValue if the class or the database rules it out
     */
    public final void validate(Object value, Object previous) {
        checkLimits(value, previous);
        String pattern = property.setting("validationRegExp");
        if (!pattern.isBlank() && !matches(pattern, Objects.toString(toStored(value), ""))) {
            throw new InvalidValue("pattern",
                StringUtils.defaultIfBlank(property.setting("validationMessage"), "Must match " + pattern));
        }
    }

    void checkLimits(Object value, Object previous) {
    }

    private static boolean matches(String pattern, String text) {
        try {
            return new Perl5Util().match(pattern, text);
        } catch (MalformedCachePatternException e) {
            throw new InvalidValue("pattern", "The class's validation expression " + pattern + " is malformed");
        } catch (StackOverflowError e) {
            // ORO recurses for each repetition of a group.
            throw new InvalidValue("pattern", "Too long to be checked against " + pattern);
        }
    }

    /** The field's entry in the schema, before translation. */
    public Map<String, Object> describe() {
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("type", type.toString());
        description.put("xwikiType", property.xwikiType());
        description.put("label", label());
        if (!property.setting("hint").isBlank()) {
            description.put("hint", property.setting("hint"));
        }
        if (!property.setting("validationRegExp").isBlank()) {
            description.put("pattern", property.setting("validationRegExp"));
        }
        return description;
    }
}
