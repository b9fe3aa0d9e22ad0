package org.xwiki.contrib.xapp.test.http;

import java.util.List;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** How an app's methods answer over HTTP. */
class MethodRoutesTest {
    private final User user = Host.shared().superadmin();

    private final App app = Host.shared().app("Calls", Field.number("qty"));

    @BeforeEach
    void load() {
        declare("add", "write", "app.storeItem('c', [qty: n])");
        declare("echo", "read", "n");
        declare("first", "read", "app.getItems([limit: 1, total: true])");
        app.entry("a");
        app.entry("b");
        app.load();
    }

    @Test
    void getNeverRunsAMethodThatMayWrite() {
        String path = app.path("methods", "add");
        for (Response answer : List.of(user.get(path), user.get(path, "method", "POST"),
            user.request("HEAD", path).send())) {
            assertEquals("POST", answer.expect(405).header("Allow"));
        }
        assertEquals(List.of("a", "b"), user.get(app.path("items")).ids());
        assertEquals("null", user.post(path, "").ok().text());
        assertEquals(List.of("a", "b", "c"), user.get(app.path("items")).ids());
    }

    @Test
    void getSaysWhyAMethodCannotRunAsPostDoes() {
        declare("odd", "sometimes", "1");
        app.load();
        Response posted = user.post(app.path("methods", "odd"), map());
        assertEquals(posted.json(), user.get(app.path("methods", "odd"))
            .error(posted.status(), posted.json().get("code").asText(), "kind must be"));
        user.get(app.path("methods", "ecko")).error(404, "not_found", "did you mean \"echo\"");
    }

    @Test
    void anArgumentIsInTheUrlOrTheBody() {
        String path = app.path("methods", "echo");
        assertEquals("4", user.get(path, "n", 4).ok().text());
        assertEquals("4", user.post(path, map("n", 4)).ok().text());
        assertEquals("4", user.post(path + "?n=4", map()).ok().text());
        user.post(path + "?n=4", map("n", 5)).error(400, "bad_request", "both");
    }

    @Test
    void aListOfItemsHasItsTotalAndCursor() {
        Response first = user.get(app.path("methods", "first"));
        assertEquals(List.of("a"), first.ids());
        assertEquals("2", first.header("X-Total-Count"));
        assertEquals(List.of("b"), user.get(app.path("items"), "after", first.header("X-Next-Cursor")).ids());
    }

    private void declare(String name, String kind, String code) {
        app.add(Page.at(app.space(), "Code", name).object(XClass.METHOD, "app", app.id(), "name", name, "kind", kind,
            "parameters", "[{\"name\": \"n\", \"type\": \"Number\"}]", "language", "groovy", "code", code));
    }
}
