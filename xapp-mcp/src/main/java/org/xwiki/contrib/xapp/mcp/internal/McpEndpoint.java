package org.xwiki.contrib.xapp.mcp.internal;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Json;

import io.modelcontextprotocol.modern.JsonRpc;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCMessage;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCNotification;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCRequest;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCResponse;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCResponse.JSONRPCError;
import io.modelcontextprotocol.modern.McpException;
import io.modelcontextprotocol.modern.McpSchema.ErrorCodes;

/**
 * Answers one message of the Model Context Protocol, as its HTTP transport does. The SDK's own transports are servlets,
 * which an extension cannot add to XWiki.
 */
public final class McpEndpoint {
    /**
     * An HTTP answer.
     *
     * @param message to be sent as JSON; null for no body
     */
    public record Reply(int status, Object message) {
    }

    /** More than any of our own messages has. */
    private static final int LONGEST_TEXT = 500;

    private final Server server;

    /**
     * @param options those of the URL
     * @throws XAppException if they are wrong
     */
    public McpEndpoint(XAppManager manager, ConfigurationSource configuration, Map<String, Object> options) {
        server = new Server(Scope.of(manager, options), new Bounds(configuration));
    }

    /** @param headers gives the value of an HTTP header, or null */
    public Reply answer(String body, UnaryOperator<String> headers) {
        Object id = null;
        try {
            JSONRPCMessage message = read(body);
            if (message instanceof JSONRPCNotification) {
                // With no session there is nothing to start or to cancel.
                return new Reply(202, null);
            } else if (message instanceof JSONRPCRequest request) {
                id = request.id();
                return answer(request, headers);
            }
            throw new McpException(ErrorCodes.INVALID_REQUEST, "Expected a request: this server has sent none");
        } catch (McpException e) {
            return reply(JSONRPCResponse.error(id, e.error()));
        } catch (JsonRpc.InvalidMessageException | IOException e) {
            return reply(JSONRPCResponse.error(e instanceof JsonRpc.InvalidMessageException invalid ? invalid.id()
                : null, new JSONRPCError(ErrorCodes.INVALID_REQUEST, "Expected one JSON-RPC 2.0 message: an object with"
                    + " \"jsonrpc\": \"2.0\", a method, and a text or a whole number as its id")));
        }
    }

    private static JSONRPCMessage read(String body) throws IOException {
        try {
            Json.parse(body, "The body");
        } catch (XAppException e) {
            // The SDK would not say where the mistake is.
            throw new McpException(ErrorCodes.PARSE_ERROR, e.getMessage());
        }
        return JsonRpc.deserializeMessage(Server.MAPPER, body);
    }

    private Reply answer(JSONRPCRequest request, UnaryOperator<String> headers) {
        if (EarlierVersions.covers(request, headers.apply(MirroredHeaders.VERSION))) {
            // Their clients read an error's message only from a 200.
            return new Reply(200, brief(EarlierVersions.answer(request, server)));
        }
        MirroredHeaders.check(request, headers);
        return reply(server.answer(request));
    }

    private static Reply reply(JSONRPCResponse response) {
        return new Reply(response.error() == null ? 200 : switch (response.error().code()) {
            case ErrorCodes.METHOD_NOT_FOUND -> 404;
            case ErrorCodes.INTERNAL_ERROR -> 500;
            default -> 400;
        }, brief(response));
    }

    /** The SDK's errors repeat parts of the request, however long. */
    private static JSONRPCResponse brief(JSONRPCResponse response) {
        JSONRPCError error = response.error();
        return error == null ? response : JSONRPCResponse.error(response.id(),
            new JSONRPCError(error.code(), (String) shortened(error.message()), shortened(error.data())));
    }

    private static Object shortened(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> shorter = new LinkedHashMap<>(map);
            shorter.replaceAll((key, member) -> shortened(member));
            return shorter;
        }
        return value instanceof String text && text.codePointCount(0, text.length()) > LONGEST_TEXT
            ? text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "…" : value;
    }
}
