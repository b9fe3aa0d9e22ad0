package org.xwiki.contrib.xapp.test.methods;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertFails;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertHas;
import static org.xwiki.contrib.xapp.test.methods.Declared.errors;
import static org.xwiki.contrib.xapp.test.methods.Declared.groovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inVelocity;
import static org.xwiki.contrib.xapp.test.methods.Declared.item;
import static org.xwiki.contrib.xapp.test.methods.Declared.reference;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** A method gives nobody a right, and nobody without rights can declare one. */
class MethodRightsTest {
    private static final String WRITE = "#set ($result = $app.storeItem('a', {'qty': 2}).code)";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final User editor = host.user("Editor");

    private final App app = host.app("Rights", Field.string("name"), Field.number("qty"));

    private Response call(User user, String method) {
        return user.post(app.path("methods", method), map());
    }

    private int qty() {
        return admin.get(app.item("a")).data().get("qty").asInt();
    }

    @Test
    void storingAnItemOfTheMethodClassMakesNothingRun() {
        velocity(app, "edited", "#set ($result = 1)").add();
        app.load();
        editor.put(item(app, "planted"), map("app", app.id(), "name", "planted", "code", "#set ($result = 2)")).ok();
        editor.patch(item(app, "edited"), map("code", "#set ($result = 2)")).ok();

        call(admin, "planted").error(404, "not_found");
        call(admin, "edited").error(403, "forbidden", "last saved by");
        assertFails(() -> admin.velocity(inVelocity(app, "$app.edited()")), "cannot run");
        assertEquals(json("[]"), admin.get(app.path("methods")).json());
        assertHas(errors(app, "planted"), "script right");
        // An administrator's write through xapp does not adopt the editor's code.
        admin.patch(item(app, "planted"), map("description", "Reviewed")).ok();
        call(admin, "planted").error(404, "not_found");
    }

    @Test
    void editingThePageInXWikiMakesNothingRun() {
        Needs.xwiki();
        velocity(app, "edited", "#set ($result = 1)").add();
        app.load();
        assertEquals("1", call(editor, "edited").ok().text());

        XWikiForms.save(editor, reference(app, "edited"), "XApp.MethodClass_0_code", "#set ($result = 2)");
        call(editor, "edited").error(403, "forbidden", "last saved by");
        XWikiForms.save(admin, reference(app, "edited"), "XApp.MethodClass_0_code", "#set ($result = 3)");
        assertEquals("3", call(editor, "edited").ok().text());
    }

    @Test
    void theAuthorsRightsAreCheckedAtEachCall() {
        Group scripters = host.group("Scripters");
        Runnable leave = host.join(scripters, editor);
        app.rights().allow("script", scripters);
        velocity(app, "inVelocity", "#set ($result = 1)").add().author(editor);
        groovy(app, "inGroovy", "1").add().author(editor);
        app.load();

        assertEquals("1", call(admin, "inVelocity").ok().text());
        call(admin, "inGroovy").error(403, "forbidden", "programming right");
        leave.run();
        call(admin, "inVelocity").error(404, "not_found");
    }

    @Test
    void theAuthorMustBeAllowedToEditTheClass() {
        app.rights().allow("script", editor);
        app.add(Page.of(app.space() + ".Code.WebPreferences").deny("edit", editor));
        velocity(app, "foreign", "#set ($result = 1)").add().author(editor);
        app.load();

        call(admin, "foreign").error(404, "not_found");
        assertHas(errors(app, "foreign"), "may not edit the app's class");
    }

    @Test
    void aWriteByAnEqualWhoMayEditTheClassAdoptsNothing() {
        User colleague = host.user("Colleague");
        app.rights().allow("script", editor, colleague);
        app.add(Page.of(app.space() + ".Code.WebPreferences").deny("edit", editor));
        velocity(app, "foreign", "#set ($result = 1)").add().author(editor).object(app.xclass(), "qty", 1);
        app.load();

        colleague.patch(app.item("@" + reference(app, "foreign")), map("qty", 2)).error(403, "forbidden", "Review");
        colleague.patch(item(app, "foreign"), map("description", "Seen")).error(403, "forbidden", "Review");
        call(admin, "foreign").error(404, "not_found");
        colleague.delete(item(app, "foreign")).ok();
    }

    @Test
    void aPlantedNameShadowsNothing() {
        velocity(app, "total", "#set ($result = 'planted')").addAs("Planted").author(editor).with("creationDate", 1000);
        velocity(app, "getAsBoolean", "").add().author(editor);
        velocity(app, "total", "#set ($result = 'real')").add();
        app.load();

        assertEquals("real", admin.velocity(inVelocity(app, "#if ($app)$app.total()#end")));
        assertEquals("", errors(app, "total"));
    }

    @Test
    void aMethodHasOnlyTheRightsOfBothCallerAndAuthor() {
        User reader = host.user("Reader");
        app.rights().allow("script", editor);
        app.entry("a", "qty", 1).deny("edit", editor, reader);
        app.entry("notForAuthor").deny("view", editor);
        app.entry("notForCaller").deny("view", reader);
        velocity(app, "count", "#set ($result = $app.getItems().size())").add().author(editor);
        velocity(app, "weakWrite", WRITE).kind("write").add().author(editor);
        velocity(app, "strongWrite", WRITE).kind("write").add();
        app.load();

        assertEquals("1", call(reader, "count").ok().text());
        assertEquals("2", call(admin, "count").ok().text());
        assertEquals("forbidden", call(admin, "weakWrite").ok().json().asText());
        assertEquals("forbidden", call(reader, "strongWrite").ok().json().asText());
        String script = inVelocity(app, "$app.strongWrite()");
        Runnable undo = host.wikiRule(true, "script", editor);
        try {
            assertEquals("forbidden", admin.script().by(editor).velocity(script));
        } finally {
            undo.run();
        }
        assertEquals(1, qty());
        call(admin, "strongWrite").ok();
        assertEquals(2, qty());
    }

    @Test
    void aReadingMethodCannotWriteEvenThroughAnother() {
        app.entry("a", "qty", 1);
        velocity(app, "writes", WRITE).kind("write").add();
        velocity(app, "direct", WRITE).add();
        velocity(app, "indirect", "#set ($result = $app.writes())").add();
        velocity(app, "deletes", "#set ($result = $services.xapp.getApp($app.id).deleteItem('a').code)").add();
        groovy(app, "inBatch", "app.batch([[op: 'delete', id: 'a']])").add();
        groovy(app, "imports", "app.importItems('@id,qty\\na,2'.bytes).join()").add();
        app.load();

        for (String name : List.of("direct", "indirect", "deletes")) {
            assertEquals("forbidden", admin.get(app.path("methods", name)).ok().json().asText());
        }
        assertHas(admin.get(app.path("methods", "inBatch")).text(), "may only read");
        assertHas(admin.get(app.path("methods", "imports")).text(), "may only read");
        admin.get(app.path("methods", "writes")).error(405, "bad_request");
        assertEquals(1, qty());
    }

    @Test
    void theCallerMustBeAllowedToViewTheApp() {
        app.rights().deny("view", editor, host.guest());
        velocity(app, "one", "#set ($result = 1)").add();
        app.load();

        call(editor, "one").error(403, "forbidden");
        for (String route : List.of("methods", "openapi.json", "types.d.ts")) {
            host.guest().get(app.path(route)).error(401, "unauthenticated");
        }
        assertFails(() -> editor.velocity("$services.xapp.getMethodErrors('" + reference(app, "one") + "')"),
            "may not");
    }

    @Test
    void aScriptThatDroppedItsPermissionsRegainsNone() {
        Needs.xwiki();
        groovy(app, "one", "1").add();
        app.load();

        assertFails(() -> admin.velocity(inVelocity(app, "$xcontext.dropPermissions()$app.one()")), "restricted");
    }
}
