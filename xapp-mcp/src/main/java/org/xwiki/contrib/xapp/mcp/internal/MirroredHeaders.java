package org.xwiki.contrib.xapp.mcp.internal;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.internal.Errors;

import io.modelcontextprotocol.modern.JsonRpc.JSONRPCRequest;
import io.modelcontextprotocol.modern.McpException;
import io.modelcontextprotocol.modern.McpSchema.ErrorCodes;
import io.modelcontextprotocol.modern.McpSchema.MetaKeys;

/** From 2026-07-28, headers repeat parts of the body. A gateway may go by them, so they must not lie. */
final class MirroredHeaders {
    static final String VERSION = "MCP-Protocol-Version";

    private MirroredHeaders() {
    }

    static void check(JSONRPCRequest request, UnaryOperator<String> headers) {
        String sent = headers.apply(VERSION);
        Object version = version(request);
        if (version != null) {
            check(VERSION, sent, version);
        }
        // Another version may have other headers, and its client needs the list of ours.
        if (!Server.VERSIONS.contains(sent)) {
            throw new McpException(ErrorCodes.UNSUPPORTED_PROTOCOL_VERSION, "Unsupported protocol version "
                + Errors.quote(sent) + "; use one of " + String.join(", ", Server.VERSIONS),
                Map.of("supported", Server.VERSIONS, "requested", sent));
        }
        check("Mcp-Method", headers.apply("Mcp-Method"), request.method());
        if (request.method().equals("tools/call") && request.params() instanceof Map<?, ?> params
            && params.get("name") instanceof String name) {
            String header = headers.apply("Mcp-Name");
            String encoded = "=?base64?" + Base64.getEncoder().encodeToString(name.getBytes(StandardCharsets.UTF_8))
                + "?=";
            check("Mcp-Name", encoded.equals(header) ? name : header, name);
        }
    }

    /** The version that the body names, or null. */
    static Object version(JSONRPCRequest request) {
        return request.params() instanceof Map<?, ?> params && params.get("_meta") instanceof Map<?, ?> meta
            ? meta.get(MetaKeys.PROTOCOL_VERSION) : null;
    }

    private static void check(String header, String sent, Object inBody) {
        if (!inBody.equals(sent)) {
            throw new McpException(ErrorCodes.HEADER_MISMATCH, "The header " + header + " must be "
                + Errors.quote(inBody) + ", as in the body, but it is "
                + (sent == null ? "missing" : Errors.quote(sent)));
        }
    }
}
