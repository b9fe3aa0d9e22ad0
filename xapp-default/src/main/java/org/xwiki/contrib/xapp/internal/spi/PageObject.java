package org.xwiki.contrib.xapp.internal.spi;

import java.util.Map;
import java.util.Objects;

/**
 * An object on a page.
 *
 * @param values by field name, as {@link Storage} describes; a field may be missing, null, or of a former type
 */
public record PageObject(String className, int number, Map<String, Object> values) {
    /** A value as text; empty when unset. */
    public String text(String field) {
        return Objects.toString(values.get(field), "");
    }
}
