package org.xwiki.contrib.xapp.macros.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.XAppManager;

/** Describes the columns of an app's printed tables. The browser's {@code terms.js} does the same for a screen. */
record Terms(XAppManager apps, Application app, Texts texts) {
    private static final Pattern MEASURE = Pattern.compile("(?s)(\\w+)\\s*\\((.*)\\)");

    private static final Pattern SUFFIXED =
        Pattern.compile("(?s)(.*):(year|quarter|month|week|day|label|position|natural)");

    private static final Map<String, String> PAGE_KEYS =
        Map.of("doc.title", "String", "doc.creationDate", Term.TIMESTAMP, "doc.date", Term.TIMESTAMP);

    /** The parts of a text between the marks that stand outside backticks. */
    static List<String> split(String text, char mark) {
        return Pattern.compile("(?:`[^`]*+`?|[^`" + mark + "])++").matcher(Objects.toString(text, "")).results()
            .map(part -> part.group().strip()).filter(part -> !part.isEmpty()).toList();
    }

    static String unquote(String name) {
        return name.matches("`(?:[^`]|``)*+`") ? name.substring(1, name.length() - 1).replace("``", "`") : name;
    }

    /** @param key a field, a path or a measure, such as {@code customer.name} or {@code sum(hours)} */
    Term describe(String key) {
        Matcher measure = MEASURE.matcher(key);
        if (key.equals("count") || key.startsWith("count(")) {
            return new Term(key, key.equals("count") ? texts.get("chart.count") : key, Map.of(), texts);
        } else if (measure.matches()) {
            Term of = describe(measure.group(2).strip());
            return new Term(key, texts.get("chart." + measure.group(1), of.label()),
                key.startsWith("countDistinct") ? Map.of() : of.field(), texts);
        }
        Matcher suffixed = SUFFIXED.matcher(key);
        if (!suffixed.matches() || app.getSchema().containsKey(key)) {
            return path(key);
        }
        String label = path(suffixed.group(1)).label();
        return new Term(key, Set.of("label", "position", "natural").contains(suffixed.group(2)) ? label
            : texts.get("chart." + suffixed.group(2), label), Map.of(), texts);
    }

    private Term path(String path) {
        Map<String, Map<String, Object>> schema = app.getSchema();
        Map<String, Object> own = schema.get(unquote(path));
        if (own != null) {
            return new Term(path, (String) own.get("label"), own, texts);
        } else if (PAGE_KEYS.containsKey(path)) {
            return new Term(path, texts.get("chart." + path), Map.of("type", PAGE_KEYS.get(path)), texts);
        }
        List<String> steps = split(path, '.');
        Map<String, Object> first = steps.isEmpty() ? null : schema.get(unquote(steps.get(0)));
        if (path.equals(PrintedRows.ID) || path.equals(PrintedRows.FILES)) {
            return new Term(path, texts.get("macro.column." + path), Map.of(), texts);
        } else if (first == null) {
            return new Term(path, path, Map.of(), texts);
        }
        Term last =
            inApp((String) first.getOrDefault("app", "@pages"), String.join(".", steps.subList(1, steps.size())));
        return new Term(path, first.get("label") + " \u203a " + last.label(), last.field(), texts);
    }

    /** A path may lead into an app that the reader may not view; its values are then empty. */
    private Term inApp(String id, String path) {
        try {
            return new Terms(apps, apps.getApp(id), texts).path(path);
        } catch (XAppException e) {
            if (!Set.of(ErrorCode.UNAUTHENTICATED, ErrorCode.FORBIDDEN, ErrorCode.NOT_FOUND).contains(e.getCode())) {
                throw e;
            }
            return new Term(path, path, Map.of(), texts);
        }
    }
}
