package org.xwiki.contrib.xapp.test.kit;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/** An HTTP request in the making. */
public final class Request {
    private static final HttpClient CLIENT = newClient();

    private final User user;

    private final String method;

    private final StringBuilder url;

    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private BodyPublisher body = BodyPublishers.noBody();

    Request(User user, String method, String url) {
        this.user = user;
        this.method = method;
        this.url = new StringBuilder(url);
        header("Authorization", user.authorization()).header("Cookie", user.sessionCookie);
    }

    /** Alternating names and values for the URL; a map goes as JSON. */
    public Request options(Object... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            Object value = pairs[i + 1] instanceof Map ? Kit.json(pairs[i + 1]) : pairs[i + 1];
            url.append(url.indexOf("?") < 0 ? '?' : '&').append(Kit.encode((String) pairs[i])).append('=')
                .append(Kit.encode(value.toString()));
        }
        return this;
    }

    /** Null removes the header. */
    public Request header(String name, String value) {
        headers.compute(name, (key, old) -> value);
        return this;
    }

    public Request withFormToken() {
        return header("XWiki-Form-Token", user.formToken());
    }

    /** Bytes, a file and a publisher go as application/octet-stream, the rest as JSON, unless a type is set. */
    public Request body(Object content) {
        Object raw = content instanceof Path file ? Kit.io(() -> BodyPublishers.ofFile(file))
            : content instanceof byte[] bytes ? BodyPublishers.ofByteArray(bytes) : content;
        headers.putIfAbsent("Content-Type", raw instanceof BodyPublisher ? "application/octet-stream"
            : "application/json");
        body = raw instanceof BodyPublisher publisher ? publisher : BodyPublishers.ofString(
            raw instanceof String text ? text : Kit.io(() -> Kit.JSON.writeValueAsString(raw)));
        return this;
    }

    public Response send() {
        HttpRequest.Builder request =
            HttpRequest.newBuilder(URI.create(url.toString())).method(method, body).timeout(Duration.ofMinutes(30));
        headers.forEach(request::header);
        HttpResponse<byte[]> response =
            Kit.io(() -> client().send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
        response.headers().allValues("Set-Cookie").stream().filter(cookie -> cookie.startsWith("JSESSIONID="))
            .forEach(cookie -> user.sessionCookie = cookie.split(";")[0]);
        return new Response(method + " " + url + " as " + user, response);
    }

    /** Hosts refuse some types of body unread, and Jetty may then close the connection under the next request. */
    private HttpClient client() {
        String type = headers.getOrDefault("Content-Type", "application/json");
        return type.equals("application/json") || type.equals("application/octet-stream") ? CLIENT : newClient();
    }

    private static HttpClient newClient() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY).build();
    }
}
