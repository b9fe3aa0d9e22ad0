package org.xwiki.contrib.xapp.rest.internal;

import java.util.List;

import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;

import org.xwiki.contrib.xapp.mcp.internal.McpEndpoint;

/** Carries the messages of the Model Context Protocol. */
final class McpRoute {
    static final List<String> PATH = List.of("@mcp");

    private McpRoute() {
    }

    static ResponseBuilder answer(Call call) {
        call.cors().checkListed();
        // Clients try GET for a stream and DELETE to end a session, and take 405 to mean that there is neither.
        if (!call.method().equals("POST")) {
            return call.method().equals("OPTIONS") ? Response.noContent().allow("POST")
                : Answers.notAllowed("This MCP server takes only POST: it has no stream and keeps no session", "POST");
        }
        McpEndpoint.Reply reply = new McpEndpoint(call.manager(), call.configuration(), call.options())
            .answer(call.body().text(), call::header);
        return (reply.message() == null ? Response.noContent() : Answers.json(reply.message())).status(reply.status());
    }
}
