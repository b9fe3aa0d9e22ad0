package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.Map;

import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * One field of a class.
 *
 * @param type the property class's name without "Class"
 */
public record ClassField(String name, String type, Map<String, String> settings) {
    public String setting(String key, String fallback) {
        String value = settings.getOrDefault(key, "");
        return value.isEmpty() ? fallback : value;
    }

    public Storage storage() {
        return Storage.of(type, settings);
    }
}
