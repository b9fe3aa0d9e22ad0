package org.xwiki.contrib.xapp.test.kit;

import java.nio.charset.StandardCharsets;
import java.util.Base64;

/**
 * Someone who calls the host. A path is below {@code /rest/xapp}, unless it is a whole URL. A body is sent as JSON:
 * a string as it is, any other value serialized.
 */
public final class User implements Subject {
    /** Without it XWiki would open a session for every request. */
    volatile String sessionCookie;

    private final Host host;

    private final String name;

    private final String password;

    /** For a user who already exists; {@link Host#user} makes one. */
    public User(Host host, String name, String password) {
        this.host = host;
        this.name = name;
        this.password = password;
    }

    public Host host() {
        return host;
    }

    /** The same user, calling another node. */
    public User on(Host node) {
        return new User(node, name, password);
    }

    /** The name to sign in with. */
    public String name() {
        return name;
    }

    /** Null for the guest. */
    public String password() {
        return password;
    }

    @Override
    public String reference() {
        return "XWiki." + name;
    }

    /** The value of the Authorization header; null for the guest. */
    public String authorization() {
        return password == null ? null
            : "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    public String formToken() {
        return request("OPTIONS", "/").send().header("XWiki-Form-Token");
    }

    public Request request(String method, String path) {
        return new Request(this, method, path.startsWith("http") ? path : host.url() + "/rest/xapp" + path);
    }

    /** @param options alternating names and values */
    public Response get(String path, Object... options) {
        return request("GET", path).options(options).send();
    }

    public Response post(String path, Object body) {
        return request("POST", path).body(body).send();
    }

    public Response put(String path, Object body) {
        return request("PUT", path).body(body).send();
    }

    public Response patch(String path, Object body) {
        return request("PATCH", path).body(body).send();
    }

    public Response delete(String path) {
        return request("DELETE", path).send();
    }

    /** Runs scripts as this user; their author is superadmin unless changed. */
    public Script script() {
        return new Script(this, host.superadmin(), null);
    }

    public String velocity(String source) {
        return script().velocity(source);
    }

    public String groovy(String source) {
        return script().groovy(source);
    }

    @Override
    public String toString() {
        return name;
    }
}
