package org.xwiki.contrib.xapp.internal.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * An object on a page.
 *
 * @param values by field name, as {@link Storage} describes; a field may be missing, null, or of a former type
 */
public record PageObject(String className, int number, Map<String, Object> values) {
    /** As XWiki writes it, with Java's name for the algorithm. */
    private static final Pattern HASH =
        Pattern.compile("hash:(MD[25]|SHA[\\d/-]*):(\\p{XDigit}*:)?\\p{XDigit}{32,}");

    /** A value as text; empty when unset. */
    public String text(String field) {
        return Objects.toString(values.get(field), "");
    }

    PageObject withoutHashes() {
        Map<String, Object> kept = new LinkedHashMap<>(values);
        kept.values().removeIf(value -> isHash(value) || value instanceof List<?> list
            && list.stream().anyMatch(PageObject::isHash));
        return new PageObject(className, number, kept);
    }

    private static boolean isHash(Object value) {
        return value instanceof String text && HASH.matcher(text).matches();
    }
}
