package org.xwiki.contrib.xapp.test.sandbox;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** What the sandbox's server does around the REST API. */
class ServerTest {
    private static Host host;

    @BeforeAll
    static void start() {
        Needs.sandbox();
        host = Host.shared();
    }

    @ParameterizedTest
    @CsvSource({"localhost,200", "LOCALHOST:9999,200", "127.0.0.1,200", "wiki.example,403", "localhost.example,403",
        "127.0.0.1.example:80,403"})
    void answersOnlyToLocalNames(String name, int status) throws IOException {
        assertEquals(status, status("/xwiki/rest/xapp", name));
        assertEquals(status, status("/xwiki/", name));
    }

    @Test
    void servesWebJarsAndNothingElseOnTheClassPath() throws IOException {
        for (String prefix : List.of("", "wiki%3Axwiki/")) {
            Response script = host.guest().get(host.url() + "/webjars/" + prefix + "requirejs/2.3.7/require.js?r=1");
            assertTrue(script.ok().header("Content-Type").startsWith("text/javascript"));
        }
        for (String path : List.of("requirejs/2.3.7/", "requirejs/2.3.7/none.js", "a/b/../../../components.txt",
            "requirejs/2.3.7/..%2F..%2F..%2F..%2Fcomponents.txt", "requirejs/%2e%2e/%2e%2e/%2e%2e/components.txt")) {
            assertEquals(4, status("/xwiki/webjars/" + path, "localhost") / 100, path);
        }
    }

    @Test
    void aBrowserSignsInAndLandsOnTheExplorer() {
        User user = host.user("Reader");
        Response challenge = host.guest().get(host.url() + "/login").expect(401);
        assertTrue(challenge.header("WWW-Authenticate").startsWith("Basic "));
        assertTrue(user.get(host.url() + "/login").expect(302).header("Location").endsWith("/xwiki/"));
        assertTrue(user.get(host.url().replace("/xwiki", "/?a=b")).header("Location").endsWith("/xwiki/?a=b"));

        String page = user.get(host.url() + "/").ok().text();
        assertTrue(page.contains(user.reference()) && page.contains(user.formToken()), page);
        assertNotEquals(user.formToken(), host.guest().formToken());
    }

    @Test
    void onlyAnActiveUserWithTheRightPasswordIsKnown() {
        String name = Kit.unique("Plain");
        host.load(Page.of("XWiki." + name).object(XClass.USERS, "password", "sé:same", "active", true),
            Page.of("XWiki.Off" + name).object(XClass.USERS, "password", "sesame", "active", false));

        assertEquals("xwiki:XWiki." + name, who(name, "sé:same"));
        assertNull(who(name, "other"));
        assertNull(who("Off" + name, "sesame"));
        assertNull(who("Admin", ""));
        assertNull(who("superadmin", "other"));
        assertNull(host.guest().request("GET", "/").header("Authorization", "Basic ?").send().expect(401)
            .header("XWiki-User"));
    }

    private static String who(String name, String password) {
        Response answer = new User(host, name, password).get("/");
        return answer.status() == 401 ? null : answer.ok().header("XWiki-User");
    }

    /** Java's client neither lets a test choose the Host header nor sends a path as it is. */
    private static int status(String path, String name) throws IOException {
        URI url = URI.create(host.url());
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.getOutputStream().write(("GET " + path + " HTTP/1.1\r\nHost: " + name
                + "\r\nConnection: close\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
            return Integer.parseInt(
                new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split(" ")[1]);
        }
    }
}
