package org.xwiki.contrib.xapp.test.xwiki;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.definitions.WayToWrite;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;
import org.xwiki.contrib.xapp.test.methods.XWikiForms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.kit.Kit.encode;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** XWiki's own writers, in an app with a definition. */
class BoundWritersTest extends OnXWiki {
    private static final String TICKETS = """
        'fields': {'number': {'type': 'Number', 'sequence': true}, 'subject': {'type': 'String', 'required': true},
        'code': {'type': 'String', 'unique': true}, 'hours': {'type': 'Number', 'numberType': 'double', 'max': 10},
        'owner': {'type': 'Reference', 'xwikiType': 'Users', 'default': {'expr': '@me'}}},
        'itemTitle': '{number}: {subject}'""";

    private final Defined app = Defined.create(host, "Bound", TICKETS);

    private final WayToWrite form = new WayToWrite(WayToWrite.Kind.FORM, editor);

    private static void assertRefused(Response answer, String... parts) {
        assertTrue(answer.status() >= 400, answer::toString);
        Stream.of(parts)
            .forEach(part -> assertTrue(answer.text().contains(part), () -> "No " + part + " in " + answer));
    }

    private String title(String id) {
        return root.get(app.item(id)).json().at("/doc/title").asText();
    }

    /** Runs one of the jobs behind XWiki's screens. */
    private static void job(String call, String... pages) {
        String references = Stream.of(pages).map(page -> "services.model.resolveDocument('" + page + "')")
            .collect(Collectors.joining(", "));
        admin.groovy("services.refactoring." + call + "(" + references + ").join()");
    }

    @ParameterizedTest
    @EnumSource(names = {"FORM", "REST"})
    void aRefusalNamesTheFieldsAndTheCauses(WayToWrite.Kind kind) {
        WayToWrite writer = new WayToWrite(kind, editor);
        app.put(root, "<img src=x>", "{'subject': 's', 'code': 'C'}").ok();
        Response refused = writer.create(app, "a", "code", "C", "hours", 11);
        assertRefused(refused, "subject: A value is required", "hours: Expected at most 10, got 11",
            "code: The item ", "\u2039img src=x\u203A", "already has this value");
        assertFalse(refused.text().contains("<img"));
        assertRefused(writer.create(app, "a", "subject", "s", "number", 9), "number: This number is given by");

        writer.create(app, "a", "subject", "Printer", "code", "D").ok();
        assertEquals(
            json(map("number", 2, "subject", "Printer", "code", "D", "hours", null, "owner", editor.reference())),
            app.stored("a"));
        assertEquals("2: Printer", title("a"));
        assertRefused(writer.change(app, "a", "code", "C"), "already has");
        assertRefused(writer.change(app, "a", "number", 5), "stays");
        assertRefused(writer.change(app, "a", "hours", "Infinity"), "hours: Expected a number");
        assertInvalid(app.post(root, "{'subject': 's', 'code': 'D'}"), "code unique");
        writer.change(app, "a", "code", "E", "subject", "Lamp").ok();
        assertEquals("2: Lamp", title("a"));
        app.post(root, "{'subject': 's', 'code': 'D'}").ok();
    }

    @Test
    void aFormThatIsSavedAgainKeepsTheNumberAndTheTitle() {
        form.create(app, "a", "subject", "s", "number", "", "title", "a").ok();
        form.change(app, "a", "subject", "s", "number", "", "title", "a").ok();
        assertEquals("1: s", title("a"));
    }

    @Test
    void liveDataIsBound() {
        app.put(root, "a", "{'subject': 's', 'code': 'A'}").ok();
        app.put(root, "b", "{'subject': 's'}").ok();
        Function<String, Response> edit = code -> editor.request("PUT", host.url()
            + "/rest/liveData/sources/liveTable/entries" + Kit.path(app.page("b")))
            .options("namespace", "wiki:xwiki", "sourceParams.className", app.className())
            .body(map("values", map("code", code))).send();
        assertEquals(encode("code: The item \"a\" already has this value"), edit.apply("A").header("XApp-Refusal"));
        assertEquals("", app.stored("b").get("code").asText());
        edit.apply("B").ok();
        assertInvalid(app.put(root, "a", "{'code': 'B'}"), "code unique");
    }

    @Test
    void aGeneratedTitleIsTextAndHandsThePagesContentToNobody() {
        String script = "$xwiki.version #set($a = 1)${a} ## #* \\$doc";
        root.put(app.item("a"), map("subject", script)).ok();
        assertEquals("1: " + script, root.get(app.item("a"), "rendered", "doc.title").json()
            .at("/doc/rendered/doc.title").asText().replace("\u2060", "").replace("&#123;", "{"));

        editor.put(app.item("b"), map("subject", "s", "doc.content", "{{groovy}}print 6 * 7{{/groovy}}")).ok();
        new WayToWrite(WayToWrite.Kind.FORM, admin).change(app, "b", "subject", "New").ok();
        assertEquals("2: New", title("b"));
        assertEquals(editor.reference(), root.groovy("print xwiki.getDocument('" + app.page("b") + "').contentAuthor"));
    }

    @Test
    void aCopyGetsItsOwnNumberARestoreKeepsItsOwnAndNeitherMakesADuplicate() {
        app.put(root, "a", "{'subject': 's'}").ok();
        app.put(root, "coded", "{'subject': 's', 'code': 'C'}").ok();
        job("copyAs", app.page("a"), app.page("a2"));
        job("copyAs", app.page("coded"), app.page("coded2"));
        job("rename", app.page("coded"), app.page("moved"));
        assertEquals(List.of("a", "a2", "moved"), app.ids());
        assertEquals(List.of("3: s", "2: s"), List.of(title("a2"), title("moved")));
        assertTrue(assertInvalid(app.post(root, "{'subject': 's', 'code': 'C'}"), "code unique").toString()
            .contains("moved"));

        root.delete(app.item("moved")).ok();
        app.put(root, "later", "{'subject': 's', 'code': 'C'}").ok();
        String restore = "confirm=true&id="
            + root.groovy("print xwiki.getDeletedDocuments('" + app.page("moved") + "', '')[0].id");
        XWikiForms.send(admin, "undelete", app.page("moved"), restore);
        assertEquals(List.of("a", "a2", "later"), app.ids());
        root.delete(app.item("later")).ok();
        XWikiForms.send(admin, "undelete", app.page("moved"), restore);
        assertEquals(2, app.stored("moved").get("number").asInt());
    }

    @Test
    void aRollbackIsBound() {
        app.put(root, "a", "{'subject': 's', 'code': 'C'}").ok();
        app.put(root, "a", "{'code': 'D'}").ok();
        app.put(root, "b", "{'subject': 's', 'code': 'C'}").ok();
        XWikiForms.send(admin, "rollback", app.page("a"), "confirm=1&rev=1.1");
        assertEquals("D", app.stored("a").get("code").asText());
        root.delete(app.item("b")).ok();
        XWikiForms.send(admin, "rollback", app.page("a"), "confirm=1&rev=1.1");
        assertEquals("C", app.stored("a").get("code").asText());
    }

    @Test
    void importsAndPrivilegedScriptsAreNotRefusedYetTakeTheirValues() {
        app.put(root, "a", "{'subject': 's', 'code': 'C'}").ok();
        XClass type = XClass.of(app.className(), Field.number("number"), Field.string("code"));
        host.load(Page.of(app.page("imported")).object(type, "number", 50, "code", "C"));
        String script = """
            def page = xwiki.getDocument('%s').document.clone()
            page.newXObject(services.model.resolveDocument('%s'), xcontext.context).setStringValue('code', 'S')
            xcontext.context.getWiki().saveDocument(page, xcontext.context)""";
        editor.groovy(script.formatted(app.page("scripted"), app.className()));
        assertEquals(List.of("a code unique", "imported subject required", "imported code unique",
            "scripted subject required"), app.violations());
        root.delete(app.item("a")).ok();
        assertInvalid(app.post(root, "{'subject': 's', 'code': 'C'}"), "code unique");
        assertInvalid(app.post(root, "{'subject': 's', 'code': 'S'}"), "code unique");
        assertEquals(51, app.post(root, "{'subject': 's'}").data().get("number").asInt());
        form.change(app, "imported", "hours", 1).ok();
    }

    @Test
    void aScriptWithoutProgrammingRightIsBoundInAnyJob() {
        User scripter = host.user("Scripter");
        app.put(root, "a", "{'subject': 's', 'code': 'C'}").ok();
        Page page = Page.at(app.id(), "Code", "Copier").author(scripter).content("{{async}}{{velocity}}"
            + "$xwiki.copyDocument('%s', '%s'){{/velocity}}{{/async}}".formatted(app.page("a"), app.page("copy")));
        host.load(page, Page.at(app.id(), "Code", "WebPreferences").allow("script", scripter));
        view(scripter, page);
        app.put(root, "other", "{'subject': 's'}").ok();
        assertEquals(List.of("a", "other"), app.ids());
        app.put(root, "a", "{'code': ''}").ok();
        Kit.await(() -> view(scripter, page) != null && app.ids().contains("copy"));
    }

    @Test
    void anItemThatWasATemplateForAWhileHoldsItsNewValue() {
        app.put(root, "a", "{'subject': 's', 'code': 'old'}").ok();
        Page provider = Page.at(app.id(), "Code", "Other");
        host.load(provider.object(XClass.TEMPLATE_PROVIDER, "template", app.page("a")));
        form.change(app, "a", "code", "new").ok();
        root.delete(coreUrl(provider)).ok();
        assertInvalid(app.post(root, "{'subject': 's', 'code': 'new'}"), "code unique");
    }

    @Test
    void rulesBindFormsOnlyWhereTheDefinitionSaysSo() {
        String rule = "#if ($item.hours == 7)$method.fail('Not <b>seven</b>')#end #set ($item.code = $item.subject)";
        host.load(Page.at(app.id(), "Code", "Rules").object(XClass.METHOD, "app", app.className(), "name", "stamp",
            "kind", "beforeStore", "language", "velocity", "code", rule).object(XClass.METHOD, "app", app.className(),
            "name", "keep", "kind", "beforeDelete", "language", "velocity", "code", "$method.fail('Keep it')"));
        form.create(app, "a", "subject", "free", "hours", 7).ok();
        app.define(root, "{'rulesBindForms': true}").ok();
        assertRefused(form.create(app, "b", "subject", "s", "hours", 7), "Not \u2039b\u203Aseven");
        form.create(app, "b", "subject", "stamped").ok();
        assertEquals("stamped", app.stored("b").get("code").asText());
        assertRefused(form.create(app, "c", "subject", "stamped"), "already has");
        assertRefused(form.delete(app, "b"), "Keep it");
    }

    @Test
    void onDeleteHoldsInXWikisOwnScreens() {
        Defined notes = Defined.create(host, "Notes", """
            'fields': {'kept': {'type': 'Reference', 'app': '%1$s', 'onDelete': 'restrict'},
            'seen': {'type': 'Reference', 'app': '%1$s', 'onDelete': 'clear'},
            'of': {'type': 'Reference', 'app': '%1$s', 'onDelete': 'cascade'}}""", app);
        app.put(editor, "a", "{'subject': 's'}").ok();
        host.load(Page.of(app.page("a")).translation("fr"), Page.of(app.page("plain")));
        Stream.of("kept", "seen", "of")
            .forEach(field -> notes.put(root, field, "{'%s': '%s'}", field, app.page("a")).ok());
        XWikiForms.send(admin, "delete", app.page("a"), "confirm=1");
        assertRefused(form.delete(app, "a"), "is in use");
        job("delete", app.page("a"));
        assertEquals("[fr]", root.groovy("print xwiki.getDocument('" + app.page("a") + "').translationLocales"));
        root.delete(notes.item("kept")).ok();
        XWikiForms.send(editor, "delete", app.page("a"), "confirm=1");
        assertRefused(form.delete(app, "a"), "would also delete");
        assertEquals(List.of("a"), app.ids());

        job("rename", app.page("plain"), app.page("a"));
        assertEquals(List.of("a"), app.ids());
        assertEquals(List.of("of", "seen"), notes.ids());
        XWikiForms.send(admin, "delete", app.page("a"), "confirm=1");
        assertEquals(List.of(), app.ids());
        assertEquals(List.of("seen"), notes.ids());
        assertEquals("", notes.stored("seen").get("seen").asText());
        assertEquals("1", root.groovy("print xwiki.getDeletedDocuments('" + notes.page("of") + "', '').size()"));
    }
}
