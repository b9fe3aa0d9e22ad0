package org.xwiki.contrib.xapp.test.xwiki;

import java.net.URI;
import java.util.List;
import java.util.Locale;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Receiver;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** Each wiki of a farm has its own apps, and the farm's users act in all of them. */
class SubwikiTest extends OnXWiki {
    private static final String WIKIS = "services.component.getInstance(org.xwiki.wiki.manager.WikiManager)";

    private static String wiki;

    private static String rest;

    private static App app;

    @BeforeAll
    static void makeWiki() {
        wiki = unique("sub");
        rest = host.url() + "/rest/wikis/" + wiki + "/xapp";
        root.groovy(WIKIS + ".create('%s', '%1$s', 'xwiki:XWiki.superadmin', true)".formatted(wiki));
        app = host.plainApp("Shared", Field.string("name"));
        app.entry("a", "name", "main");
        app.load();
        root.groovy("""
            def context = xcontext.context
            def page = new com.xpn.xwiki.doc.XWikiDocument(services.model.resolveDocument('%s:%s'))
            page.getXClass().addTextField('name', 'Name', 30)
            page.getXClass().addNumberField('qty', 'Qty', 30, 'long')
            context.getWiki().saveDocument(page, context)
            """.formatted(wiki, app.id()));
    }

    @AfterAll
    static void deleteWiki() {
        if (wiki != null) {
            root.groovy(WIKIS + ".delete('%s')".formatted(wiki));
        }
    }

    @Test
    void eachWikiHasItsOwnFeedAndWebhooks() {
        try (Receiver receiver = new Receiver()) {
            String webhook =
                admin.post(rest + app.path("webhooks"), map("url", receiver.url())).ok().header("Location");
            assertEquals("[]", admin.get(app.path("webhooks")).ok().text());
            String changes = rest + app.path("changes");
            String cursor = editor.get(changes, "since", "now").ok().json().get("next").asText();
            root.put(app.item("inMain"), map("name", "main")).ok();
            root.delete(app.item("inMain")).ok();
            editor.put(rest + app.item("followed"), map("name", "sub")).ok();
            editor.delete(rest + app.item("followed")).ok();
            assertEquals(List.of("item.created followed", "item.deleted followed"), receiver.await(2));
            assertEquals(Kit.json("[{\"type\": \"deleted\", \"id\": \"followed\"}]"),
                editor.get(changes, "since", cursor).ok().json().get("changes"));

            // A group of the main wiki can decide what its members see here.
            Runnable leave = host.join(host.group("Farm"), editor);
            assertTrue(editor.get(changes, "since", cursor).ok().json().get("reset").asBoolean());
            leave.run();
            admin.delete(webhook).ok();
        }
    }

    @Test
    void restReadsAndWritesTheWikiInItsPath() {
        JsonNode page = editor.put(rest + app.item("a"), map("name", "sub", "qty", 3)).expect(201).json().get("doc");
        assertEquals("xwiki:" + editor.reference(), page.get("author").asText());
        assertEquals(page.get("author"), editor.get(rest + app.path("items"), "query", "qty = 3").ok().json()
            .at("/0/doc/author"));
        editor.get(URI.create(host.url()).resolve(page.get("url").asText()).toString()).expect(200);
        assertEquals(json(map("name", "main")), editor.get(app.item("a")).data());
        editor.patch(rest + app.item("a"), map("qty", 4)).ok();
        assertEquals(3, editor.get(rest + app.item("a"), "version", "1.1").data().get("qty").asInt());
        editor.delete(rest + app.item("a")).ok();
    }

    @Test
    void theSubwikisOwnRightsApply() {
        root.put(rest + app.item("closed"), map("name", "closed")).expect(201);
        assertEquals(List.of("closed"), editor.get(rest + app.path("items"), "query", "name = 'closed'").ids());
        root.put(rest + "/XWiki.XWikiRights/items/@" + app.space() + ".closed",
            map("allow", false, "levels", List.of("view"), "users", List.of("xwiki:" + editor.reference())))
            .expect(201);
        editor.get(rest + app.item("closed")).error(403, "forbidden");
        assertEquals(List.of(), editor.get(rest + app.path("items"), "query", "name = 'closed'").ids());
    }

    @Test
    void scriptsWorkInTheWikiOfTheirPage() {
        String script = """
            {{velocity}}#set ($app = $services.xapp.getApp('%s'))$!app.storeItem('v', {'qty': 7}){{/velocity}}\
            {{groovy}}print services.xapp.getApp('%1$s').getItems([query: 'qty = 7'])*.id.join(){{/groovy}}\
            """.formatted(app.id());
        String url = root.put(rest + "/@pages/items/Scripts.Test", map("content", script)).expect(201).json()
            .at("/doc/url").asText();
        assertEquals("v", editor.get(URI.create(host.url()).resolve(url.replace("/view/", "/get/")).toString(),
            "outputSyntax", "plain").text().strip());
    }

    @Test
    void theMethodClassIsThere() {
        assertTrue(root.get(rest + "/XApp.MethodClass/schema").ok().json().has("code"));
    }

    @Test
    void anUnknownWikiIsNotFound() {
        host.guest().get(host.url() + "/rest/wikis/nowhere/xapp").error(404, "not_found", "nowhere");
    }

    @Test
    void aWikisIdHasOneSpelling() {
        for (String id : List.of("XWIKI", wiki.toUpperCase(Locale.ROOT))) {
            host.guest().get(host.url() + "/rest/wikis/" + id + "/xapp").error(404, "not_found", id);
        }
    }
}
