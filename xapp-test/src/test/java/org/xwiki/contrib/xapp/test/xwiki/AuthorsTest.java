package org.xwiki.contrib.xapp.test.xwiki;

import java.util.Map;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** Text never runs with more rights than its writer had. Each test looks at the page as XWiki renders it. */
class AuthorsTest extends OnXWiki {
    private static final String VELOCITY = "#set ($product = 6 * 7)ran$product";

    private static final String MACRO = "{{velocity}}" + VELOCITY + "{{/velocity}}";

    private static final String RAN = "ran42";

    private static App app;

    private static Page sheet;

    /** The places where a page can hold a script. */
    enum Place {
        FIELD("notes", MACRO), TITLE("doc.title", VELOCITY), CONTENT("doc.content", MACRO);

        private final Map<String, Object> script;

        private final Map<String, Object> harmless;

        Place(String field, String text) {
            script = Map.of(field, text);
            harmless = Map.of(field, "harmless");
        }
    }

    @BeforeAll
    static void makeApp() {
        app = host.app("Notes", Field.string("name"), Field.textArea("notes"));
        sheet = app.add(Page.at(app.space(), "Code", "Notes")
            .content("{{velocity}}$doc.display('notes'){{/velocity}}"));
        app.load();
    }

    private static boolean runs(App in, String id) {
        return view(admin, entry(in, id)).contains(RAN)
            || view(admin, entry(in, id), "sheet", sheet.reference()).contains(RAN);
    }

    @ParameterizedTest
    @EnumSource
    void anAdministratorsOwnScriptRuns(Place place) {
        String id = unique("own");
        admin.put(app.item(id), place.script).expect(201);
        assertTrue(runs(app, id));
    }

    @ParameterizedTest
    @EnumSource
    void anAdministratorsEditsDoNotWakeAnEditorsScript(Place place) {
        String id = unique("asleep");
        editor.put(app.item(id), place.script).expect(201);
        admin.patch(app.item(id), map("name", "checked")).ok();
        assertFalse(runs(app, id));
        for (Place other : Place.values()) {
            if (other != place) {
                JsonNode item = admin.patch(app.item(id), other.harmless).ok().json();
                assertEquals(admin.reference(), item.at("/doc/author").asText());
                assertFalse(runs(app, id), "after a change of " + other);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEditorsScriptDoesNotRunAsTheFormerAuthor(Place place) {
        String id = unique("former");
        admin.put(app.item(id), map("name", "trusted")).expect(201);
        editor.patch(app.item(id), place.script).ok();
        assertFalse(runs(app, id));
    }

    @Test
    void contentLeftByAnEditorStaysAsleepWhenAnAdministratorOwnsTheObjects() {
        app.entry("split").author(admin).with("contentAuthor", editor.reference()).content(MACRO);
        app.load();
        admin.patch(app.item("split"), Place.TITLE.harmless).ok();
        assertFalse(runs(app, "split"));
    }

    @ParameterizedTest
    @EnumSource
    void aRevertBringsBackTheRightsOfTheOldVersion(Place place) {
        String id = unique("revert");
        editor.put(app.item(id), place.script).expect(201);
        // Version 2.1 shows the administrator as its author, yet holds the editor's text.
        admin.patch(app.item(id), map("name", "checked")).ok();
        admin.groovy("""
            def page = xwiki.getDocument('%s')
            page.title = 'clean'
            page.content = 'clean'
            page.set('notes', 'clean')
            page.save()
            """.formatted(entry(app, id).reference()));
        admin.post(app.path("items", id, "revert"), map("version", "2.1")).ok();
        assertTrue(admin.get(app.item(id)).text().contains("6 * 7"));
        assertFalse(runs(app, id));
    }

    @ParameterizedTest
    @EnumSource
    void anEditorsTemplateStaysAsleepInAnAdministratorsEntry(Place place) {
        App own = host.app("Templated", Field.string("name"), Field.textArea("notes"));
        own.template("notes", place == Place.FIELD ? MACRO : "").author(editor)
            .title(place == Place.TITLE ? VELOCITY : "").content(place == Place.CONTENT ? MACRO : "");
        own.load();
        assertTrue(admin.put(own.item("a"), map("name", "a")).expect(201).text().contains("6 * 7"));
        assertFalse(runs(own, "a"));
    }

    @Test
    void aScriptCannotPlantCodeAsTheAdministratorWhoVisitsIt() {
        User scripter = host.user("Scripter");
        Runnable undo = host.wikiRule(true, "script", scripter, Group.ADMINS);
        try {
            String groovy = "{{groovy}}print 'ran' + 6 * 7{{/groovy}}";
            String store = "$!services.xapp.getApp('%s').storeItem('%%s', {'doc.content': \"%s\"})"
                .formatted(app.id(), groovy);
            assertEquals("", admin.script().by(scripter).velocity(store.formatted("planted")));
            assertEquals(groovy, admin.get(app.item("planted")).json().at("/doc/content").asText());
            assertFalse(runs(app, "planted"));
            assertEquals("", admin.script().by(admin).velocity(store.formatted("meant")));
            assertTrue(runs(app, "meant"));
        } finally {
            undo.run();
        }
    }

    @Test
    void whoeverUsesAScriptCreatesTheEntryAndMayDeleteIt() {
        assertEquals("", editor.velocity("$!services.xapp.getApp('%s').storeItem('mine', {'name': 'x'})"
            .formatted(app.id())));
        assertEquals(editor.reference(), editor.get(app.item("mine")).json().at("/doc/creator").asText());
        editor.delete(app.item("mine")).ok();
    }
}
