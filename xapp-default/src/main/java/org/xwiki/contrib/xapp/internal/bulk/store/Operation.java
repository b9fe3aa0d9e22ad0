package org.xwiki.contrib.xapp.internal.bulk.store;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.Values;

/**
 * One operation of a batch.
 *
 * @param store null for a delete
 */
record Operation(String id, Store store) {
    static Operation parse(Object given) {
        if (!(given instanceof Map<?, ?> raw)) {
            throw Errors.badRequest("Expected an operation such as {\"op\": \"delete\", \"id\": \"a\"}, got "
                + Errors.quote(given));
        }
        Map<String, Object> map = Values.textKeys(raw);
        String kind = String.valueOf(map.get("op"));
        if (kind.equals("delete")) {
            return new Operation(Objects.toString(new Options(map, "op", "id").text("id"), ""), null);
        }
        if (!kind.equals("store")) {
            throw Errors.badRequest("The op must be \"store\" or \"delete\", got " + Errors.quote(map.get("op")));
        }
        Options options = new Options(map, "op", "id", "data", "doc", "was", "comment", "minor");
        Map<String, Object> envelope = new LinkedHashMap<>(map);
        envelope.keySet().removeAll(Set.of("op", "id", "data"));
        return new Operation(options.text("id"),
            new Store(options.text("id"), options.map("data"), envelope, Preconditions.NONE));
    }

    /** The start of the result for what was given, even if that is no operation. */
    static Map<String, Object> echo(Object given) {
        Map<String, Object> map = given instanceof Map<?, ?> raw ? Values.textKeys(raw) : Map.of();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("op", Objects.toString(map.get("op"), null));
        result.put("id", Objects.toString(map.get("id"), null));
        return result;
    }
}
