package org.xwiki.contrib.xapp.test.mcp;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** The versions of the protocol, and its rules for HTTP. */
class ProtocolTest {
    private final Mcp mcp = Mcp.of(Host.shared().guest());

    private static JsonNode assertError(Request request, int status, int code, String part) {
        JsonNode answer = request.send().expect(status).json();
        assertEquals(code, answer.at("/error/code").asInt(), answer::toString);
        assertTrue(answer.at("/error/message").asText().contains(part), answer::toString);
        return answer;
    }

    @Test
    void discoveryNamesTheVersionsAndKeepsNoSession() {
        Response answer = mcp.request("server/discover").header("Mcp-Session-Id", "old").send().ok();
        JsonNode result = answer.json().get("result");
        assertEquals(json(List.of("2026-07-28", "2025-11-25", "2025-06-18")), result.get("supportedVersions"));
        assertEquals("complete", result.get("resultType").asText());
        assertTrue(result.get("capabilities").has("tools"));
        assertTrue(result.at("/_meta/io.modelcontextprotocol~1serverInfo/version").asText().matches("\\d+\\.\\d.*"));
        assertTrue(answer.header("Content-Type").startsWith("application/json"));
        assertNull(answer.header("Mcp-Session-Id"));
        assertEquals("private", mcp.request("tools/list").send().json().at("/result/cacheScope").asText());
    }

    @Test
    void initializeAgreesOnAnEarlierVersion() {
        Map.of("2025-06-18", "2025-06-18", "2025-11-25", "2025-11-25", "2024-11-05", "2025-11-25", "2026-07-28",
            "2025-11-25").forEach((asked, agreed) -> {
                JsonNode result = mcp.post(Mcp.message("initialize", map("protocolVersion", asked))).send().ok().json()
                    .get("result");
                assertEquals(agreed, result.get("protocolVersion").asText());
                assertTrue(result.get("instructions").asText().contains("list_apps"));
            });
    }

    @ParameterizedTest
    @ValueSource(strings = {"2025-06-18", "2025-11-25", ""})
    void anEarlierVersionNeedsNoHandshakeAndNoOtherHeader(String version) {
        Function<String, Request> request = method -> mcp.post(map("jsonrpc", "2.0", "id", "é", "method", method))
            .header("MCP-Protocol-Version", version.isEmpty() ? null : version);
        assertEquals(json(map("jsonrpc", "2.0", "id", "é", "result", map())), request.apply("ping").send().json());
        assertEquals(mcp.tools(), request.apply("tools/list").send().ok().json().at("/result/tools"));
        assertError(request.apply("resources/list"), 200, -32601, "");
        assertError(request.apply("tools/call"), 200, -32602, "");
    }

    @Test
    void anUnknownVersionIsToldTheKnownOnes() {
        for (Request request : List.of(mcp.request("tools/list", "_meta", Mcp.meta("2031-01-01")),
            mcp.post(Mcp.message("tools/list", map())))) {
            JsonNode error = assertError(request.header("MCP-Protocol-Version", "2031-01-01"), 400, -32022, "2031");
            assertEquals(json(map("requested", "2031-01-01",
                "supported", List.of("2026-07-28", "2025-11-25", "2025-06-18"))), error.at("/error/data"));
            assertEquals(7, error.get("id").asInt());
        }
    }

    @Test
    void theHeadersMustSayWhatTheBodyDoes() {
        for (String header : List.of("MCP-Protocol-Version", "Mcp-Method", "Mcp-Name")) {
            assertError(mcp.request("tools/call", "name", "list_apps").header(header, null), 400, -32020, header);
            assertError(mcp.request("tools/call", "name", "list_apps").header(header, "2025-11-25"), 400, -32020,
                header);
        }
        mcp.request("tools/call", "name", "list_apps").header("Mcp-Name", "=?base64?bGlzdF9hcHBz?=").send().ok();
        assertError(mcp.request("tools/list", "_meta", map()), 400, -32602, "protocolVersion");
        assertError(mcp.request("tools/list", "_meta", map("io.modelcontextprotocol/protocolVersion", Mcp.VERSION)),
            400, -32602, "clientCapabilities");
    }

    @Test
    void whatTheServerLacksIsAnError() {
        for (String method : List.of("ping", "resources/list", "subscriptions/listen")) {
            assertError(mcp.request(method), 404, -32601, "");
        }
        assertError(mcp.request("tools/call", "name", "drop_app"), 400, -32602, "query_items");
        assertError(mcp.request("tools/call", "name", "list_apps", "arguments", List.of(1)), 400, -32602, "");
        assertError(mcp.request("tools/list", "cursor", "x"), 400, -32602, "cursor");
    }

    @Test
    void anErrorRepeatsNoLongPartOfTheRequest() {
        String name = "😀".repeat(50_000);
        for (Request request : List.of(mcp.post(Mcp.message(name, map())), mcp.request("x".repeat(3_000)),
            mcp.post(Mcp.message("tools/call", map("name", name))),
            mcp.post(Mcp.message("tools/call", map("name", "list_apps", "arguments", name))),
            mcp.request("tools/list", "_meta", Mcp.meta(name)), mcp.request("tools/list", "cursor", List.of(name)),
            mcp.post(Mcp.message("tools/list", map())).header("MCP-Protocol-Version", "9".repeat(3_000)))) {
            JsonNode answer = request.send().json();
            assertTrue(answer.has("error") && answer.toString().length() < 2_500, answer::toString);
            assertEquals(7, answer.get("id").asInt());
        }
    }

    @Test
    void aNotificationGetsNoAnswerAndRunsNothing() {
        App app = Host.shared().app("Notified", Field.string("name")).load();
        User root = Host.shared().superadmin();
        for (String method : List.of("notifications/initialized", "tools/call")) {
            assertEquals("", Mcp.of(root).post(map("jsonrpc", "2.0", "method", method,
                "params", map("name", "store_item", "arguments", map("app", app.id())))).send().expect(202).text());
        }
        assertEquals(List.of(), root.get(app.path("items")).ids());
    }

    @Test
    void aBodyMustBeOneRequest() {
        for (String body : List.of("", "{\"jsonrpc\": ", "{\"id\": 1, \"id\": 2}")) {
            assertError(mcp.post(body), 400, -32700, "not valid JSON");
        }
        for (Object body : List.of("null", "3", "{}", List.of(Mcp.message("ping", map())),
            map("jsonrpc", "1.0", "id", 1, "method", "ping"), map("id", 1, "method", "ping"),
            map("jsonrpc", "2.0", "id", null, "method", "ping"), map("jsonrpc", "2.0", "id", 1.5, "method", "ping"),
            map("jsonrpc", "2.0", "id", 1, "method", null), map("jsonrpc", "2.0", "id", 1, "result", map()))) {
            assertError(mcp.post(body), 400, -32600, "Expected");
        }
        mcp.request("tools/list").header("Content-Type", "application/xml").send().error(415, "unsupported_media_type");
        mcp.request("tools/list").header("Content-Type", "text/plain").send().expect(403);
    }

    @Test
    void onlyPostIsTaken() {
        for (String method : List.of("GET", "DELETE", "PUT")) {
            assertEquals("POST", mcp.user().request(method, "/@mcp").header("Accept", "text/event-stream").send()
                .expect(405).header("Allow"));
        }
    }

    @Test
    void wrongCredentialsAreNotTheGuests() {
        Response answer = Mcp.of(new User(Host.shared(), "XWikiGuest", null)).request("tools/list")
            .header("Authorization", "Bearer expired").send();
        answer.error(401, "unauthenticated");
        assertNotNull(answer.header("WWW-Authenticate"));
    }

    @Test
    void aPageOfAnUnlistedOriginIsRefused() {
        for (String origin : List.of("https://other.example", "null", "http://127.0.0.1:1")) {
            mcp.request("tools/list").header("Origin", origin).send().error(403, "forbidden", "xapp.cors.origins");
        }
    }
}
