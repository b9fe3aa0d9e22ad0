package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.Storage;

import com.fasterxml.jackson.annotation.JsonInclude;

/**
 * An object on a page.
 *
 * @param guid null unless its writer chose one
 */
public record StoredObject(String className, int number, Map<String, Property> properties,
    @JsonInclude(JsonInclude.Include.NON_NULL) String guid) {
    public StoredObject(String className, int number, Map<String, Property> properties) {
        this(className, number, properties, null);
    }

    public static long id(String page, String className, int number) {
        return Digests.id(page, className, String.valueOf(number));
    }

    /** A value as text; empty when unset. */
    public String text(String field) {
        Property property = properties.get(field);
        return property == null ? "" : Objects.toString(property.value(), "");
    }

    /** With an empty value for each of these fields that has none, as XWiki saves an object. */
    public StoredObject completed(List<ClassField> fields) {
        Map<String, Property> all = new LinkedHashMap<>(properties);
        for (ClassField field : fields) {
            if (field.storage() != Storage.NONE) {
                all.putIfAbsent(field.name(), new Property(field.storage(), null));
            }
        }
        return new StoredObject(className, number, all, guid);
    }

    PageObject view() {
        Map<String, Object> values = new LinkedHashMap<>();
        properties.forEach((name, property) -> values.put(name, property.read()));
        return new PageObject(className, number, values);
    }
}
