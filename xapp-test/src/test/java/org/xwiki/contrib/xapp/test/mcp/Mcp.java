package org.xwiki.contrib.xapp.test.mcp;

import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/**
 * An MCP client of the version 2026-07-28, at the level of HTTP.
 *
 * @param path the address below the REST root, with its options
 */
record Mcp(User user, String path) {
    static final String VERSION = "2026-07-28";

    /** @param options alternating names and values for the URL */
    static Mcp of(User user, Object... options) {
        StringBuilder path = new StringBuilder("/@mcp");
        map(options).forEach((name, value) -> path.append(path.indexOf("?") < 0 ? '?' : '&').append(name).append('=')
            .append(Kit.encode(value.toString())));
        return new Mcp(user, path.toString());
    }

    /** A POST with none of the protocol's own headers. */
    Request post(Object body) {
        return user.request("POST", path).header("Accept", "application/json, text/event-stream").body(body);
    }

    static Map<String, Object> message(String method, Map<String, Object> params) {
        return map("jsonrpc", "2.0", "id", 7, "method", method, "params", params);
    }

    static Map<String, Object> meta(String version) {
        return map("io.modelcontextprotocol/protocolVersion", version, "io.modelcontextprotocol/clientCapabilities",
            map());
    }

    Request request(String method, Object... pairs) {
        Map<String, Object> params = map(pairs);
        params.putIfAbsent("_meta", meta(VERSION));
        return post(message(method, params)).header("MCP-Protocol-Version", VERSION).header("Mcp-Method", method)
            .header("Mcp-Name", (String) params.get("name"));
    }

    JsonNode tools() {
        return request("tools/list").send().ok().json().at("/result/tools");
    }

    /** The answer of a tool that succeeds. */
    JsonNode call(String tool, Object... arguments) {
        return answer(tool, false, arguments);
    }

    /** The error of a tool that fails with this code, and with this part in its message. */
    JsonNode fails(String code, String part, String tool, Object... arguments) {
        JsonNode error = answer(tool, true, arguments);
        assertEquals(code, error.get("code").asText(), error::toString);
        assertTrue(error.get("error").asText().contains(part), error::toString);
        assertFalse(error.get("hint").asText().isBlank());
        return error;
    }

    private JsonNode answer(String tool, boolean failed, Object... arguments) {
        Response response = request("tools/call", "name", tool, "arguments", map(arguments)).send().ok();
        JsonNode result = response.json().get("result");
        assertEquals(failed, result.get("isError").asBoolean(), () -> map(arguments) + ": " + response);
        assertEquals(json(result.at("/content/0/text").asText()), result.get("structuredContent"));
        return result.get("structuredContent");
    }

    /** One key of each member of a list. */
    static List<String> each(JsonNode list, String key) {
        return list.valueStream().map(member -> member.get(key).asText()).toList();
    }
}
