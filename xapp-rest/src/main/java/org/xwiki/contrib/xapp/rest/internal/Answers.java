package org.xwiki.contrib.xapp.rest.internal;

import java.util.Map;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;

import com.fasterxml.jackson.core.JsonProcessingException;

/** Makes responses whose entities are bytes, so that none of the host's providers has a say in them. */
final class Answers {
    private Answers() {
    }

    static ResponseBuilder json(Object value) {
        return bytes(toJson(value), "application/json;charset=UTF-8");
    }

    static ResponseBuilder bytes(byte[] bytes, String type) {
        return Response.ok(bytes, type).header(HttpHeaders.CONTENT_LENGTH, bytes.length);
    }

    static ResponseBuilder error(XAppException error) {
        Map<String, Object> body = error.toMap();
        return json(body).status(error.getCode().getStatus()).header(HttpHeaders.RETRY_AFTER, body.get("retryAfter"));
    }

    static ResponseBuilder notAllowed(String message, String allowed) {
        return error(Errors.badRequest(message)).status(Status.METHOD_NOT_ALLOWED).header(HttpHeaders.ALLOW, allowed);
    }

    /** Every answer depends on who asks, and may hold text that a browser must not take for a page. */
    static Response finish(ResponseBuilder answer) {
        return answer.header(HttpHeaders.CACHE_CONTROL, "private, no-store")
            .header("X-Content-Type-Options", "nosniff").build();
    }

    static byte[] toJson(Object value) {
        try {
            return Json.MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw e.getCause() instanceof XAppException known ? known
                : Errors.internal("The result cannot be written as JSON", e);
        }
    }
}
