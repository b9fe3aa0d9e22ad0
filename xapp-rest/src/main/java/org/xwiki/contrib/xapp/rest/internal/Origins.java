package org.xwiki.contrib.xapp.rest.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Settings;

/** The origins whose pages may call xapp, as the administrator wrote them. */
record Origins(List<String> entries) {
    static final String KEY = "xapp.cors.origins";

    private static final String ANY = "*";

    private static final Logger LOGGER = LoggerFactory.getLogger(Origins.class);

    private static final Pattern ORIGIN =
        Pattern.compile("([a-z][a-z\\d+.-]*)://(\\[[\\da-f:.]+]|[\\w.-]+)(:\\d{1,5})?/*");

    private static final Map<String, String> DEFAULT_PORTS = Map.of("http", ":80", "https", ":443");

    /** The setting is read for each request, but a wrong entry is reported once. */
    private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

    static Origins of(ConfigurationSource configuration) {
        return new Origins(Settings.list(configuration, KEY));
    }

    /** As a browser would send it. Empty for anything else, such as the {@code null} that any page can send. */
    static Optional<String> normalize(String origin) {
        Matcher parts = ORIGIN.matcher(origin.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String port = parts.group(3);
        return Optional.of(parts.group(1) + "://" + parts.group(2)
            + (port == null || port.equals(DEFAULT_PORTS.get(parts.group(1))) ? "" : port));
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    boolean hasAny() {
        return entries.contains(ANY);
    }

    /** Whether an origin is listed by name. */
    boolean names(String origin) {
        List<String> named = entries.stream().filter(entry -> !entry.equals(ANY)).flatMap(Origins::read).toList();
        return normalize(origin).filter(named::contains).isPresent();
    }

    private static Stream<String> read(String entry) {
        Optional<String> origin = normalize(entry);
        if (origin.isEmpty() && REPORTED.add(entry)) {
            LOGGER.warn("[{}] in [{}] is ignored: write a scheme, a host and perhaps a port, as in https://example.org",
                entry, KEY);
        }
        return origin.stream();
    }
}
