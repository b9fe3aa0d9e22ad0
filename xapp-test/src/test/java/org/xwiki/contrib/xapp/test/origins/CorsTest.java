package org.xwiki.contrib.xapp.test.origins;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Configured;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** The headers that let a page of another origin call xapp, and the requests that are refused. */
@Isolated("It changes the wiki's settings")
class CorsTest {
    private static final String KEY = "xapp.cors.origins";

    private static final String LISTED = "https://app.example";

    private static final String OTHER = "https://other.example";

    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";

    private static final String ALLOW_CREDENTIALS = "Access-Control-Allow-Credentials";

    private static final Map<String, Object> PING = map("jsonrpc", "2.0", "id", 1, "method", "ping");

    /** With the user's password and no cookie, as a script sends it. */
    private static Request from(String origin, User user, String method, String path) {
        return user.request(method, path).header("Origin", origin).header("Cookie", null);
    }

    private static Response preflight(String origin, Host host, String path) {
        return from(origin, host.guest(), "OPTIONS", path).header("Access-Control-Request-Method", "PATCH")
            .header("Access-Control-Request-Headers", "authorization,x-own-token").send();
    }

    private static App load(Host host) {
        App app = host.app("Shared", Field.textArea("text"));
        // Answers of these three sizes each leave the server in their own way.
        app.entry("a", "text", "short").attachment("f.txt", new byte[100]);
        app.entry("b", "text", "x".repeat(5_000));
        app.entry("c", "text", "x".repeat(100_000));
        return app.load();
    }

    private static void assertOpen(Response answer, String origin) {
        assertEquals(origin, answer.header(ALLOW_ORIGIN), answer::toString);
        assertEquals(origin.equals("*") ? null : "true", answer.header(ALLOW_CREDENTIALS));
        assertTrue(answer.header("Vary").contains("Origin"));
        List<String> exposed = List.of(answer.header("Access-Control-Expose-Headers").split(", "));
        assertTrue(exposed.containsAll(List.of("ETag", "Location", "Link", "X-Total-Count", "X-Next-Cursor",
            "Retry-After", "Content-Disposition", "Content-Range")));
        assertFalse(exposed.contains("XWiki-Form-Token") || exposed.contains("*"));
    }

    @Test
    void withNoSettingNothingChanges() {
        Host host = Host.shared();
        Response asked = preflight(LISTED, host, "/@pages/items").expect(204);
        assertEquals("GET, POST", asked.header("Allow"));
        for (Response answer : List.of(asked,
            from(LISTED, host.superadmin(), "GET", "/@pages").header("Cookie", "a=b").send().ok())) {
            assertNull(answer.header(ALLOW_ORIGIN));
            assertFalse(String.valueOf(answer.header("Vary")).contains("Origin"));
        }
    }

    @Test
    void everyKindOfAnswerIsOpenToAListedOrigin() {
        try (Configured configured = Configured.with(KEY, LISTED, "xapp.rest.streamAfterSeconds", 300)) {
            Host host = configured.host();
            App app = load(host);
            Function<String, Request> get = path -> from(LISTED, host.superadmin(), "GET", path);
            String file = app.path("items", "a", "files", "f.txt");
            Response item = get.apply(app.item("a")).send().ok();
            List.of(item, get.apply(app.item("b")).send().ok(), get.apply(app.item("c")).send().ok(),
                get.apply(app.item("a")).header("If-None-Match", item.header("ETag")).send().expect(304),
                get.apply(file).send().ok(), get.apply(file).header("Range", "bytes=1-2").send().expect(206),
                get.apply(file).header("Range", "bytes=500-").send().expect(416),
                get.apply(app.path("export")).options("format", "csv").send().ok(),
                // The text is too long for a cell, which shows only while the file is being written.
                get.apply(app.path("export")).options("format", "xlsx").send().expect(422),
                get.apply(app.path("nothing")).send().expect(404),
                get.apply(app.path("items") + "?limit=1&limit=2").send().expect(400),
                get.apply(app.path()).header("Authorization", "Bearer expired").send().expect(401),
                from(LISTED, host.superadmin(), "POST", app.path("items")).body(map()).send().expect(201),
                from(LISTED, host.guest(), "POST", "/@mcp").body(PING).send().ok())
                .forEach(answer -> assertOpen(answer, LISTED));

            // Also for a path that is wrong, or the page could not read why.
            for (String path : List.of(app.item("a"), app.path("nothing"), "/@mcp", "")) {
                Response asked = preflight(LISTED, host, path).expect(204);
                assertOpen(asked, LISTED);
                assertTrue(asked.header("Access-Control-Allow-Methods").contains("PATCH"));
                assertEquals("authorization,x-own-token", asked.header("Access-Control-Allow-Headers"));
            }
        }
    }

    @Test
    void soIsAStreamedExport() {
        try (Configured configured = Configured.with(KEY, LISTED, "xapp.rest.streamAfterSeconds", 0)) {
            Response file = from(LISTED, configured.host().superadmin(), "GET", load(configured.host()).path("export"))
                .options("format", "csv").send().ok();
            assertNull(file.header("Content-Length"));
            assertOpen(file, LISTED);
        }
    }

    @Test
    void anEntryMayBeSpeltLooselyButMatchesOneOrigin() {
        try (Configured configured = Configured.with(KEY,
            "HTTPS://App.Example:443/ ,http://b.example:80, http://[::1]:3000,null, https://*.c.example, d.example,"
                + " https://e.example/page")) {
            Host host = configured.host();
            for (String origin : List.of(LISTED, "http://b.example", "http://[::1]:3000")) {
                assertOpen(preflight(origin, host, "/@pages").expect(204), origin);
            }
            for (String origin : List.of("null", "http://app.example", LISTED + ":8443", LISTED + ".other.example",
                "https://www.app.example", "https://b.example:80", "https://x.c.example", "https://d.example",
                "https://e.example", LISTED + ", " + OTHER)) {
                Response asked = preflight(origin, host, "/@pages");
                asked.error(403, "forbidden", KEY);
                for (Response answer : List.of(asked, from(origin, host.guest(), "GET", "/@pages").send().ok())) {
                    assertNull(answer.header(ALLOW_ORIGIN));
                    assertNull(answer.header(ALLOW_CREDENTIALS));
                }
                from(origin, host.guest(), "POST", "/@mcp").body(PING).send().error(403, "forbidden", KEY);
            }
            assertTrue(host.guest().get("/@pages").header("Vary").contains("Origin"));
        }
    }

    @Test
    void aStarNeverLendsTheVisitorsSession() {
        try (Configured configured = Configured.with(KEY, "*, " + LISTED)) {
            Host host = configured.host();
            User user = host.user("Visitor");
            App app = load(host);
            for (String origin : List.of(OTHER, "null")) {
                Response asked = preflight(origin, host, app.item("a")).expect(204);
                assertOpen(asked, "*");
                assertTrue(asked.header("Access-Control-Allow-Headers").matches("(?i)(?!.*token).*Authorization.*"));
                assertOpen(from(origin, user, "GET", app.item("a")).send().ok(), "*");
                for (String method : List.of("GET", "DELETE")) {
                    from(origin, user, method, app.item("a")).header("Cookie", "a=b").send()
                        .error(403, "forbidden", "visitor's session");
                }
                // What a page can send without asking.
                String override = app.item("a") + "?method=PATCH";
                from(origin, user, "POST", override).body(map("text", "lost")).header("Content-Type", "text/plain")
                    .send().expect(403);
                from(origin, user, "POST", override).body(map("text", "lost")).header("Content-Type", null).send()
                    .error(403, "forbidden", "form token");
            }
            assertEquals("short", user.get(app.item("a")).data().get("text").asText());
            assertOpen(from(LISTED, user, "GET", app.item("a")).header("Cookie", "a=b").send().ok(), LISTED);
            from(OTHER, host.guest(), "GET", app.item("a")).header("Cookie", "a=b").send().ok();
            from(OTHER, host.guest(), "POST", "/@mcp").body(PING).send().ok();

            // The wiki's own pages, also behind a proxy that changes the host.
            Function<String, Request> own = origin ->
                from(origin, user, "PATCH", app.item("a")).header("Cookie", "a=b").body(map("text", "own"));
            own.apply("http://" + URI.create(host.url()).getAuthority()).send().ok();
            own.apply("https://wiki.example").header("Sec-Fetch-Site", "same-origin").send().ok();
            own.apply("http://wiki.example").withFormToken().send().ok();
            own.apply("http://wiki.example").header("XWiki-Form-Token", "guessed").send().expect(403);
        }
    }

    /** Java's client cannot name another host than the one it calls. The sandbox would refuse the name itself. */
    @Test
    void mcpDoesNotTakeAPageForTheWikisOwnByItsHostName() {
        Host host = Host.shared();
        URI url = URI.create(host.url());
        Function<String, String> status = name -> Command.run(Path.of("."), Map.of(),
            Needs.program("curl"), "-s", "--noproxy", "*", "-w", "\n%{http_code}", "-H", "Host: " + name,
            "-H", "Origin: http://" + name, "-H", "Content-Type: application/json", "-d", json(PING),
            url + "/rest/xapp/@mcp").ok().replaceFirst("(?s).*\n", "");
        assertEquals("200", status.apply("127.0.0.1:" + url.getPort()));
        assertEquals("403", status.apply("rebound.example:" + url.getPort()));
    }
}
