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
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;
import static org.xwiki.contrib.xapp.test.methods.Declared.CLASS;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertHas;
import static org.xwiki.contrib.xapp.test.methods.Declared.errors;
import static org.xwiki.contrib.xapp.test.methods.Declared.groovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inGroovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inVelocity;
import static org.xwiki.contrib.xapp.test.methods.Declared.item;
import static org.xwiki.contrib.xapp.test.methods.Declared.reference;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** Rules hold for every write through xapp, and only those who speak for the app make or lift them. */
class RuleTest {
    private static final String REFUSE = "$method.fail('Closed')";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final User editor = host.user("Editor");

    private final App app = host.app("Rules", Field.string("name"), Field.number("qty"));

    private Response store(User user) {
        return user.put(app.item("a"), map("name", unique("Name")));
    }

    @Test
    void rulesFillInAndRefuseThroughEveryWayIn() {
        groovy(app, "a", "if (item.qty > 9) method.fail('Too many', [qty: 'At most 9'])\n"
            + "item.name = \"${previous?.qty} to ${item.qty}\"").kind("beforeStore").add();
        velocity(app, "b", "#set ($item.name = \"$item.name!\")").kind("beforeStore").add();
        velocity(app, "c", "#if ($item.qty > 0)$method.fail('Not empty')#end").kind("beforeDelete").add();
        app.load();

        assertEquals("null to 1!", editor.put(app.item("a"), map("qty", 1)).data().get("name").asText());
        assertEquals("1 to 2!", editor.patch(app.item("a"), map("qty", 2)).data().get("name").asText());
        assertEquals("At most 9",
            editor.put(app.item("b"), map("qty", 10)).error(422, "invalid").at("/fields/qty/message").asText());
        assertEquals("Too many Not empty", editor.velocity(inVelocity(app,
            "$app.storeItem('b', {'qty': 10}).error $app.deleteItem('a').error")));
        assertHas(editor.post(app.path("batch"), List.of(map("op", "store", "id", "b", "data", map("qty", 10))))
            .expect(422).text(), "Too many");
        assertEquals("failed done", editor.groovy(inGroovy(app, "print(['b,10', 'c,3'].collect {"
            + " app.importItems(('@id,qty\\n' + it).bytes).join().state }.join(' '))")));
        assertEquals("null to 3!", editor.get(app.item("c")).data().get("name").asText());
        assertEquals(List.of("a", "c"), editor.get(app.path("items")).ids());
        assertEquals(json("[]"), editor.get(app.path("methods")).json());
        editor.post(app.path("methods", "a"), map()).error(404, "not_found");
        editor.patch(app.item("a"), map("qty", 0)).ok();
        editor.delete(app.item("a")).ok();
    }

    @Test
    void whatARuleSetsIsValidatedAndItWritesNothingElse() {
        velocity(app, "rule", "#set ($item.name = $app.storeItem('other', {'qty': 1}).code)"
            + "#if ($item.qty == 7)#set ($item.qty = 'seven')#end").kind("beforeStore").add();
        app.load();

        assertEquals("forbidden", store(admin).data().get("name").asText());
        admin.put(app.item("a"), map("qty", 7)).error(422, "invalid");
        assertEquals(List.of("a"), admin.get(app.path("items")).ids());
    }

    @Test
    void aRuleThatCannotRunRefusesTheWrite() {
        for (Declared rule : List.of(velocity(app, "rule", "#if ("), groovy(app, "rule", "null.size(1)"),
            velocity(app, "rule", "").parameters("[{'name': 'a', 'type': 'String'}]"))) {
            rule.kind("beforeStore").add();
            app.load();
            store(editor).error(500, "internal", "The rule \"rule\"");
        }
        assertEquals(List.of(), admin.get(app.path("items")).ids());
    }

    @Test
    void aMistakenCallOfFailStillRefuses() {
        for (String arguments : List.of("", "{'qty': 'Too many'}", "'No', 'qty', 'Too many'", "1, 2, 3, 4, 5")) {
            velocity(app, "rule", "$method.fail(" + arguments + ")").kind("beforeStore").add();
            app.load();
            store(editor).error(500, "internal", "fail takes");
        }
    }

    @Test
    void aPlantedRuleBlocksNothing() {
        app.load();
        editor.put(item(app, "planted"),
            map("app", app.xclass().name(), "name", "planted", "kind", "beforeStore", "code", REFUSE)).ok();
        store(admin).expect(201);
        editor.patch(item(app, "planted"), map("code", "#if (")).ok();
        store(admin).expect(200);
    }

    @Test
    void aPageWithNearlyTheSameNameHidesNoRule() {
        for (String name : List.of("rule ", "Rule", "rule  ")) {
            velocity(app, "other", "").addAs(name).author(editor);
        }
        app.load();
        velocity(app, "rule", REFUSE).kind("beforeStore").add();
        app.load();

        store(editor).error(422, "invalid", "Closed");
    }

    @Test
    void aRuleMustNameTheClass() {
        velocity(app, "rule", "").kind("beforeStore").with("app", app.id()).add();
        app.load();

        store(editor).error(403, "forbidden", app.xclass().name());
        assertHas(errors(app, "rule"), "by the class");
    }

    @Test
    void anEditorCannotSwitchARuleOffThroughXapp() {
        velocity(app, "rule", REFUSE).kind("beforeStore").add().creator(editor);
        app.load();

        editor.patch(item(app, "rule"), map("kind", "read")).error(403, "forbidden", "holds the rule");
        editor.delete(item(app, "rule")).error(403, "forbidden", "holds the rule");
        editor.patch(path("@pages", "items", reference(app, "rule")), map("title", "Mine")).error(403, "forbidden");
        store(editor).error(422, "invalid", "Closed");
        admin.delete(item(app, "rule")).ok();
        store(editor).expect(201);
    }

    @Test
    void anEditorCannotSwitchARuleOffInXWiki() {
        Needs.xwiki();
        velocity(app, "rule", REFUSE).kind("beforeStore").add();
        app.load();
        String page = reference(app, "rule");
        String removal = "classname=XApp.MethodClass&classid=0";

        XWikiForms.save(editor, page, "content", "Mine");
        XWikiForms.save(editor, page, "XApp.MethodClass_0_app", "Other");
        XWikiForms.send(editor, "objectremove", page, removal);
        editor.delete(host.url() + "/rest/wikis/xwiki/spaces/" + app.space()
            + "/spaces/Methods/pages/rule/objects/XApp.MethodClass/0");
        store(editor).error(422, "invalid", "Closed");
        XWikiForms.send(admin, "objectremove", page, removal);
        store(editor).expect(201);
    }

    @Test
    void anEditorCannotSwitchARuleOffByAnAttachmentADeletionOrAMove() {
        Needs.xwiki();
        velocity(app, "rule", REFUSE).kind("beforeStore").add().creator(editor);
        app.add(Page.of(reference(app, "WebHome")).creator(editor));
        app.load();
        String page = host.url() + "/rest/wikis/xwiki/spaces/" + app.space() + "/spaces/Methods/pages/rule";

        editor.request("PUT", page + "/attachments/a.txt").header("Content-Type", "text/plain").body("a").send();
        store(editor).error(422, "invalid", "Closed");
        editor.delete(page);
        store(editor).error(422, "invalid", "Closed");
        XWikiForms.send(editor, "delete", reference(app, "WebHome"), "confirm=1&affectChildren=on");
        admin.get(path("@pages", "items", reference(app, "WebHome")), "existing", true).expect(404);
        store(editor).error(422, "invalid", "Closed");
        editor.velocity("#set ($job = $services.refactoring.rename($services.model.resolveDocument('"
            + reference(app, "rule") + "'), $services.model.resolveDocument('" + reference(app, "moved")
            + "')))$job.join()");

        admin.delete(page).expect(204);
        store(editor).expect(201);
    }

    @Test
    void extensionManagerRemovesARuleEvenWithNoUser() {
        Needs.xwiki();
        velocity(app, "rule", REFUSE).kind("beforeStore").add();
        app.load();
        String deletion = """
            def context = xcontext.context
            def jobs = services.component.getInstance(org.xwiki.job.JobContext)
            def user = context.userReference
            jobs.pushCurrentJob([getType: { '%s' }] as org.xwiki.job.Job)
            try {
              context.userReference = null
              context.getWiki().deleteDocument(context.getWiki().getDocument('%s', context), context)
            } catch (com.xpn.xwiki.XWikiException e) {
              print 'refused'
            } finally {
              context.userReference = user
              jobs.popCurrentJob()
            }""";
        assertEquals("refused", admin.groovy(deletion.formatted("other", reference(app, "rule"))));
        assertEquals("", admin.groovy(deletion.formatted("uninstall", reference(app, "rule"))));
        store(editor).expect(201);
    }

    @Test
    void anEditorCannotShutARulesAuthorOutOfTheClass() {
        User author = host.user("Author");
        app.rights().allow("script", author);
        velocity(app, "rule", REFUSE).kind("beforeStore").add().author(author);
        app.load();
        String rights = path("XWiki.XWikiRights", "items", "@" + app.xclass().name());

        editor.put(rights, map("levels", "edit", "users", editor.reference(), "allow", true))
            .error(403, "forbidden", "rights of its class");
        store(editor).error(422, "invalid", "Closed");
        if (host.isXWiki()) {
            XWikiForms.send(editor, "objectadd", app.xclass().name(), "classname=XWiki.XWikiRights"
                + "&XWiki.XWikiRights_levels=edit&XWiki.XWikiRights_allow=1&XWiki.XWikiRights_users="
                + editor.reference());
            store(editor).error(422, "invalid", "Closed");
        }

        editor.patch(path("@pages", "items", app.xclass().name()), map("title", "Mine")).ok();
        author.put(rights, map("levels", "edit", "users", author.reference(), "allow", true)).expect(201);
    }

    @Test
    void anEditorCannotChangeTheClassOfAllRules() {
        Needs.xwiki();
        String field = unique("extra");

        XWikiForms.send(editor, "propadd", CLASS.name(),
            "proptype=com.xpn.xwiki.objects.classes.StringClass&propname=" + field);

        assertFalse(admin.get(path(CLASS.name(), "schema")).ok().json().has(field));
        editor.patch(path("@pages", "items", CLASS.name()), map("title", "Mine"))
            .error(403, "forbidden", "only administrators");
    }

    @Test
    void anEditorsCopyOfARuleBlocksNothing() {
        Needs.xwiki();
        velocity(app, "rule", REFUSE).kind("beforeStore").add().with("creationDate", 1_000_000_000_000L);
        app.load();

        editor.velocity("#set ($job = $services.refactoring.copyAs($services.model.resolveDocument('"
            + reference(app, "rule") + "'), $services.model.resolveDocument('" + reference(app, "copy")
            + "')))$job.join()");
        admin.delete(item(app, "rule")).ok();

        assertEquals("beforeStore", admin.get(item(app, "copy"), "existing", true).data().get("kind").asText());
        store(editor).expect(201);
    }

    @Test
    void aRuleLastSavedWithoutRightsRefusesWritesUntilItIsSavedAgain() {
        Group scripters = host.group("Scripters");
        Runnable leave = host.join(scripters, editor);
        app.rights().allow("script", scripters);
        velocity(app, "rule", REFUSE).kind("beforeStore").add();
        app.load();
        editor.patch(item(app, "rule"), map("code", "")).ok();
        store(editor).expect(201);

        leave.run();
        store(editor).error(403, "forbidden", "last saved by", reference(app, "rule"));
        velocity(app, "rule", "").kind("beforeStore").add();
        app.load();
        store(editor).expect(200);
    }

    @Test
    void aSecondHomeOfTheClassIsNoWayAround() {
        String space = unique("Other");
        velocity(app, "rule", REFUSE).kind("beforeStore").add();
        app.add(Page.at(space, "WebHome").author(editor).object(XClass.LIVE_TABLE, "class", app.xclass().name()));
        app.load();

        editor.put(path(space, "items", "a"), map("qty", 1)).error(422, "invalid", "Closed");
    }

    @Test
    void aRuleNeitherShowsItsAuthorAnItemNorLendsThemTheWritersRights() {
        app.rights().allow("script", editor);
        app.entry("secret").deny("view", editor);
        velocity(app, "rule", "#set ($item.name = 'by the rule')").kind("beforeStore").add().author(editor);
        app.load();

        admin.patch(app.item("secret"), map("qty", 1)).error(403, "forbidden", "may not view");
        admin.put(app.item("secret^1"), map("qty", 1)).error(403, "forbidden", "may not view");
        // A method on the written page shows whose rights that page has.
        App other = host.app("Probe", Field.string("name"));
        app.entry("a").objectAt(0, CLASS, map("app", other.id(), "name", "probe", "language", "groovy", "code", "1"));
        other.load();
        app.load();
        admin.post(other.path("methods", "probe"), map()).ok();
        store(admin).expect(200);
        admin.post(other.path("methods", "probe"), map()).error(403, "forbidden", "programming right");
    }
}
