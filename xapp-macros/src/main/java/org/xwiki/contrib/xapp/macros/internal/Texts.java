package org.xwiki.contrib.xapp.macros.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The macros' own texts, whose keys start with {@code macro.}, and the explorer's that start with {@code chart.}. */
record Texts(MacroHost host) {
    /** What the script needs to name a field or a measure, and to write its values. */
    static final List<String> TERMS = Stream.of("count", "countDistinct", "sum", "avg", "min", "max", "year", "quarter",
        "month", "week", "day", "doc.title", "doc.creationDate", "doc.date", "none", "yes", "no")
        .map(key -> "chart." + key).toList();

    String get(String key, Object... values) {
        return host.translate((key.startsWith("chart.") ? "xapp.explorer." : "xapp.") + key, values);
    }

    /** For the script, which puts the values in. */
    Map<String, String> patterns(List<String> keys) {
        Map<String, String> patterns = new TreeMap<>();
        Stream.concat(keys.stream(), Stream.of("macro.noApp"))
            .forEach(key -> patterns.put(key, get(key, "{0}", "{1}")));
        return patterns;
    }
}
