package org.xwiki.contrib.xapp.test.changes;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What the feed tells, and in which pieces. */
class FeedTest {
    static App parts(Host host, int entries) {
        App app = host.app("Parts", Field.string("name"), Field.number("qty"));
        IntStream.range(0, entries).forEach(i -> app.entry("e" + i, "qty", i));
        return app.load();
    }

    @OnEachDatabase
    void aClientFollowsEveryKindOfWrite(Database database) {
        Host host = database.host();
        User admin = host.superadmin();
        App app = parts(host, 2);
        Follower client = new Follower(host.user("Reader"), app);
        client.expect("stored e0", "stored e1");
        client.expect();

        admin.put(app.item("new"), map("name", "Öl 🙂")).ok();
        admin.patch(app.item("e0"), map("qty", 7)).ok();
        admin.patch(app.item("e0"), map("qty", 8)).ok();
        admin.delete(app.item("e1")).ok();
        client.expect("stored new", "stored e0", "deleted e1");

        admin.post(app.item("new") + "/rename", map("id", "moved")).ok();
        assertEquals(Set.of("deleted new", "stored moved"), Set.copyOf(client.catchUp()));
        String trashId = admin.get(app.path("trash")).ok().json().get(0).get("trashId").asText();
        admin.post(app.path("trash", trashId, "restore"), map()).ok();
        client.expect("stored e1");
        admin.put(app.path("items", "e1", "files", "a.txt"), new byte[] {'a'}).ok();
        client.expect("stored e1");

        app.entry("e0", "qty", 1).object(app.xclass(), "qty", 2);
        app.load();
        client.expect("stored e0", "stored e0^1");
        admin.delete(app.item("e0^1")).ok();
        client.expect("deleted e0^1", "stored e0");
        admin.put(app.item("@" + app.space() + "Else.Where"), map("qty", 3)).ok();
        client.expect("stored @" + app.space() + "Else.Where");
        assertEquals(0, client.resets);
    }

    @OnEachDatabase
    void writesBetweenThePagesOfTheStartAreNotMissed(Database database) {
        User admin = database.host().superadmin();
        App app = parts(database.host(), 5);
        Follower client = new Follower(route -> admin.request("GET", app.path(route)), 2);
        assertEquals(2, client.poll().get("changes").size());
        admin.delete(app.item("e1")).ok();
        admin.patch(app.item("e0"), map("qty", 9)).ok();
        admin.put(app.item("a"), map("qty", 9)).ok();
        for (JsonNode answer = client.poll(); answer.get("more").asBoolean(); answer = client.poll()) {
            assertTrue(answer.get("changes").size() <= 2, answer::toString);
        }
        client.expect();
        assertEquals(List.of("a", "e0", "e2", "e3", "e4"), List.copyOf(client.copy.keySet()));
    }

    @Test
    void nowStartsWithNothingAndACursorCanBeUsedTwice() {
        User admin = Host.shared().superadmin();
        App app = parts(Host.shared(), 2);
        JsonNode start = admin.get(app.path("changes"), "since", "now").ok().json();
        String cursor = start.get("next").asText();
        assertEquals(json(map("changes", List.of(), "next", cursor, "more", false, "reset", false)), start);
        admin.delete(app.item("e0")).ok();
        for (int i = 0; i < 2; i++) {
            assertEquals(json("[{\"type\": \"deleted\", \"id\": \"e0\"}]"),
                admin.get(app.path("changes"), "since", cursor).ok().json().get("changes"));
        }
    }

    @Test
    void mistakesAreNamedAndAnotherFeedsCursorResets() {
        User admin = Host.shared().superadmin();
        App app = parts(Host.shared(), 1);
        admin.get(app.path("changes"), "since", "2026-01-01").error(400, "bad_request", "since", "2026-01-01");
        admin.get(app.path("changes"), "after", "x").error(400, "bad_request", "after");
        admin.get(app.path("changes"), "limit", 0).error(400, "bad_request", "at least 1");
        admin.get(app.path("changes"), "limit", 1001).error(400, "bad_request", "xapp.limit.pageSize");
        Follower client = new Follower(admin, app);
        client.cursor = Host.shared().guest().get(app.path("changes")).ok().json().get("next").asText();
        client.expect("reset", "stored e0");
        client.cursor = "zzz" + client.cursor;
        client.expect("reset", "stored e0");
    }

    @Test
    void theTemplateIsNoItemAndAChangeOfTheClassResets() {
        User admin = Host.shared().superadmin();
        App app = parts(Host.shared(), 1);
        Follower client = new Follower(admin, app);
        client.expect("stored e0");
        app.template("qty", 5);
        app.load();
        client.expect();
        app.add(Page.defining(XClass.of(app.xclass().name(), Field.string("name"), Field.number("qty"),
            Field.string("more"))));
        app.load();
        client.expect("reset", "stored e0");
    }

    @Test
    void aPageThatTakesAnItemsShortIdResets() {
        Host host = Host.shared();
        App app = parts(host, 0);
        app.add(Page.at(app.space(), "old").object(app.xclass(), "qty", 1));
        app.load();
        Follower client = new Follower(host.superadmin(), app);
        client.expect("stored old");
        host.load(Page.at(app.space(), "other", "WebHome"));
        client.expect();
        host.load(Page.at(app.space(), "old", "WebHome"));
        client.expect("reset", "stored @" + app.space() + ".old");
    }

    @Test
    void pagesHaveAFeedToo() {
        try (SandboxHost host = Host.sandbox(builder -> { })) {
            User admin = host.superadmin();
            Follower client = new Follower(route -> admin.request("GET", "/@pages/" + route), 100);
            client.catchUp();
            host.load(Page.of("Notes.One"), Page.of("Notes.Two"));
            admin.delete("/@pages/items/Notes.One").ok();
            client.expect("deleted Notes.One", "stored Notes.Two");
        }
    }

    @Test
    void scriptsFollowItUnderTheSameName() {
        User admin = Host.shared().superadmin();
        App app = parts(Host.shared(), 2);
        assertEquals("stored e0 0 true", admin.velocity("#set ($feed = $services.xapp.getApp('" + app.id()
            + "').getChanges({'limit': 1}))#foreach ($each in $feed.changes)$each.type $each.id $each.item.qty#end"
            + " $feed.more"));
        assertEquals("[deleted e1]", admin.groovy("""
            def app = services.xapp.getApp('%s')
            def next = app.getChanges(since: 'now').next
            app.deleteItem('e1')
            print app.getChanges(since: next).changes.collect { "$it.type $it.id" }""".formatted(app.id())));
    }
}
