package org.xwiki.contrib.xapp.internal.field;

import java.util.Locale;

import org.apache.commons.lang3.StringUtils;

/** The types of a schema. */
public enum FieldType {
    STRING, TEXT, NUMBER, BOOLEAN, TIMESTAMP, ENUM, REFERENCE, PASSWORD, COMPUTED;

    /** The name in a schema, such as {@code Timestamp}. */
    @Override
    public String toString() {
        return StringUtils.capitalize(name().toLowerCase(Locale.ROOT));
    }
}
