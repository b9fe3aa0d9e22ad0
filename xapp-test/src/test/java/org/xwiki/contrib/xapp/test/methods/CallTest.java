package org.xwiki.contrib.xapp.test.methods;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertFails;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertHas;
import static org.xwiki.contrib.xapp.test.methods.Declared.errors;
import static org.xwiki.contrib.xapp.test.methods.Declared.groovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inGroovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inVelocity;
import static org.xwiki.contrib.xapp.test.methods.Declared.item;
import static org.xwiki.contrib.xapp.test.methods.Declared.reference;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** Arguments, results and failures of declared methods. */
class CallTest {
    private static final String ALL_TYPES = """
        [{'name': 'text', 'type': 'String', 'required': true}, {'name': 'count', 'type': 'Number', 'default': 3},
         {'name': 'price', 'type': 'Number', 'numberType': 'double'}, {'name': 'flag', 'type': 'Boolean'},
         {'name': 'day', 'type': 'Timestamp'}, {'name': 'woods', 'type': 'Enum', 'values': ['oak', 'a,b'],
          'multiple': true}, {'name': 'locale', 'type': 'Reference'}]""";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Calls", Field.string("name"), Field.number("qty"));

    private Response get(String method, Object... arguments) {
        return admin.get(app.path("methods", method), arguments);
    }

    @Test
    void argumentsAreConvertedAsFieldsAreAndStayValues() {
        velocity(app, "inVelocity", "#set ($result = [$text, $count, $price, $flag, $day, $woods, $locale])")
            .parameters(ALL_TYPES).add();
        groovy(app, "inGroovy", "[text, count, price, flag, day, woods, locale]").parameters(ALL_TYPES).add();
        app.load();
        String text = "#set ($x = 1)$x ${1 + 1} '\"{{/velocity}}";

        for (String name : List.of("inVelocity", "inGroovy")) {
            assertEquals(json(Arrays.asList(text, 7, 1.5, true, 86_400_000, List.of("oak", "a,b"), "A.B")),
                get(name, "text", text, "count", "7", "price", "1.5", "flag", "true", "day", "1970-01-02T00:00Z",
                    "woods", "[\"oak\", \"a,b\"]", "locale", "A.B").ok().json());
            JsonNode defaults = json("[\"a\", 3, null, null, null, null, null]");
            assertEquals(defaults, get(name, "text", "a").ok().json());
            assertEquals(defaults,
                json(admin.velocity(inVelocity(app, "$jsontool.serialize($app." + name + "('a'))"))));
            assertEquals("[a, 3, 2.5, null, null, [oak], null] [b, 9, null, null, null, null, null]",
                admin.groovy(inGroovy(app, "print app." + name + "('a', null, 2.5, null, null, ['oak'] as String[])\n"
                    + "print ' ' + app.call('" + name + "', [count: 9, text: \"${'b'}\"])")));
            assertEquals(json(map("text", "required", "count", "type", "woods", "value", "cuont", "unknown")),
                json(codes(get(name, "count", "1.5", "woods", "elm", "cuont", 1).error(422, "invalid"))));
        }
        assertFails(() -> admin.velocity(inVelocity(app, "$app.inGroovy()")), "required");
        assertFails(() -> admin.velocity(inVelocity(app, "$app.inGroovy($missing)")), "required");
        assertFails(() -> admin.velocity(inVelocity(app, "$app.inGroovy(1, 2, 3, 4, 5, 6, 7, 8)")), "Too many");
        get("inGrovy").error(404, "not_found");
        JsonNode count = admin.get(app.path("methods")).ok().json().at("/0/parameters/1");
        assertEquals(json(map("name", "count", "type", "Number", "label", "count", "numberType", "long",
            "required", false, "default", 3)), count);
    }

    private static Map<String, String> codes(JsonNode error) {
        Map<String, String> codes = new HashMap<>();
        error.get("fields").properties()
            .forEach(each -> codes.put(each.getKey(), each.getValue().get("code").asText()));
        return codes;
    }

    @Test
    void anEmptyDefaultMeetsNoRequirement() {
        velocity(app, "needs", "").with("app", app.id())
            .parameters("[{'name': 'a', 'type': 'String', 'required': true, 'default': ''}]").add();
        app.load();

        assertTrue(admin.get(app.path("methods")).ok().json().at("/0/parameters/0/required").asBoolean());
        get("needs").error(422, "invalid", "required");
    }

    @Test
    void resultsHaveOneShapeThroughEveryWayIn() {
        app.entry("a", "name", "First", "qty", 1);
        app.entry("b", "name", "Second", "qty", 2);
        groovy(app, "mixed", "[whole: 2.0d, part: 0.1f, date: new Date(5), set: [1] as Set, (3): \"${1}\","
            + " item: app.getItem('a')]").with("result", "Map").add();
        velocity(app, "first", "#set ($result = $app.getItems({'limit': 1, 'total': true, 'order': 'qty'}))")
            .with("result", "Item[]").add();
        app.load();
        JsonNode mixed = json(map("whole", 2, "part", 0.1, "date", 5, "set", List.of(1), "3", "1",
            "item", admin.get(app.item("a")).json()));

        assertEquals(mixed, get("mixed").ok().json());
        assertEquals(mixed, json(admin.velocity(inVelocity(app, "$jsontool.serialize($app.mixed())"))));
        assertEquals("2 First", admin.groovy(inGroovy(app, "print \"${app.first().total} ${app.first()[0].name}\"")));
        assertEquals(List.of("a"), get("first").ids());
        assertEquals("2", get("first").header("X-Total-Count"));
        assertEquals(json("[2, \"First\", \"First\"]"), Browser.as(admin).open(app.space() + ".WebHome").run("""
            const list = await XApp.current.first();
            return [list.total, list[0].name, (await XApp.current.mixed()).item.name];"""));
    }

    @Test
    void whatAMethodPutsInAnItemIsMadePlainToo() {
        app.entry("a", "name", "First");
        String change = "item.name = \"${item.name}!\"; item.qty = 2.0d; item.doc.title = \"${1}\"\n";
        groovy(app, "one", "def item = app.getItem('a')\n" + change + "item").with("result", "Item").add();
        groovy(app, "all", "app.getItems().each { item -> " + change + "}").with("result", "Item[]").add();
        groovy(app, "internal", "def item = app.newItem(); item.name = services; item").add();
        groovy(app, "endless", "def item = app.newItem(); item.expanded.name = item; item").add();
        app.load();

        for (JsonNode item : List.of(get("one").ok().json(), get("all").ok().json().get(0),
            json(admin.velocity(inVelocity(app, "$jsontool.serialize($app.one())"))))) {
            assertEquals("{\"name\":\"First!\",\"qty\":2}", item.get("data").toString());
            assertEquals("1", item.at("/doc/title").textValue());
        }
        get("internal").error(500, "internal", "only plain values");
        get("endless").error(500, "internal", "holds itself");
        assertEquals("First!", admin.velocity(inVelocity(app, "$!app.storeItem($app.one())$app.getItem('a').name")));
    }

    @Test
    void aDeclaredItemIsOneOfThisApp() {
        App other = host.app("Other", Field.string("city"));
        other.entry("a", "city", "Oslo");
        other.load();
        String items = "services.xapp.getApp('" + other.id() + "').getItems()";
        groovy(app, "one", items + "[0]").with("result", "Item").add();
        groovy(app, "all", items).with("result", "Item[]").add();
        groovy(app, "any", items).add();
        app.load();

        get("one").error(500, "internal", "another app");
        get("all").error(500, "internal", "another app");
        assertEquals(List.of("a"), get("any").ids());
    }

    @Test
    void aResultThatBreaksItsPromiseIsAnError() {
        groovy(app, "wrongType", "'text'").with("result", "Number").add();
        groovy(app, "internal", "[services]").add();
        groovy(app, "endless", "def list = []; list << list; list").add();
        groovy(app, "infinite", "1d / 0d").add();
        velocity(app, "prints", "42").with("result", "Number").add();
        app.load();

        get("wrongType").error(500, "internal", "declared type Number");
        get("internal").error(500, "internal", "only plain values");
        get("endless").error(500, "internal", "holds itself");
        get("infinite").error(500, "internal", "Infinity");
        get("prints").error(500, "internal", "$result");
    }

    @Test
    void aMethodFailsOnPurposeOrKeepsItsCauseFromOthers() {
        velocity(app, "refuses", "$method.fail(\"No, $method.user\", {'qty': 'Too many'})").add();
        groovy(app, "crashes", "throw new IllegalStateException('a secret')").add();
        app.load();

        assertEquals(json(map("error", "No, XWiki.superadmin", "code", "invalid", "fields",
            map("qty", map("code", "refused", "message", "Too many")))), get("refuses").expect(422).json());
        assertFails(() -> admin.groovy(inGroovy(app, "app.refuses()")), "No, XWiki.superadmin");
        get("crashes").error(500, "internal", "a secret");
        Response others = host.user("Reader").get(app.path("methods", "crashes"));
        others.error(500, "internal", "crashes");
        assertFalse(others.text().contains("secret"), others.text());
    }

    @Test
    void aCauseIsKeptFromSomeoneElsesScriptThatItsAuthorRuns() {
        User scripter = host.user("Scripter");
        groovy(app, "crashes", "throw new IllegalStateException('a secret')").add();
        app.load();
        String script = inVelocity(app, "#try('e')$app.crashes()#end$exceptiontool.getRootCauseMessage($e)");

        assertHas(admin.velocity(script), "a secret");
        Runnable undo = host.wikiRule(true, "script", scripter);
        try {
            String seen = admin.script().by(scripter).velocity(script + "$exceptiontool.getStackTrace($e)");
            assertHas(seen, "\"crashes\" failed");
            assertFalse(seen.contains("secret"), seen);
        } finally {
            undo.run();
        }
    }

    @Test
    void whateverAMethodThrowsIsAnErrorOfTheUsualShape() {
        groovy(app, "error", "throw new Error('Not yet')").add();
        groovy(app, "throwable", "throw new Throwable('Not yet')").add();
        app.load();

        get("error").error(500, "internal", "Not yet");
        get("throwable").error(500, "internal", "Not yet");
    }

    @Test
    void anErrorIsPassedOnWhole() {
        groovy(app, "passes", "method.fail([error: 'Stored, but', code: 'conflict', stored: true])").add();
        app.load();

        assertEquals(json(map("error", "Stored, but", "code", "conflict", "stored", true)),
            get("passes").expect(409).json());
    }

    @Test
    void runawayRecursionEndsInAClearError() {
        velocity(app, "ping", "$app.pong()").add();
        groovy(app, "pong", "app.ping()").add();
        groovy(app, "inFunction", "def down(n) { down(n + 1) }\ndown(0)").add();
        velocity(app, "inMacro", "#macro (down)#down()#end#down()").add();
        groovy(app, "factorial", "n < 2 ? 1 : n * app.factorial(n - 1)")
            .parameters("[{'name': 'n', 'type': 'Number'}]").add();
        app.load();

        for (String name : List.of("ping", "inFunction", "inMacro")) {
            get(name).error(500, "internal", "recurses too deeply");
        }
        assertEquals("2432902008176640000", get("factorial", "n", 20).ok().text());
    }

    @Test
    void aMethodSharesNoVariableOrMacroWithItsCaller() {
        velocity(app, "inVelocity", "#set ($result = \"$!mine|#mark()|$datetool.toDate(5).time\")"
            + "#set ($mine = 'changed')#set ($left = 'left')").add();
        groovy(app, "inGroovy", "def seen = binding.hasVariable('mine'); left = 'left'; println 'x'; seen").add();
        app.load();

        assertEquals("|#mark()|5 false mine", admin.velocity(inVelocity(app,
            "#macro (mark)planted#end#set ($mine = 'mine')$app.inVelocity() $app.inGroovy() $mine$!left$!result")));
    }

    @Test
    void codeIsCompiledOnceForEachVersion() {
        String counter = "class Calls { static int count }\n";
        groovy(app, "count", counter + "++Calls.count").add();
        app.load();

        assertEquals("1", get("count").ok().text());
        velocity(app, "other", "").add();
        app.load();
        assertEquals("2", get("count").ok().text());
        admin.patch(item(app, "count"), map("code", counter + "--Calls.count")).ok();
        assertEquals("-1", get("count").ok().text());
        admin.delete(item(app, "count")).ok();
        get("count").error(404, "not_found");
    }

    @Test
    void aMethodGoesWithAPageThatAnotherIsMovedOnto() {
        Needs.xwiki();
        groovy(app, "gone", "1").add();
        app.add(Page.of(reference(app, "plain")));
        app.load();
        get("gone").ok();

        admin.groovy("def page = services.model.&resolveDocument\n"
            + "assert xcontext.context.getWiki().renameDocument(page('" + reference(app, "plain") + "'), page('"
            + reference(app, "gone") + "'), true, [], [], xcontext.context)");
        get("gone").error(404, "not_found");
    }

    @Test
    void aFaultyDeclarationIsReportedAndBreaksNothingElse() {
        velocity(app, "good", "#set ($result = 'old')").add().with("creationDate", 1_000_000_000_000L);
        Map<String, Declared> faults = new LinkedHashMap<>();
        faults.put("taken by a method on " + reference(app, "good"), velocity(app, "good", "#set ($result = 'new')"));
        faults.put("named getItems", velocity(app, "getItems", ""));
        faults.put("named then", velocity(app, "then", ""));
        faults.put("a letter", velocity(app, "a b", ""));
        faults.put("named media", velocity(app, "m1", "").parameters("[{'name': 'media', 'type': 'String'}]"));
        faults.put("type must be", velocity(app, "m2", "").parameters("[{'name': 'a', 'type': 'Int'}]"));
        faults.put("not valid JSON", velocity(app, "m3", "").parameters("year: Number"));
        faults.put("default of a", velocity(app, "m4", "").parameters("[{'name':'a','type':'Number','default':'x'}]"));
        faults.put("hold =", velocity(app, "m8", "").parameters("[{'name':'a','type':'Enum','values':['a=b']}]"));
        faults.put("/^A$/", velocity(app, "m9", "").parameters("[{'name':'a','type':'String','pattern':'^A$'}]"));
        faults.put("kind must be", velocity(app, "m5", "").kind("sometimes"));
        faults.put("no app", velocity(app, "m6", "").with("app", unique("None")));
        faults.put("result", velocity(app, "m7", "").with("result", "Int"));
        faults.put("the end of the code", velocity(app, "badVelocity", "\n#if ("));
        faults.put("does not compile", groovy(app, "badGroovy", "def ("));
        List<String> messages = List.copyOf(faults.keySet());
        faults.forEach((message, fault) -> fault.addAs("Fault" + messages.indexOf(message)));
        app.load();

        messages.forEach(message -> assertHas(errors(app, "Fault" + messages.indexOf(message)), message));
        assertEquals("", errors(app, "good"));
        assertEquals("old 0", admin.velocity(inVelocity(app, "$app.good() $app.getItems().size()")));
        get("badGroovy").error(500, "internal", "does not compile");
        assertFails(() -> admin.velocity(inVelocity(app, "$app.m3(2014)")), "wrongly declared");
        admin.put(app.item("a"), map("qty", 1)).expect(201);
    }
}
