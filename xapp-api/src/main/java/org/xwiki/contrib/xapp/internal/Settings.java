package org.xwiki.contrib.xapp.internal;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

import org.xwiki.configuration.ConfigurationSource;

/** Reads settings of {@code xwiki.properties}. */
public final class Settings {
    private Settings() {
    }

    /** XWiki gives a list for several entries and text for one; the sandbox always gives text. */
    public static List<String> list(ConfigurationSource configuration, String key) {
        Object value = configuration.getProperty(key);
        return (value instanceof Collection<?> list ? list.stream() : Stream.ofNullable(value))
            .flatMap(each -> Stream.of(each.toString().split("[,\\s]+"))).filter(each -> !each.isEmpty()).toList();
    }
}
