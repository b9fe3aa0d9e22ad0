package org.xwiki.contrib.xapp.internal.bulk.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What may be wrong with a file, though it can be read. A file is read several times, and each is told once. */
public final class Warnings {
    private static final int MOST_PER_CODE = 100;

    private final Map<String, Map<Object, Map<String, Object>>> byCode = new LinkedHashMap<>();

    /** Row and field may be null. */
    public synchronized void add(String code, Integer row, String field, String message) {
        add(Arrays.asList(row, field, message), warning(code, row, field, message));
    }

    /** One that concerns a word wherever it stands, and gives it as {@code value}. */
    public synchronized void addFor(String word, String code, Integer row, String field, String message) {
        Map<String, Object> warning = warning(code, row, field, message);
        warning.put("value", word);
        add(word, warning);
    }

    private void add(Object identity, Map<String, Object> warning) {
        Map<Object, Map<String, Object>> alike =
            byCode.computeIfAbsent((String) warning.get("code"), code -> new LinkedHashMap<>());
        if (alike.size() < MOST_PER_CODE) {
            alike.putIfAbsent(identity, Collections.unmodifiableMap(warning));
        }
    }

    private static Map<String, Object> warning(String code, Integer row, String field, String message) {
        Map<String, Object> warning = new LinkedHashMap<>();
        warning.put("code", code);
        warning.put("message", message);
        warning.put("row", row);
        warning.put("field", field);
        return warning;
    }

    public synchronized List<Map<String, Object>> toList() {
        return byCode.values().stream().flatMap(alike -> alike.values().stream()).toList();
    }
}
