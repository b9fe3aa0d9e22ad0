package org.xwiki.contrib.xapp.test.bulk;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Exports and imports over REST. */
public final class Transfers {
    static final List<String> FORMATS = List.of("csv", "xlsx", "jsonl");

    private Transfers() {
    }

    /** @param app its REST path */
    public static byte[] export(User user, String app, String format, Object... options) {
        return user.request("GET", app + "/export").options("format", format).options(options).send().ok().bytes();
    }

    /** @param file text, bytes or a path */
    static Response start(User user, String app, Object file, Object... options) {
        return user.request("POST", app + "/import").options(options)
            .body(file instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : file).send();
    }

    /** The job's last status. */
    public static JsonNode importFile(User user, String app, Object file, Object... options) {
        return await(user, start(user, app, file, options).expect(202).header("Location"), status -> false);
    }

    /** Waits until a job has ended, or its status meets a condition. */
    public static JsonNode await(User user, String location, Predicate<JsonNode> enough) {
        for (int pause = 10;; pause = Math.min(2 * pause, 200)) {
            JsonNode status = user.get(location).ok().json();
            if (!status.get("state").asText().equals("running") || enough.test(status)) {
                return status;
            }
            LockSupport.parkNanos(Duration.ofMillis(pause).toNanos());
        }
    }

    public static void assertStatus(JsonNode status, String state, int created, int updated, int unchanged,
        int invalid) {
        assertEquals(List.of(state, created, updated, unchanged, invalid), List.of(status.get("state").asText(),
            status.get("created").asInt(), status.get("updated").asInt(), status.get("unchanged").asInt(),
            status.get("invalid").asInt()), status::toString);
    }

    /** Each error as "row field code". */
    public static List<String> errors(JsonNode status) {
        return status.get("errors").valueStream().map(error -> error.get("row").asText() + " "
            + error.get("field").asText() + " " + error.get("code").asText()).toList();
    }

    /** Each warning, likewise. */
    public static List<String> warnings(JsonNode status) {
        return errors(Kit.json(Map.of("errors", status.get("warnings"))));
    }

    /** The data of the app's items by id, in the listing's order. */
    static Map<String, JsonNode> items(User user, String app) {
        Map<String, JsonNode> items = new LinkedHashMap<>();
        user.get(app + "/items", "limit", 1000).ok().json()
            .forEach(item -> items.put(item.get("id").asText(), item.get("data")));
        return items;
    }

    /** A page that declares a method or a rule of an app, in Velocity. */
    public static Page method(App app, String name, String kind, String code) {
        return app.add(Page.at(app.space(), "Code", name).object(XClass.METHOD, "app", app.xclass().name(), "name",
            name, "kind", kind, "language", "velocity", "code", code));
    }
}
