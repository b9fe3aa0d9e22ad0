package org.xwiki.contrib.xapp.mcp.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import io.modelcontextprotocol.modern.JsonRpc.JSONRPCRequest;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCResponse;
import io.modelcontextprotocol.modern.McpSchema.MetaKeys;

/**
 * The versions that begin with {@code initialize}. Their tools have the same shape as today's, so one server answers
 * for all, rather than the SDK's second one with its own set of types.
 */
final class EarlierVersions {
    /** Newest first. */
    private static final List<String> VERSIONS = Server.VERSIONS.subList(1, Server.VERSIONS.size());

    private EarlierVersions() {
    }

    /** @param header the version in the request's header; null, as in a call made by hand, counts as an earlier one */
    static boolean covers(JSONRPCRequest request, String header) {
        return MirroredHeaders.version(request) == null
            && (header == null || VERSIONS.contains(header) || request.method().equals("initialize"));
    }

    static JSONRPCResponse answer(JSONRPCRequest request, Server server) {
        Map<Object, Object> params = new HashMap<>(request.params() instanceof Map<?, ?> given ? given : Map.of());
        return switch (request.method()) {
            case "initialize" -> JSONRPCResponse.result(request.id(), Map.of(
                "protocolVersion", agreed(params.get("protocolVersion")), "capabilities", Map.of("tools", Map.of()),
                "serverInfo", Server.INFO, "instructions", server.instructions()));
            case "ping" -> JSONRPCResponse.result(request.id(), Map.of());
            default -> {
                params.put("_meta", Map.of(MetaKeys.PROTOCOL_VERSION, Server.VERSIONS.get(0),
                    MetaKeys.CLIENT_CAPABILITIES, Map.of()));
                yield server.answer(new JSONRPCRequest(request.method(), request.id(), params));
            }
        };
    }

    /** A client that asks for another version is offered the newest, and decides. */
    private static String agreed(Object asked) {
        return VERSIONS.stream().filter(version -> version.equals(asked)).findFirst().orElse(VERSIONS.get(0));
    }
}
