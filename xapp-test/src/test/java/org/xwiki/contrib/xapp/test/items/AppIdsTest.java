package org.xwiki.contrib.xapp.test.items;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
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
import static org.xwiki.contrib.xapp.test.kit.Kit.path;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** Every form of an app's id, and which app a page belongs to. */
class AppIdsTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private String idOf(String id) {
        return admin.get(path(id)).ok().json().get("id").asText();
    }

    @Test
    void anAppWithinMinutesAppIsFoundFromEachOfItsPages() {
        App app = host.app("Ids", Field.string("name"));
        app.entry("a");
        app.add(Page.at(app.space(), "Notes", "Deep"));
        Page far = app.add(Page.at(unique("Far"), "Away").object(app.xclass()));
        app.load();
        String code = app.space() + ".Code." + app.space();
        for (String id : List.of(app.id(), app.xclass().name(), "@" + app.space() + ".WebHome", "@" + code + "Class",
            "@" + code + "Template", "@" + app.space() + ".a.WebHome", "@" + app.space() + ".Notes.Deep",
            "@" + app.space() + ".NotYet.WebHome", "@" + far.reference(), "@xwiki:" + far.reference())) {
            assertEquals(app.id(), idOf(id), id);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".ThingClass", ".Code.ThingClass", "Code.ThingClass"})
    void aSpaceIsShortForItsOnlyClass(String place) {
        String space = unique("Hand");
        host.load(Page.defining(XClass.of(space + place, Field.string("name"))));
        assertEquals(space + place, idOf(space));
        JsonNode item = admin.put(path(space, "items", "a"), map()).expect(201).json();
        assertEquals(space + ".a", item.at("/doc/reference").asText());
    }

    @Test
    void anAmbiguousSpaceNamesOnlyWhatTheCallerMayView() {
        String space = unique("Many");
        User reader = host.user("Reader");
        host.load(Page.defining(XClass.of(space + ".AClass", Field.string("a"))),
            Page.defining(XClass.of(space + "Code.SecretClass", Field.string("b"))).deny("view", reader));
        Response answer = reader.get(path(space));
        assertEquals(json(List.of(space + ".AClass")), answer.error(409, "ambiguous").get("candidates"));
        assertFalse(answer.text().contains("Secret"));
    }

    @Test
    void aMovedAppFindsItsClassThoughItsHomeNamesTheOldPlace() {
        String space = unique("Moved");
        host.load(Page.defining(XClass.of(space + ".Code.OldClass", Field.string("name"))),
            Page.at(space, "WebHome").object(XClass.LIVE_TABLE, "class", "Old.Code.OldClass", "dataSpace", "Data"));
        assertEquals(space + ".Code.OldClass", admin.get(path(space)).json().get("className").asText());
        assertEquals(space + ".Data.a",
            admin.put(path(space, "items", "a"), map()).json().at("/doc/reference").asText());
    }

    @Test
    void pagesElsewhereCannotMoveOrCloseAnApp() {
        User reader = host.user("Reader");
        App app = host.plainApp("Taken", Field.string("name"));
        Page template = app.template();
        String other = unique("Taker");
        app.add(Page.at(other, "WebHome").object(XClass.LIVE_TABLE, "class", app.id(), "dataSpace", "Mine")
            .deny("view", reader));
        app.add(Page.at(other, "Provider").object(XClass.TEMPLATE_PROVIDER, "template", template.reference(),
            "creationRestrictions", List.of(other)));
        app.add(Page.at(other, "Hider").author(reader).object(XClass.TEMPLATE_PROVIDER, "template",
            app.entry("kept").deny("edit", reader).reference()));
        app.load();
        assertEquals(List.of("kept"), reader.get(app.path("items")).ids());
        assertEquals(app.space() + ".a", reader.put(app.item("a"), map()).ok().json().at("/doc/reference").asText());
        assertEquals(other, idOf(other));
    }

    @Test
    void aClosedSpaceAnswersAlikeWithOrWithoutAnApp() {
        App app = host.app("Closed", Field.string("name"));
        app.rights().allow("view", host.user("Member"));
        app.load();
        User outsider = host.user("Outsider");
        for (String id : List.of(app.id(), app.id() + ".Nothing")) {
            outsider.get(path(id)).error(403, "forbidden");
            host.guest().get(path(id)).error(401, "unauthenticated");
        }
        assertFalse(outsider.get("/", "all", true).ok().text().contains(app.id()));
    }

    @Test
    void otherClassesAreListedOnRequest() {
        App made = host.app("Made", Field.string("name")).load();
        App plain = host.plainApp("Plain", Field.string("name")).load();
        List<String> some = admin.get("/").ids();
        assertTrue(some.contains(made.id()));
        assertFalse(some.contains(plain.id()));
        assertTrue(admin.get("/", "all", true).ids().containsAll(List.of(made.id(), plain.id())));
    }

    @Test
    void aPageOutsideEveryAppHasNone() {
        Page page = Page.at(unique("Lone"), "Page").object(XClass.COMMENTS, "comment", "Hello");
        host.load(page);
        admin.get(path("@" + page.reference())).error(404, "not_found");
        assertEquals("null", admin.script().on(page.reference()).groovy("print services.xapp.current").strip());
    }

    @Test
    void aChangedClassIsSeenAtOnce() {
        App app = host.app("Changing", Field.string("name"), Field.string("qty"));
        app.entry("a", "name", "x", "qty", "12");
        app.load();
        assertEquals(json("{\"name\":\"x\",\"qty\":\"12\"}"), admin.get(app.item("a")).data());
        host.load(Page.defining(XClass.of(app.xclass().name(), Field.string("name").with("disabled", 1),
            Field.number("qty"), Field.bool("done"))));
        assertEquals(json("{\"qty\":12,\"done\":null}"), admin.get(app.item("a")).data());
        admin.patch(app.item("a"), map("name", "y")).error(422, "invalid", "Unknown field");
    }

    @Test
    void anAppGoesWithAClassThatAnotherPageIsMovedOnto() {
        Needs.xwiki();
        App app = Host.shared().app("Replaced", Field.string("name"));
        Page plain = app.add(Page.at(app.space(), "plain"));
        User admin = app.load().host().superadmin();
        admin.get(app.path("schema")).ok();
        admin.groovy("""
            def page = services.model.&resolveDocument
            assert xcontext.context.getWiki().renameDocument(page('%s'), page('%s'), true, [], [], xcontext.context)"""
            .formatted(plain.reference(), app.xclass().name()));
        admin.get(app.path("schema")).error(404, "not_found");
    }
}
