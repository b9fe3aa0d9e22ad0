package org.xwiki.contrib.xapp.test.xwiki;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** The wiki's settings and classes, changed while it runs, count from the next request. */
@Isolated("It changes the wiki's settings")
class SettingsTest extends OnXWiki {
    private static final XClass MAIL = XClass.of("Mail.GeneralMailConfigClass", Field.bool("obfuscate"));

    private static final XClass NAMES = XClass.of("XWiki.EntityNameValidation.ConfigurationClass",
        Field.bool("useValidation"), Field.string("currentStrategy"));

    /** Runs a test with some values on a configuration page, then puts the former ones back. */
    private static void with(String page, XClass xclass, Map<String, Object> values, Runnable test) {
        // The pages of the administration, which define these classes, are optional.
        if (root.get(coreUrl(Page.of(xclass.name()))).status() == 404) {
            host.load(Page.defining(xclass).hidden());
        }
        String item = Kit.path(xclass.name(), "items", "@" + page);
        Map<String, Object> former = new HashMap<>();
        JsonNode data = root.get(item).data();
        values.keySet().forEach(field -> former.put(field, data.get(field)));
        root.put(item, values).ok();
        try {
            test.run();
        } finally {
            root.put(item, former).ok();
        }
    }

    @Test
    void emailsAreMaskedForThoseWhoMayNotEdit() {
        App app = host.app("Contacts", Field.of("mail", "Email"));
        app.entry("a", "mail", "secret@example.org");
        app.load();
        User guest = host.guest();
        assertEquals("secret@example.org", guest.get(app.item("a")).data().get("mail").asText());
        editor.patch(app.item("a"), map("mail", "secret2@example.org")).ok();
        with("Mail.MailConfig", MAIL, map("obfuscate", true), () -> {
            for (Response answer : List.of(guest.get(app.item("a")), guest.get(app.path("items")),
                guest.get(app.item("a"), "version", "1.1"), guest.get(app.path("items", "a", "history")),
                guest.get(app.path("export"), "format", "csv"))) {
                assertFalse(answer.ok().text().contains("secret"), answer::toString);
            }
            guest.get(app.path("items"), "query", "mail startsWith 'secret'").error(400, "bad_request");
            guest.get(app.path("items"), "order", "mail").error(400, "bad_request");
            assertEquals(List.of(), guest.get(app.path("items"), "search", "secret").ids());
            assertEquals("secret2@example.org", editor.get(app.item("a")).data().get("mail").asText());
        });
    }

    @Test
    void namesAreRefusedOnlyWhereTheWikiValidatesThem() {
        App app = host.app("Names", Field.string("name")).load();
        editor.put(app.item("in/out"), map("name", "a")).expect(201);
        with("XWiki.EntityNameValidation.Configuration", NAMES,
            map("useValidation", true, "currentStrategy", "SlugEntityNameValidation"), () -> {
                assertTrue(editor.put(app.item("up/down"), map("name", "a")).error(422, "invalid").get("fields")
                    .has("@id"));
                editor.put(app.item("plain"), map("name", "a")).expect(201);
                editor.put(app.item("in/out"), map("name", "b")).expect(200);
            });
    }

    @Test
    void aCustomMappedClassNeverReadsAsEmpty() {
        // XWiki keeps its own preferences in a table of their own.
        admin.get("/XWiki.XWikiPreferences/items").error(400, "bad_request", "mapping");
    }

    @Test
    void aChangedClassIsSeenAtOnce() {
        App app = host.app("Changing", Field.string("name"), Field.string("qty"));
        app.entry("a", "name", "x", "qty", "12");
        app.load();
        assertEquals(json(map("name", "x", "qty", "12")), editor.get(app.item("a")).data());
        root.groovy("""
            def context = xcontext.context
            def page = context.getWiki().getDocument('%s', context).clone()
            def xclass = page.getXClass()
            xclass.addBooleanField('seen', 'Seen', 'yesno')
            xclass.get('name').setDisabled(true)
            xclass.removeField('qty')
            xclass.addNumberField('qty', 'Qty', 10, 'long')
            context.getWiki().saveDocument(page, context)
            """.formatted(app.xclass().name()));
        assertEquals(json(map("seen", null, "qty", 12)), editor.get(app.item("a")).data());
        editor.patch(app.item("a"), map("name", "y")).error(422, "invalid");
        editor.patch(app.item("a"), map("seen", true, "qty", 13)).ok();
        assertEquals(List.of("a"), editor.get(app.path("items"), "query", "qty > 12 and seen = true").ids());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "a b", "C++", "in/out", "v2.1", "5%", "no#4?", "é;中\\"})
    void anItemsUrlIsXWikisOwn(String id) {
        App app = host.app("Urls", Field.string("name")).load();
        for (String each : List.of(id, "@" + Page.at(app.space(), "Sub", id).reference())) {
            JsonNode page = editor.put(app.item(each), map("name", "x")).expect(201).json().get("doc");
            Page script = Page.at(app.space(), "Code", "Url")
                .content("{{velocity wiki=\"false\"}}$xwiki.getURL($request.page){{/velocity}}");
            host.load(script);
            assertEquals(root.get(host.url() + "/bin/get" + script.path(), "outputSyntax", "plain", "page",
                page.get("reference").asText()).text().strip(), page.get("url").asText());
        }
    }
}
