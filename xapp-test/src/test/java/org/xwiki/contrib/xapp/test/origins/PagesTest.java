package org.xwiki.contrib.xapp.test.origins;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Configured;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/**
 * Pages of other origins in Chromium. They differ from the wiki only by their port, so the browser keeps no cookie from
 * them, as it would from another site.
 */
@Isolated("It changes the wiki's settings")
class PagesTest {
    private static HttpServer listed;

    private static HttpServer other;

    /** Tries to read and to write in every way, and tells which of them the page saw succeed. */
    private static final String ATTEMPTS = """
        const [url, headers, credentials] = args;
        const status = (path, init) =>
          fetch(url + path, {credentials, ...init, headers: {...headers, ...init?.headers}})
            .then(answer => answer.status, () => 'blocked');
        const body = JSON.stringify({name: 'changed'});
        for (const content of [body, new Blob([body])]) {
          await fetch(url + '/items/a?method=PATCH',
            {method: 'POST', mode: 'no-cors', credentials: 'include', body: content});
        }
        return [await status('/items/a'),
          await status('/items/b', {method: 'PUT', headers: {'Content-Type': 'application/json'}, body})];
        """;

    /** From the wiki whose URL is the first argument. */
    private static final String LOAD_MODULE = """
        const src = args[0] + '/webjars/wiki%3Axwiki/xapp-webjar/1.1.0/xapp.js';
        await new Promise((onload, onerror) =>
          document.head.append(Object.assign(document.createElement('script'), {src, onload, onerror})));
        """;

    @BeforeAll
    static void start() throws IOException {
        listed = serve();
        other = serve();
    }

    @AfterAll
    static void stop() {
        listed.stop(0);
        other.stop(0);
    }

    private static HttpServer serve() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            byte[] page = "<!DOCTYPE html><title>Elsewhere</title>".getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        server.start();
        return server;
    }

    private static String origin(HttpServer server) {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Only the user may view the entry. */
    private static App load(User user) {
        App app = user.host().app("Visited", Field.string("name"));
        app.entry("a", "name", "kept").allow("view", user);
        return app.load();
    }

    /** A browser that signs in by itself: with XWiki's cookie, or the password that the sandbox once asked for. */
    private static Browser signedIn(User user, App app) {
        if (user.host().isXWiki()) {
            Browser browser = Browser.as(user).open(app.space() + ".WebHome");
            browser.driver().executeCdpCommand("Network.setExtraHTTPHeaders", Map.of("headers", Map.of()));
            return browser;
        }
        Browser browser = Browser.as(user.host().guest());
        browser.driver().get(
            user.host().url().replace("//", "//" + user.name() + ":" + Kit.encode(user.password()) + "@") + "/login");
        return browser;
    }

    private static JsonNode run(Browser browser, HttpServer page, String body, Object... args) {
        browser.driver().get(origin(page));
        return json(browser.driver().executeAsyncScript("""
            const args = [...arguments], finish = args.pop();
            (async () => { %s })().catch(String).then(result => finish(JSON.stringify(result)));
            """.formatted(body), args));
    }

    private static void assertAttempts(List<Object> expected, Browser browser, HttpServer page, App app, User given) {
        assertEquals(json(expected), run(browser, page, ATTEMPTS, app.host().url() + "/rest/xapp" + app.path(),
            given == null ? Map.of() : Map.of("Authorization", given.authorization()),
            given == null ? "include" : "omit"));
        User root = app.host().superadmin();
        assertEquals("kept", root.get(app.item("a")).data().get("name").asText());
        assertEquals(expected.get(1).equals("blocked") ? List.of("a") : List.of("a", "b"),
            root.get(app.path("items")).ids());
    }

    @Test
    void aListedPageReadsAndWritesAndAnotherDoesNeither() {
        try (Configured configured = Configured.with("xapp.cors.origins", origin(listed))) {
            User user = configured.host().user("Visitor");
            App app = load(user);
            Browser browser = signedIn(user, app);
            assertAttempts(List.of("blocked", "blocked"), browser, other, app, null);
            assertAttempts(List.of("blocked", "blocked"), browser, other, app, user);
            assertAttempts(List.of(200, 201), browser, listed, app, null);
            assertAttempts(List.of(200, 200), browser, listed, app, user);
        }
    }

    @Test
    void theModuleUsesTheSessionOnlyWhenAskedTo() {
        try (Configured configured = Configured.with("xapp.cors.origins", origin(listed))) {
            User user = configured.host().user("Visitor");
            App app = load(user);
            assertEquals(json(List.of(0, 1, 5)), run(signedIn(user, app), listed, LOAD_MODULE + """
                const [url, id] = args;
                const [guest, visitor] = [undefined, 'include']
                  .map(credentials => XApp.connect({url, credentials}).getApp(id));
                return [(await guest.getItems()).length, (await visitor.getItems()).length,
                  (await visitor.storeFile('a', 'a.txt', new Blob(['hello']), {onProgress() {}})).size];
                """, configured.host().url(), app.id()));
        }
    }

    @Test
    void withAStarAPageNeedsCredentialsOfItsOwn() {
        try (Configured configured = Configured.with("xapp.cors.origins", "*")) {
            User user = configured.host().user("Visitor");
            App app = load(user);
            Browser browser = signedIn(user, app);
            assertAttempts(List.of("blocked", "blocked"), browser, other, app, null);
            assertAttempts(List.of(200, 201), browser, other, app, user);
        }
    }

    @Test
    void theModuleWorksOnAListedPageAndNeverSeesTheFormToken() {
        try (Configured configured = Configured.with("xapp.cors.origins", origin(listed))) {
            Host host = configured.host();
            User user = host.user("Visitor");
            assertEquals(json(map("total", 2, "more", true, "file", "hello", "error", "invalid", "token", null)),
                run(Browser.as(host.guest()), listed, LOAD_MODULE + """
                    const [url, user, password, id] = args;
                    const app = XApp.connect({url, user, password}).getApp(id);
                    const item = await app.newItem();
                    item.name = 'new';
                    await app.storeItem(item);
                    await app.storeFile('a', 'f.txt', new Blob(['hello']), {onProgress() {}});
                    const page = await app.getItems({limit: 1, total: true});
                    return {
                      total: page.total, more: Boolean(page.next),
                      file: await new Response(await app.getFile('a', 'f.txt')).text(),
                      error: await app.storeItem('a', {nothing: 1}).catch(error => error.code),
                      token: (await fetch(url + '/rest/xapp')).headers.get('XWiki-Form-Token')
                    };
                    """, host.url(), user.name(), user.password(), load(user).id()));
        }
    }
}
