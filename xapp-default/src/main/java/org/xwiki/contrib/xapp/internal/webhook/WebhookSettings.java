package org.xwiki.contrib.xapp.internal.webhook;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.Settings;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.query.filter.QueryOptions;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.resolve.QueryResolver;

/** Checks what an administrator gives as a webhook's settings, and again before they are used. */
@Component(roles = WebhookSettings.class)
@Singleton
public class WebhookSettings {
    private static final String HOSTS = "xapp.webhooks.hosts";

    private static final List<String> KEYS = List.of("url", "events", "query", "active");

    /** So that a webhook which was read can be sent back. */
    private static final List<String> READ_ONLY = List.of("id", "owner", "created", "problem");

    private static final int LONGEST_URL = 2_000;

    private static final int LAST_PORT = 65_535;

    @Inject
    private QueryResolver resolver;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /**
     * Checks the keys that are given, and reports all mistakes together.
     *
     * @return the changes, each in the form that {@link Webhook} has
     */
    Map<String, Object> read(App app, Map<String, ?> given) {
        Map<String, Object> changes = new HashMap<>();
        Map<String, InvalidValue> faults = new LinkedHashMap<>();
        given.forEach((key, value) -> {
            try {
                if (!READ_ONLY.contains(key)) {
                    changes.put(key, value(app, key, value));
                }
            } catch (InvalidValue e) {
                faults.put(key, e);
            }
        });
        if (faults.isEmpty()) {
            return changes;
        }
        XAppException error = new XAppException(ErrorCode.INVALID,
            faults.values().stream().map(InvalidValue::getMessage).collect(Collectors.joining(". ")));
        faults.forEach((key, fault) -> error.withField(key, fault.code(), fault.getMessage()));
        throw error;
    }

    private Object value(App app, String key, Object value) {
        return switch (key) {
            case "url" -> url(value).toString();
            case "events" -> events(value);
            case "query" -> query(app, value);
            case "active" -> flag(value);
            default -> throw new InvalidValue("unknown", "Unknown setting " + Errors.quote(key)
                + Spelling.hint(key, KEYS) + ". The settings are: " + String.join(", ", KEYS));
        };
    }

    /** Decides by the text alone: no name is looked up. */
    URI url(Object value) {
        if (!(value instanceof CharSequence) || value.toString().isBlank()) {
            throw new InvalidValue("required", "The url is needed, as text such as https://example.org/hook");
        }
        URI url;
        try {
            url = new URI(value.toString().strip());
        } catch (URISyntaxException e) {
            throw new InvalidValue("type", "The url is not valid: " + e.getReason());
        }
        if (!Strings.CI.equalsAny(url.getScheme(), "http", "https") || url.getHost() == null
            || url.getPort() > LAST_PORT || url.toString().length() > LONGEST_URL) {
            throw new InvalidValue("type", "The url must start with http:// or https:// and a host, and have at most "
                + LONGEST_URL + " characters");
        } else if (url.getUserInfo() != null) {
            throw new InvalidValue("type", "The url cannot hold a user or a password; check the signature instead");
        }
        int port = url.getPort() >= 0 ? url.getPort() : url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
        if (Settings.list(configuration, HOSTS).stream()
            .noneMatch(host -> Strings.CI.equalsAny(host, url.getHost(), url.getHost() + ':' + port))) {
            throw new InvalidValue("refused", "The host " + Errors.quote(url.getRawAuthority()) + " is not in the"
                + " setting " + HOSTS + " of xwiki.properties");
        }
        return url;
    }

    private static List<String> events(Object value) {
        List<Object> given = Values.list(value);
        if (given == null || given.isEmpty()
            || !given.stream().map(String::valueOf).allMatch(Webhook.EVENTS::contains)) {
            throw new InvalidValue("type", "The events must be a list of one or more of "
                + String.join(", ", Webhook.EVENTS) + "; got " + Errors.quote(value));
        }
        return Webhook.EVENTS.stream().filter(given.stream().map(String::valueOf).toList()::contains).toList();
    }

    private String query(App app, Object value) {
        if (value != null && !(value instanceof CharSequence || value instanceof Map)) {
            throw new InvalidValue("type", "The query must be text or a map, got " + Errors.quote(value));
        }
        String text = value instanceof Map ? Json.write(value) : StringUtils.stripToNull(Objects.toString(value, ""));
        if (text != null) {
            criterion(app, text, System.currentTimeMillis());
        }
        return text;
    }

    /** @param now what {@code @now} stands for */
    Criterion criterion(App app, String query, long now) {
        try {
            return resolver.resolve(app,
                QueryOptions.parse(app, new Options(Map.of("query", query), "query"), configuration), now).criterion();
        } catch (XAppException e) {
            if (Errors.isServerFault(e)) {
                throw e;
            }
            throw new InvalidValue("type", "The query is wrong: " + e.getMessage());
        }
    }

    private static Boolean flag(Object value) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw new InvalidValue("type", "The setting active must be true or false, got " + Errors.quote(value));
    }
}
