package org.xwiki.contrib.xapp.test.kit;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;

import com.fasterxml.jackson.databind.JsonNode;

import net.jqwik.api.Example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Other tests prove nothing unless the kit sets up what it says, alike on both hosts. */
class KitTest {
    @OnEachDatabase
    void pagesKeepTheirValuesAndAuthors(Database database) {
        Host host = database.host();
        User author = host.user("Author");
        App app = host.app("Kit", Field.string("name"), Field.bool("seen"), Field.date("due"),
            Field.staticList("tags", "a|b").multiple(), Field.staticList("rows", "a|b").multiple().relational(),
            Field.of("people", "Users").multiple());
        Map<String, Object> data = map("name", " <é&\"\r\n", "seen", true, "due", 1_500_000_000_000L, "tags",
            List.of("b", "a"), "rows", List.of("a", "b"), "people", List.of("XWiki.Admin", author.reference()));
        Page page = app.add(Page.at(app.space(), "a.b", "WebHome").objectAt(2, app.xclass(), data).title("Title")
            .hidden().author(author).creator(() -> "XWiki.Admin").with("creationDate", 1_000_000_000_000L)
            .attachment("a.txt", new byte[] {'a'}));
        app.add(page.translation("fr").title("Titre"));

        JsonNode item = author.get(app.load().item("a.b^2")).ok().json();
        assertEquals(json(data), item.get("data"));
        assertEquals(List.of("Title", "true", author.reference(), "XWiki.Admin", "1000000000000"),
            Stream.of("title", "hidden", "author", "creator", "creationDate")
                .map(key -> item.get("doc").get(key).asText()).toList());
    }

    @OnTwoNodes
    void aSecondNodeHasTheSameUsersAndPages(Database database) {
        Host host = database.host();
        Host second = host.secondNode();
        User user = host.user("Traveller");
        App app = host.plainApp("Kit", Field.number("qty"));
        app.entry("a", "qty", 7);
        app.load();

        assertNotEquals(host.url(), second.url());
        assertEquals(json(map("qty", 7)), user.on(second).get(app.item("a")).data());
    }

    @Example
    @On(Database.POSTGRESQL)
    void jqwikReachesADatabase() {
        Database.POSTGRESQL.host().guest().get("/").expect(200);
    }

    @Test
    void rulesAndMembershipsCanBeUndone() {
        Host host = Host.shared();
        User user = host.user("Member");
        Group group = host.group("Team");
        App app = host.plainApp("Kit", Field.number("qty")).load();
        Runnable unrule = host.wikiRule(false, "edit", group);
        user.put(app.item("a"), map("qty", 1)).expect(201);
        Runnable leave = host.join(group, user);
        user.put(app.item("a"), map("qty", 2)).expect(403);
        leave.run();
        user.put(app.item("a"), map("qty", 3)).expect(200);
        host.join(group, user);
        unrule.run();
        user.put(app.item("a"), map("qty", 4)).expect(200);
    }

    @Test
    void scriptsHaveAUserAnAuthorAndAPage() {
        Host host = Host.shared();
        User admin = host.user("Admin", Group.ADMINS);
        User scripter = host.user("Scripter");
        Runnable undo = host.wikiRule(true, "script", scripter);
        App app = host.app("Kit", Field.number("qty"));
        app.entry("a").deny("edit", scripter);
        String home = app.load().space() + ".WebHome";
        String store = "$!services.xapp.current.storeItem('a', {'qty': 1}).code";

        assertEquals("unauthenticated", host.guest().script().on(home).velocity(store));
        assertEquals("forbidden", admin.script().by(scripter).on(home).velocity(store));
        assertEquals("", admin.script().on(home).velocity(store));
        assertEquals(app.id(), scripter.script().by(admin).on(home).groovy("print services.xapp.current.id"));
        assertEquals("**a**  <b>\n\n  é [[c]]", scripter.velocity("**a**  <b>\n\n  é [[c]]"));
        assertEquals("null", scripter.groovy("print services.xapp.current"));
        for (Runnable failing : List.<Runnable>of(() -> admin.velocity("$services.xapp.getApp('NoSuchApp')"),
            () -> admin.groovy("services.xapp.getApp('NoSuchApp')"))) {
            String message = assertThrows(Script.Failure.class, failing::run).getMessage();
            assertTrue(message.contains("\"NoSuchApp\""), message);
        }
        undo.run();
    }

    @Test
    void theBrowserIsSignedInAndReportsErrors() {
        App app = Host.shared().app("Kit", Field.number("qty")).load();
        User user = app.host().user("Surfer");
        Browser browser = Browser.as(user).open(app.space() + ".WebHome");
        assertEquals(user.reference(),
            browser.run("return (await XApp.current.storeItem('a', {qty: args[0]})).doc.creator", 4).asText());
        assertEquals(json(List.of("1.8.3", "function")), browser.inject("angular/1.8.3/angular.min.js")
            .inject("/axe.min.js").run("console.error('on purpose'); return [angular.version.full, typeof axe.run]"));
        assertTrue(browser.consoleErrors().toString().contains("on purpose"));
        assertThrows(AssertionError.class, () -> browser.run("throw new Error('on purpose')"));
    }

    @Test
    void nodeReachesTheHost() {
        assertEquals("200", Command.node(Host.shared(),
            "console.log((await fetch(process.env.XAPP_URL + '/rest/xapp')).status)").ok());
    }
}
