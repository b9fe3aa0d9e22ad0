package org.xwiki.contrib.xapp.test.bulk;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;

/** A file, and the app that is suggested for it. */
record Suggested(User user, Object file, JsonNode answer) {
    static Response ask(User user, Object file, Object... options) {
        return user.request("POST", "/@suggest").options("title", Kit.unique("Suggested")).options(options)
            .body(file instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : file).send();
    }

    static Suggested of(User user, Object file, Object... options) {
        return new Suggested(user, file, ask(user, file, options).ok().json());
    }

    String path() {
        return Kit.path(answer.at("/definition/id").asText());
    }

    /** Each field as its name, its type and the keys that tell one of that type from another. */
    List<String> fields() {
        return answer.at("/definition/fields").propertyStream().map(field -> field.getKey() + " " + field.getValue()
            .propertyStream().filter(key -> !Set.of("label", "mustExist").contains(key.getKey()))
            .map(key -> key.getValue().isBoolean() ? key.getKey() : key.getValue().toString().replace("\"", ""))
            .collect(Collectors.joining(" "))).toList();
    }

    List<String> warnings() {
        return Transfers.warnings(answer);
    }

    /** Makes the app, and imports the file. */
    JsonNode create() {
        user.post("/", answer.get("definition")).expect(201);
        return importAgain();
    }

    JsonNode importAgain() {
        List<Object> options = new ArrayList<>(List.of("columns", answer.get("columns").toString()));
        answer.get("options").properties().forEach(option -> options.addAll(List.of(option.getKey(),
            option.getValue().isArray() ? option.getValue().valueStream().map(JsonNode::asText)
                .collect(Collectors.joining(",")) : option.getValue().asText())));
        return importFile(user, path(), file, options.toArray());
    }

    /** Checks that every row arrives, with the values of the preview. */
    Suggested assertImports() {
        Transfers.assertStatus(create(), "done", answer.at("/file/rows").asInt(), 0, 0,
            answer.at("/options/skipInvalid").asBoolean() ? 1 : 0);
        Collection<JsonNode> stored = Transfers.items(user, path()).values();
        answer.get("preview").forEach(row -> assertTrue(stored.contains(row.get("data")), row + " in " + stored));
        return this;
    }
}
