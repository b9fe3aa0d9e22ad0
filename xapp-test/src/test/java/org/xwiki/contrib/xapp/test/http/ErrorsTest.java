package org.xwiki.contrib.xapp.test.http;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Every mistake gets an error in JSON that names its cause, and changes nothing. */
class ErrorsTest {
    private static App app;

    private static User user;

    @BeforeAll
    static void load() {
        app = Host.shared().app("Errors", Field.string("name"), Field.number("qty"));
        user = app.host().user("Editor");
        app.entry("a", "name", "first", "qty", 1);
        app.load();
    }

    @AfterEach
    void nothingChanged() {
        Response items = user.get(app.path("items"));
        assertEquals(List.of("a"), items.ids());
        assertEquals("1.1", items.json().at("/0/doc/version").asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {"name":                     | not valid JSON at line 1
        {"name": "x",}               | not valid JSON
        {name: "x"}                  | not valid JSON
        {"name": "x"} {}             | not valid JSON
        {"name": "x", "name": "y"}   | Duplicate field 'name'
        {"qty": NaN}                 | not valid JSON
        {"qty": 1e99999999999}       | not valid JSON
        ``                           | empty
        null                         | JSON object
        "text"                       | JSON object
        [{"name": "x"}]              | JSON object
        """)
    void aBodyThatIsNoJsonObject(String body, String cause) {
        for (Response answer : List.of(user.put(app.item("a"), body), user.patch(app.item("a"), body),
            user.post(app.path("items"), body), user.post(app.path("items", "a", "revert"), body))) {
            answer.error(400, "bad_request", cause);
            assertFalse(Pattern.compile("jackson|java\\.|Feature|Exception").matcher(answer.text()).find(),
                answer::toString);
        }
    }

    @Test
    void jsonTooDeepOrANumberTooLong() {
        user.put(app.item("a"), "{\"name\":" + "[".repeat(100_000)).error(400, "bad_request", "nesting depth");
        user.put(app.item("a"), "{\"qty\":" + "9".repeat(100_000) + "}").error(400, "bad_request", "Number value");
        user.put(app.item("a"), "{\"qty\": 1e999999999}").error(422, "invalid");
    }

    @Test
    void aBatchThatIsNoArray() {
        user.post(app.path("batch"), map("op", "delete", "id", "a")).error(400, "bad_request", "JSON array");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{\"version\": 1.1}", "{\"version\": null}", "{\"version\": \"1.1\", \"x\": 1}"})
    void aRevertWithoutJustAVersion(String body) {
        user.post(app.path("items", "a", "revert"), body).error(400, "bad_request", "version");
    }

    @Test
    void bytesThatAreNoUtf8() {
        user.request("PUT", app.item("a")).header("Content-Type", "application/json")
            .body("{\"name\": \"café\"}".getBytes(StandardCharsets.ISO_8859_1)).send()
            .error(400, "bad_request", "UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/xml", "text/plain", "application/x-www-form-urlencoded", "text/html",
        "application/json;charset=ISO-8859-1"})
    void aTypeOtherThanJson(String type) {
        user.request("PUT", app.item("a")).header("Content-Type", type).body(map("name", "x")).send()
            .error(415, "unsupported_media_type", type.contains("charset") ? "UTF-8" : type);
    }

    @Test
    void aCompressedBody() {
        user.request("PUT", app.item("a")).header("Content-Encoding", "br").body(map("name", "x")).send()
            .error(415, "unsupported_media_type", "Content-Encoding");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/item", "/items/a/b", "/items/a/history/1.1", "/schema/name", "/Items"})
    void anUnknownRoute(String path) {
        user.get(app.path() + path).error(404, "not_found", "no route");
        user.delete(app.path() + path).error(404, "not_found", "no route");
    }

    @Test
    void somethingThatDoesNotExist() {
        user.get("/NoSuchApp/items").error(404, "not_found", "NoSuchApp");
        user.get(app.item("b"), "existing", true).error(404, "not_found");
        user.patch(app.item("b"), map("name", "x")).error(404, "not_found");
        user.get(app.path("methods", "nothing")).error(404, "not_found", "nothing");
        user.post(app.path("methods", "nothing"), map()).error(404, "not_found", "nothing");
        user.get(app.path("import", "nothing")).error(404, "not_found");
        user.delete(app.path("import", "nothing")).error(404, "not_found");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        DELETE | /items          | GET, POST
        DELETE | /items/         | GET, POST
        POST   | /items/a        | GET, PUT, PATCH, DELETE
        GET    | /items/a/revert | POST
        GET    | /batch          | POST
        GET    | /query          | POST
        GET    | /import         | POST
        PUT    | /schema         | GET
        DELETE | ''              | GET
        """)
    void aMethodThatTheRouteDoesNotTake(String method, String path, String allowed) {
        Response answer = user.request(method, app.path() + path).header("Content-Type", "application/json").send();
        answer.error(405, "bad_request", allowed);
        assertEquals(allowed, answer.header("Allow"));
        assertEquals(allowed, user.request("OPTIONS", app.path() + path).send().expect(204).header("Allow"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/schema", "/items", "/items/a", "/items/a/history", "/aggregate", "/export",
        "/methods", "/openapi.json", "/types.d.ts"})
    void anUnknownOption(String path) {
        user.get(app.path() + path, "colour", "red").error(400, "bad_request", "colour");
    }

    @Test
    void aBadOption() {
        user.get("/", "colour", "red").error(400, "bad_request", "colour");
        user.post(app.path("query"), map("colour", "red")).error(400, "bad_request", "colour");
        user.put(app.item("a") + "?dryRun=true", map("name", "x")).error(400, "bad_request", "dryRun");
        user.get(app.path("items"), "limit", 1, "limit", 2).error(400, "bad_request", "limit", "twice");
        user.get(app.path("items"), "limit", "many").error(400, "bad_request", "limit");
        user.get(app.path("items"), "limit", 1001).error(400, "bad_request", "xapp.limit.pageSize");
        user.get(app.path("items"), "query", "{\"name\":").error(400, "bad_request", "JSON");
    }

    @Test
    void invalidFieldsAreNamedTogether() {
        JsonNode fields = user.put(app.item("b"), map("qty", "abc", "colour", "red")).error(422, "invalid")
            .get("fields");
        assertEquals(2, fields.size());
        assertEquals("type", fields.at("/qty/code").asText());
        assertTrue(fields.at("/colour/message").isTextual());
    }

    @Test
    void aMissingRight() {
        app.host().guest().put(app.item("a"), map("name", "x")).error(401, "unauthenticated");
        user.delete(app.item("a")).error(403, "forbidden");
    }

    @Test
    void aValueThatSomeoneElseChanged() {
        JsonNode error = user.patch(app.item("a"), map("data", map("qty", 3), "was", map("qty", 2)))
            .error(409, "conflict");
        assertTrue(error.get("fields").has("qty"));
    }

    @Test
    void aSpaceWithTwoClasses() {
        App first = app.host().plainApp("Twins", Field.string("name"));
        first.add(Page.defining(XClass.of(first.space() + ".OtherClass", Field.string("name"))));
        user.get("/" + first.load().space()).error(409, "ambiguous", first.id(), "OtherClass");
    }
}
