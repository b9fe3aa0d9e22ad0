package org.xwiki.contrib.xapp.test.kit;

import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** What the host answered. Checks that fail show the request and the body. */
public final class Response {
    private final String request;

    private final HttpResponse<byte[]> response;

    Response(String request, HttpResponse<byte[]> response) {
        this.request = request;
        this.response = response;
    }

    public int status() {
        return response.statusCode();
    }

    /** Null if absent. */
    public String header(String name) {
        return response.headers().firstValue(name).orElse(null);
    }

    public byte[] bytes() {
        return response.body();
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    /** The body, whatever the status. */
    public JsonNode json() {
        assertTrue(String.valueOf(header("Content-Type")).startsWith("application/json"), this::toString);
        return Kit.json(text());
    }

    /** The {@code data} of a successful answer that is one item. */
    public JsonNode data() {
        return ok().json().required("data");
    }

    /** The ids of a successful listing. */
    public List<String> ids() {
        List<String> ids = new ArrayList<>();
        ok().json().forEach(item -> ids.add(item.required("id").asText()));
        return ids;
    }

    /** The URL of a listing's next page, or null. */
    public String next() {
        String link = header("Link");
        return link == null ? null : link.replaceFirst("^<(.*)>; rel=\"next\"$", "$1");
    }

    /** Checks that the status is a 2xx. */
    public Response ok() {
        assertTrue(status() / 100 == 2, this::toString);
        return this;
    }

    public Response expect(int status) {
        assertEquals(status, status(), this::toString);
        return this;
    }

    /** Checks the status, the error's code and that its message has the given parts, and gives the error. */
    public JsonNode error(int status, String code, String... parts) {
        JsonNode error = expect(status).json();
        assertEquals(code, error.path("code").asText(), this::toString);
        Stream.of(parts).forEach(part -> assertTrue(error.required("error").asText().contains(part),
            () -> "No [" + part + "] in " + this));
        return error;
    }

    @Override
    public String toString() {
        return cut(request, 400) + " gave " + status() + " " + cut(text(), 1500);
    }

    private static String cut(String text, int length) {
        return text.length() > length ? text.substring(0, length) + "…" : text;
    }
}
