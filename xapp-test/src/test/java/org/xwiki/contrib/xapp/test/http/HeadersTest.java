package org.xwiki.contrib.xapp.test.http;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What HTTP clients and caches go by. */
@Isolated("It lists the wiki's apps twice and compares")
class HeadersTest {
    private final User user = Host.shared().superadmin();

    private final App app = Host.shared().app("Headers", Field.string("name"), Field.number("qty"));

    @BeforeEach
    void load() {
        IntStream.rangeClosed(1, 5).forEach(i -> app.entry("e" + i, "name", "a&b=c +é", "qty", i));
        app.load();
    }

    /** Lengths around those at which a body is sent in another way. */
    @ParameterizedTest
    @ValueSource(ints = {1_000, 2_100, 8_100, 8_200, 16_000, 16_400, 64_500, 65_600, 150_000})
    void longRequestsAndAnswersArriveWhole(int length) {
        String text = "é" + "0123456789".repeat(length / 10);
        user.patch(app.item("e1"), map("doc", map("content", text))).ok();
        for (Response answer : List.of(user.get(app.item("e1")),
            user.get(app.path("export"), "properties", "doc.content"))) {
            assertTrue(answer.ok().text().contains(text));
            assertEquals("" + answer.bytes().length, answer.header("Content-Length"));
            assertEquals("nosniff", answer.header("X-Content-Type-Options"));
        }
        assertEquals(0, user.request("HEAD", app.item("e1")).send().ok().bytes().length);
    }

    @Test
    void anAppDescribesItself() {
        assertEquals(json(map("id", app.id(), "title", app.space(), "className", app.xclass().name(), "methods",
            List.of())), user.get(app.path()).ok().json());
        assertTrue(user.get("").ids().contains(app.id()));
        assertEquals(user.get("").ids(), user.get("/").ids());
    }

    @Test
    void noAnswerIsCachedOrSniffed() {
        for (String path : List.of("", "/items", "/items/e1", "/export", "/types.d.ts", "/openapi.json", "/nothing")) {
            Response answer = user.request("GET", app.path() + path).header("Accept", "text/html").send();
            assertEquals(path.equals("/nothing") ? 404 : 200, answer.status(), answer::toString);
            assertEquals("private, no-store", answer.header("Cache-Control"), path);
            assertEquals("nosniff", answer.header("X-Content-Type-Options"), path);
            assertFalse(answer.header("Content-Type").contains("html"), path);
        }
    }

    @Test
    void headIsGetWithoutTheBody() {
        Response head = user.request("HEAD", app.item("e1")).send().ok();
        assertEquals(user.get(app.item("e1")).header("ETag"), head.header("ETag"));
        assertEquals("", head.text());
    }

    @Test
    void everyRouteGivesTheSameItemAndTag() {
        Response created = user.post(app.path("items"), map("name", "new")).expect(201);
        String url = created.header("Location");
        assertEquals(app.host().url() + "/rest/xapp" + app.item(created.json().get("id").asText()), url);
        List<Supplier<Response>> writes = List.of(() -> created, () -> user.put(url, map("qty", 1)).expect(200),
            () -> user.patch(url, map("qty", 2)), () -> user.post(url + "/revert", map("version", "2.1")));
        Set<String> tags = new HashSet<>();
        for (Supplier<Response> write : writes) {
            Response written = write.get().ok();
            Response read = user.get(url);
            assertEquals(read.json(), written.json());
            assertEquals(read.header("ETag"), written.header("ETag"));
            assertTrue(tags.add(read.header("ETag")));
        }
    }

    @Test
    void anUnchangedItemIsNotSentAgain() {
        String tag = user.get(app.item("e1")).header("ETag");
        for (String header : List.of(tag, "W/" + tag, "\"other\", " + tag, "*")) {
            assertEquals(tag, conditional("GET", "e1", "If-None-Match", header).expect(304).header("ETag"));
        }
        user.patch(app.item("e1"), map("qty", 9)).ok();
        conditional("GET", "e1", "If-None-Match", tag).expect(200);
        assertNull(conditional("GET", "missing", "If-None-Match", "*").expect(200).header("ETag"));
    }

    @Test
    void anItemIsSentAgainWhenItsTargetsComeAlong() {
        App links = app.host().app("Links", Field.dbList("to", app.xclass().name()));
        links.entry("a", "to", app.space() + ".e1.WebHome");
        String tag = user.get(links.load().item("a"), "expand", "to").header("ETag");
        user.patch(app.item("e1"), map("qty", 9)).ok();
        assertEquals(9, user.request("GET", links.item("a")).options("expand", "to").header("If-None-Match", tag)
            .send().expect(200).json().at("/expanded/to/data/qty").asInt());
    }

    @Test
    void aStaleTagStopsEveryCall() {
        String stale = user.get(app.item("e1")).header("ETag");
        String fresh = user.patch(app.item("e1"), map("qty", 9)).header("ETag");
        for (String method : List.of("GET", "PUT", "PATCH", "DELETE")) {
            conditional(method, "e1", "If-Match", stale).error(412, "precondition_failed");
        }
        user.request("POST", app.path("items", "e1", "revert")).header("If-Match", stale).body(map("version", "1.1"))
            .send().error(412, "precondition_failed");
        conditional("PUT", "e1", "If-None-Match", "*").error(412, "precondition_failed");
        conditional("PUT", "missing", "If-Match", "*").error(412, "precondition_failed");

        String last = conditional("PUT", "e1", "If-Match", fresh).expect(200).header("ETag");
        assertEquals("{}", conditional("DELETE", "e1", "If-Match", last).expect(200).text());
    }

    @Test
    void linksLeadThroughAListing() {
        Object[] options = {"query", map("name", "a&b=c +é", "qty", map("lt", 9)), "order", "qty desc", "offset", 1,
            "limit", 2, "total", true};
        Map<String, Object> body = map(options);
        body.put("properties", List.of("qty", "name"));
        for (Response first : List.of(user.get(app.path("items"), options), user.post(app.path("query"), body))) {
            assertEquals(List.of("e4", "e3"), first.ids());
            assertEquals("5", first.header("X-Total-Count"));
            assertTrue(first.next().endsWith("after=" + Kit.encode(first.header("X-Next-Cursor"))), first.next());
            Response last = user.get(first.next());
            assertEquals(List.of("e2", "e1"), last.ids());
            assertNull(last.next());
            assertNull(last.header("X-Next-Cursor"));
        }
        assertNull(user.get(app.path("items")).header("X-Total-Count"));
    }

    @Test
    void optionsTooLongForALinkLeaveOnlyTheCursor() {
        Map<String, Object> options = map("query", "name != '" + "é".repeat(7000) + "'", "order", "qty", "offset", 1,
            "limit", 2);
        Response first = user.post(app.path("query"), options);
        assertEquals(List.of("e2", "e3"), first.ids());
        assertNull(first.next());
        assertEquals(List.of("e4", "e5"), user.request("POST", app.path("query"))
            .options("after", first.header("X-Next-Cursor")).body(options).send().ids());
    }

    @Test
    void aLongUrlGetsALinkThatCanBeFollowed() {
        Response first = user.get(app.path("items"), "query", "name != '" + "x".repeat(6_500) + "'", "limit", 3);
        assertEquals(List.of("e4", "e5"), user.get(first.next()).ids());
    }

    private Response conditional(String method, String id, String header, String tag) {
        Request request = user.request(method, app.item(id)).header(header, tag);
        return (method.startsWith("P") ? request.body(map("qty", 100)) : request).send();
    }
}
