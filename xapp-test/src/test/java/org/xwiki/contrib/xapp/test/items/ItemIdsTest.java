package org.xwiki.contrib.xapp.test.items;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Ids come back as they were given, and each names one object. */
class ItemIdsTest {
    private static final List<String> ODD = List.of("in/out", "v2.1", "C++", "no#4", "5%", "x y", "a:b", "back\\slash",
        "semi;colon", "what?", "[[x]]", "{{html}}", "<b>'\"", "Été", "日本語", "007", "a^b", "a@b");

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oddIdsCanBeStoredListedReadAndDeleted(boolean terminal) {
        App app = host.app("Odd", Field.string("name"));
        (terminal ? app.terminal() : app).load();
        for (String id : ODD) {
            assertEquals(id, admin.put(app.item(id), map("name", id)).expect(201).json().get("id").asText());
        }
        assertEquals(Set.copyOf(ODD), Set.copyOf(admin.get(app.path("items")).ids()));
        for (String id : ODD) {
            assertEquals(id, admin.get(app.item(id), "existing", true).data().get("name").asText());
            admin.delete(app.item(id)).expect(200);
        }
        assertEquals(List.of(), admin.get(app.path("items")).ids());
    }

    @Test
    void resultsCarryTheShortestIdThatReadsBack() {
        App app = host.app("Forms", Field.string("name"));
        String space = app.space();
        app.entry("both", "name", "both").objectAt(2, app.xclass(), map("name", "both^2"));
        app.add(Page.at(space, "both").object(app.xclass(), "name", "@" + space + ".both"));
        app.add(Page.at(space, "flat").object(app.xclass(), "name", "flat"));
        app.add(Page.at(space, "x^2").object(app.xclass(), "name", "@" + space + ".x^2^0"));
        app.add(Page.at(space, "a", "b", "WebHome").object(app.xclass(), "name", "@" + space + ".a.b.WebHome"));
        app.entry("@at", "name", "@" + space + ".@at.WebHome");
        app.entry("..", "name", "@" + space + ".\\.\\..WebHome");
        app.load();
        JsonNode items = admin.get(app.path("items")).json();
        assertEquals(8, items.size());
        for (JsonNode item : items) {
            String id = item.at("/data/name").asText();
            assertEquals(id, item.get("id").asText());
            assertEquals(id, admin.get(app.item(id)).data().get("name").asText());
        }
        assertEquals("both", admin.get(app.item("@" + space + ".both.WebHome^0")).json().get("id").asText());
    }

    @Test
    void theAppsOwnPagesCannotBeCreated() {
        App app = host.app("Own", Field.string("name")).load();
        String code = "@" + app.space() + ".Code." + app.space();
        for (String id : List.of("WebHome", "WebPreferences", code + "Class", code + "Template", code + "Sheet",
            "Code", "@" + app.space() + ".Child.WebPreferences")) {
            JsonNode error = admin.put(app.item(id), map("name", "x")).error(422, "invalid");
            assertEquals("reserved", error.at("/fields/@id/code").asText(), id);
        }
        admin.delete(app.item(code + "Template")).error(404, "not_found");
        assertEquals(List.of(), admin.get(app.path("items")).ids());
    }

    @Test
    void idsThatCannotBeStoredAreRefused() {
        App app = host.app("Unfit", Field.string("name")).load();
        admin.put(app.item("x".repeat(800)), map()).error(422, "invalid", "characters");
        admin.put(app.item("a^999999999"), map()).error(422, "invalid", "at most");
        admin.put(app.item("@sub:Movies.a"), map()).error(400, "bad_request", "another wiki");
        admin.get(app.item("@NoSpace")).error(400, "bad_request", "page reference");
        String deep = "a.".repeat(1900) + "b";
        List.of(app.item("@" + deep), "/" + deep, "/@" + deep)
            .forEach(path -> admin.get(path).error(400, "bad_request", "384 levels"));
    }

    @Test
    void aMissingItemHasTheTemplatesDefaultsAndIsNotSaved() {
        App app = host.app("Defaults", Field.string("name"), Field.number("qty"), Field.content("story"));
        app.template("qty", 7).content("Once");
        app.load();
        JsonNode item = admin.get(app.item("a")).expect(200).json();
        assertTrue(item.get("new").asBoolean());
        assertEquals(json("{\"name\":\"\",\"qty\":7,\"story\":\"Once\"}"), item.get("data"));
        admin.get(app.item("a"), "existing", true).error(404, "not_found");
        admin.patch(app.item("a"), map("qty", 1)).error(404, "not_found");

        JsonNode created = admin.post(app.path("items"), map("name", "x")).expect(201).json();
        assertEquals(json("{\"name\":\"x\",\"qty\":7,\"story\":\"Once\"}"), created.get("data"));
        assertFalse(created.at("/doc/hidden").asBoolean());
        assertEquals(List.of(created.get("id").asText()), admin.get(app.path("items")).ids());
    }

    @Test
    void anEntryIsNotTitledAsTheTemplateNamesItself() {
        App wizard = host.plainApp("Wizard", Field.string("name"));
        wizard.template().title("Wizard Template");
        App scripted = host.plainApp("Scripted", Field.string("name"));
        scripted.template().title("$doc.getValue('name')");
        App titled = host.app("Titled", Field.title("heading"));
        titled.template().title("New Template");
        Map.of(wizard, "", scripted, "$doc.getValue('name')", titled, "New Template").forEach((app, title) -> {
            app.load();
            for (Response answer : List.of(admin.get(app.item("a")), admin.put(app.item("a"), map()),
                admin.put(app.item("b"), map("doc.title", title)))) {
                assertEquals(title, answer.ok().json().at("/doc/title").asText(), answer::toString);
            }
        });
    }

    @Test
    void oneStoreMakesOneItemAndLeavesAnExistingPageAsItIs() {
        App app = host.app("Joining", Field.number("qty"));
        app.template("qty", 7).objectAt(2, app.xclass(), map()).title("From the template").content("Template");
        Page page = app.add(Page.at(app.space(), "there", "WebHome").title("Mine").content("My text"));
        app.load();
        JsonNode joined = admin.put(app.item("there"), map()).expect(201).json();
        assertEquals(List.of("7", "Mine", "My text", page.reference()), Stream
            .of("/data/qty", "/doc/title", "/doc/content", "/doc/reference")
            .map(at -> joined.at(at).asText()).toList());
        admin.put(app.item("late^3"), map()).expect(201);
        assertEquals(Set.of("there", "late^3"), Set.copyOf(admin.get(app.path("items")).ids()));
    }

    @Test
    void aTemplateThatTheCallerMayNotViewGivesNothingAway() {
        User editor = host.user("Editor");
        App app = host.app("Veiled", Field.string("name"));
        app.template("name", "secret").content("secret").deny("view", editor);
        app.load();
        for (Response answer : List.of(editor.get(app.item("a")), editor.get(app.path("schema")),
            editor.put(app.item("a"), map()))) {
            assertFalse(answer.ok().text().contains("secret"), answer::toString);
        }
    }
}
