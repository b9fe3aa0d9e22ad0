package org.xwiki.contrib.xapp.test.http;

import java.util.List;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Ids and wikis in URLs. */
class PathsTest {
    private static App app;

    private final User user = Host.shared().superadmin();

    @BeforeAll
    static void load() {
        app = Host.shared().app("Paths", Field.string("name")).load();
    }

    @ParameterizedTest
    @ValueSource(strings = {"in/out", "/lead", "trail/", "a//b", "a/../b", "a/history", "back\\slash", "v2.1",
        "data.json", "C++", "x y", " pad ", "no#4", "5%", "%2F", "%41", "a;b=c", "why?", "a&b", "{x}", "a:b", "*",
        "\"'<b>", "history", "items", "é日本😀"})
    void anIdSurvivesThePathAndTheLocation(String id) {
        Response created = user.put(app.item(id), map("name", id)).expect(201);
        assertEquals(id, created.json().get("id").asText());
        String url = created.header("Location");
        assertTrue(url.matches("[\\w:/.%-]+"), url);
        assertEquals(id, user.get(url).data().get("name").asText());
        assertEquals(1, user.get(url + "/history").ok().json().size());
        user.delete(url).expect(200);
        user.get(url, "existing", true).expect(404);
    }

    @Test
    void aSemicolonIsPartOfTheIdAndAPlusIsASpace() {
        assertEquals("a;b c", user.get(app.path("items") + "/a;b+c").ok().json().get("id").asText());
    }

    @Test
    void bytesThatAreNoUtf8NameNoItem() {
        user.put(app.path("items") + "/caf%E9", map("name", "x")).expect(400);
        user.get(app.path("items") + "?search=caf%E9").expect(400);
    }

    @Test
    void linksStayUnderTheWikiThatWasNamed() {
        App other = app.host().app("Wikis", Field.string("name")).load();
        String root = app.host().url() + "/rest/wikis/xwiki/xapp";
        assertTrue(user.get(root).ids().contains(other.id()));
        for (String id : List.of("a", "b")) {
            assertEquals(root + other.item(id), user.put(root + other.item(id), map()).expect(201).header("Location"));
        }
        assertTrue(user.get(root + other.path("items"), "limit", 1).next().startsWith(root + other.path("items")));
        assertEquals(root + other.path(),
            user.get(root + other.path("openapi.json")).ok().json().at("/servers/0/url").asText());
        assertEquals(List.of("a", "b"), user.get(other.path("items")).ids());
    }

    @Test
    void anUnknownWikiIsNotTheMainOne() {
        user.get(app.host().url() + "/rest/wikis/nosuchwiki/xapp" + app.path()).error(404, "not_found", "nosuchwiki");
    }
}
