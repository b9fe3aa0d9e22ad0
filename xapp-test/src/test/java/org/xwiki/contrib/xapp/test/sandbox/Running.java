package org.xwiki.contrib.xapp.test.sandbox;

import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

/** A sandbox that a test drives directly, as someone who embeds it would. */
record Running(Sandbox sandbox) implements AutoCloseable {
    static final String PASSWORD = "for-the-test";

    static Running start(Sandbox.Builder builder) {
        return new Running(builder.adminPassword(PASSWORD).start());
    }

    /** A request as superadmin, to a path under the REST root. */
    static Request request(String url, String method, String path) {
        return new User(null, "superadmin", PASSWORD).request(method, url + "/rest/xapp" + path);
    }

    Request request(String method, String path) {
        return request(sandbox.url(), method, path);
    }

    Response toy(String id) {
        return request("GET", Pages.APP + "/items/" + id).options("existing", true).send();
    }

    String groovy(String source) {
        return sandbox.run(source, "groovy", "superadmin", "superadmin", null);
    }

    @Override
    public void close() {
        sandbox.close();
    }
}
