package org.xwiki.contrib.xapp.test.http;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Challenges, and credentials that the host rejects. */
class SignInTest {
    private static final Host HOST = Host.shared();

    private static final String CHROME = "Mozilla/5.0 (X11) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0";

    private static final App APP = HOST.app("SignIn", Field.number("qty")).load();

    @Test
    void programsAndNavigationsAreChallenged() {
        for (Map<String, Object> headers : List.of(map(), map("Sec-Fetch-Mode", "cors", "User-Agent", "node"),
            map("User-Agent", "Mozilla/5.0 (Windows NT 10.0) PowerShell/7.5"),
            map("User-Agent", CHROME, "Sec-Fetch-Mode", "navigate", "Sec-Fetch-Dest", "document"),
            map("User-Agent", CHROME, "Accept", "text/html,*/*"))) {
            assertEquals("Basic realm=\"XWiki\", charset=\"UTF-8\"", challenge(headers), headers::toString);
        }
        assertNull(HOST.guest().get(APP.path("items")).ok().header("WWW-Authenticate"));
    }

    @Test
    void aPagesScriptIsNot() {
        assertNull(challenge(map("User-Agent", CHROME, "Sec-Fetch-Mode", "cors", "Sec-Fetch-Dest", "empty")));
        assertNull(challenge(map("User-Agent", CHROME, "Accept", "application/json")));
    }

    @Test
    void rejectedCredentialsAreNotTheGuests() {
        for (String credentials : List.of(new User(HOST, Kit.unique("Nobody"), "wrong").authorization(), "Bearer x")) {
            Response answer = new User(HOST, "XWikiGuest", null).request("GET", APP.path("items"))
                .header("Authorization", credentials).send();
            answer.error(401, "unauthenticated", "credentials");
            assertNotNull(answer.header("WWW-Authenticate"));
        }
    }

    @Test
    void unlessAProxyHasAPasswordOfItsOwn() {
        try (SandboxHost host = Host.sandbox(settings -> settings.property("xapp.rest.rejectFailedLogin", "false"))) {
            assertNull(new User(host, "proxy", "secret").get("/").ok().header("XWiki-User"));
        }
    }

    private static String challenge(Map<String, Object> headers) {
        Request request = HOST.guest().request("PUT", APP.item("a")).body(map("qty", 1));
        headers.forEach((name, value) -> request.header(name, (String) value));
        return request.send().expect(401).header("WWW-Authenticate");
    }
}
