package org.xwiki.contrib.xapp.internal.spi;

import java.util.Map;
import java.util.Objects;

/**
 * One field of a class, as its page defines it.
 *
 * @param xwikiType the property class's name without "Class": String, TextArea, StaticList, ComputedField…
 * @param settings the meta-properties as text, as in page XML (prettyName, multiSelect, values, disabled…); for
 *     Levels the host adds {@code values}, the rights that it knows
 */
public record PropertyDef(String name, String xwikiType, Storage storage, Map<String, String> settings) {
    /** Empty when unset. */
    public String setting(String key) {
        return Objects.toString(settings.get(key), "");
    }

    public boolean flag(String key) {
        return "1".equals(setting(key));
    }
}
