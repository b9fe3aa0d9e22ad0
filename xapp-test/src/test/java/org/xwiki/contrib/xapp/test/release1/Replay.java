package org.xwiki.contrib.xapp.test.release1;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/**
 * Sends recorded requests again, in order, and checks that each answer contains the recorded one. An object may have
 * gained keys; nothing else may differ. A recorded <code>{any}</code> stands for a value that differs in each run.
 */
final class Replay {
    /** What 1.0 made. It is a record: correct it only where the manual lists a corrected answer. */
    static final Path RECORDS = Path.of("src/test/resources/release1");

    private final String url;

    private final Map<String, User> users;

    private String lastLocation;

    /** @param users by the names that the recording has for them */
    Replay(String url, Map<String, User> users) {
        this.url = url;
        this.users = users;
    }

    void check(JsonNode exchange) {
        Response response = send(exchange);
        JsonNode answer = exchange.get("answer");
        response.expect(answer.get("status").asInt());
        answer.path("headers").properties().forEach(header -> assertContains(header.getValue(),
            response.header(header.getKey()) == null ? null
                : new TextNode(response.header(header.getKey()).replace(url, "{url}")),
            header.getKey(), response));
        if (answer.has("type")) {
            String type = answer.get("type").asText();
            assertEquals(type, response.header("Content-Type").split(";")[0], response::toString);
            assertContains(answer.get("body"),
                type.equals("application/json") ? response.json() : new TextNode(response.text()), "body", response);
        }
    }

    static void assertContains(JsonNode recorded, JsonNode found, String place, Object context) {
        String message = place + " after " + context;
        assertFalse(found == null, "No " + message);
        if (recorded.isContainerNode()) {
            assertEquals(recorded.getNodeType(), found.getNodeType(), message);
            recorded.properties().forEach(
                key -> assertContains(key.getValue(), found.get(key.getKey()), place + "." + key.getKey(), context));
            if (recorded.isArray()) {
                assertEquals(recorded.size(), found.size(), "The length of " + message);
                for (int i = 0; i < recorded.size(); i++) {
                    assertContains(recorded.get(i), found.get(i), place + "[" + i + "]", context);
                }
            }
        } else if (recorded.asText().equals("{any}")) {
            assertFalse(found.isNull(), message);
        } else {
            assertEquals(recorded, found, message);
        }
    }

    private Response send(JsonNode exchange) {
        User user = users.get(exchange.get("as").asText());
        String[] line = exchange.get("request").asText().split(" ");
        if (line[1].equals("{Location}")) {
            return endedJob(user);
        }
        Request request = user.request(line[0], url + "/rest/xapp" + line[1]);
        exchange.path("headers").properties().forEach(each -> request.header(each.getKey(), each.getValue().asText()));
        JsonNode body = exchange.get("body");
        Response response = (body == null ? request : request.body(body.isTextual() ? body.asText() : body)).send();
        lastLocation = response.header("Location");
        return response;
    }

    private Response endedJob(User user) {
        Instant deadline = Instant.now().plusSeconds(120);
        while (true) {
            Response status = user.get(lastLocation);
            if (!status.json().path("state").asText().equals("running")) {
                return status;
            }
            assertTrue(Instant.now().isBefore(deadline), status::toString);
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }
}
