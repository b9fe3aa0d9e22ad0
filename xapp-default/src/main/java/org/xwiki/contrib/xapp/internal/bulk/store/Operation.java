package org.xwiki.contrib.xapp.internal.bulk.store;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.write.Target;

/**
 * One operation of a batch.
 *
 * @param store null for a delete
 */
record Operation(Target target, Store store) {
    static Operation parse(Object given) {
        if (!(given instanceof Map<?, ?> raw)) {
            throw Errors.badRequest("Expected an operation such as {\"op\": \"delete\", \"id\": \"a\"}, got "
                + Errors.quote(given));
        }
        Map<String, Object> map = Values.textKeys(raw);
        String kind = String.valueOf(map.get("op"));
        if (kind.equals("delete")) {
            return new Operation(Target.of(Objects.toString(new Options(map, "op", "id").text("id"), "")), null);
        }
        if (!kind.equals("store")) {
            throw Errors.badRequest("The op must be \"store\" or \"delete\", got " + Errors.quote(map.get("op")));
        }
        Options options = new Options(map, "op", "id", "data", "doc", "was", "add", "remove", "under", "comment",
            "minor");
        Map<String, Object> envelope = new LinkedHashMap<>(map);
        envelope.keySet().removeAll(Set.of("op", "id", "data"));
        Target target = Target.of(options.text("id"));
        return new Operation(target, new Store(target, options.map("data"), envelope, Preconditions.NONE));
    }

    /** Null if it has none. */
    String under() {
        return store == null ? null : Objects.toString(store.envelope().get("under"), null);
    }

    Operation at(Target found) {
        return new Operation(found,
            store == null ? null : new Store(found, store.data(), store.envelope(), store.conditions()));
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
