package org.xwiki.contrib.xapp.test.methods;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertHas;
import static org.xwiki.contrib.xapp.test.methods.Declared.groovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.item;

/** Code that does not compile is refused when it is stored, and named when it got there another way. */
class CompilingTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Compiling", Field.number("qty"));

    private Map<String, Object> rule(String language, String code) {
        return map("app", app.xclass().name(), "name", "rule", "kind", "beforeStore", "language", language,
            "code", code);
    }

    @Test
    void aStoreIsRefusedWithTheLineAndTheCause() {
        app.load();
        for (List<String> each : List.of(List.of("velocity", "\n#if (", "the end of the code"),
            List.of("groovy", "\ndef (", "Unexpected input"), List.of("groovy", "\nnew Missing()", "class Missing"))) {
            assertHas(admin.put(item(app, "rule"), rule(each.get(0), each.get(1)))
                .error(422, "invalid", "does not compile").at("/fields/code/message").asText(), "line 2", each.get(2));
        }
        admin.get(item(app, "rule"), "existing", true).expect(404);

        admin.put(item(app, "rule"), rule("velocity", "#set ($item.qty = 2) (")).expect(201);
        admin.patch(item(app, "rule"), map("language", "groovy")).error(422, "invalid", "does not compile");
        assertHas(admin.post(Kit.path(Declared.CLASS.name(), "batch"), List.of(map("op", "store", "id",
            "@" + Declared.reference(app, "rule"), "data", map("code", "#if (")))).expect(422).text(), "not compile");
        assertEquals(2, admin.put(app.item("a"), map("qty", 1)).data().get("qty").asInt());
    }

    @Test
    void aWriteNamesTheRuleAndShowsItsCodeOnlyToThoseWhoMayViewIt() {
        User editor = host.user("Editor");
        groovy(app, "rule", "\nnew Secret()").kind("beforeStore").add().deny("view", editor);
        app.load();

        admin.put(app.item("a"), map("qty", 1)).error(500, "internal", "The rule \"rule\" does not compile",
            Declared.reference(app, "rule"), "line 2", "Secret");
        assertEquals("The rule \"rule\" does not compile",
            editor.put(app.item("a"), map("qty", 1)).error(500, "internal").get("error").asText());

        admin.patch(item(app, "rule"), map("kind", "read")).ok();
        admin.patch(item(app, "rule"), map("kind", "beforeDelete")).error(422, "invalid", "does not compile");
        editor.put(app.item("a"), map("qty", 1)).expect(201);
    }

    @Test
    void groovyFromSomeoneWithoutProgrammingRightIsNeverCompiled() {
        app.load();
        // A check that ran would refuse these, as they do not compile.
        host.user("Editor").put(item(app, "rule"), rule("groovy", "def (")).expect(201);
        admin.patch(item(app, "rule"), map("kind", "beforeDelete")).ok();
    }

    @Test
    void theChecksOfTheTimeLeaveGroovysMeaningAlone() {
        groovy(app, "all", """
            import groovy.transform.*
            @interface Mark { int value() default 3 }
            trait Named { String name() { for (n in ['t']) { return n } } }
            interface Shape { int sides() }
            enum Size { S { int n() { 1 } }, M; int n() { 2 } }
            @Canonical class Point implements Named { int x; static int base = 4; static { base++ } }
            record Pair(int a, int b) { }
            @CompileStatic int typed() { sleep(1); java.util.function.IntSupplier s = () -> 6; s.asInt }
            @TailRecursive int down(int n) { n ? down(n - 1) : 7 }
            @Field int field = 8
            def caught() { try { throw new Exception() } catch (e) { 9 } }
            def labelled() { int n = 0; outer: for (a in 1..5) { for (b in 1..5) { n += 2; continue outer } }; n }
            def own() { def sleep = { it }; sleep(11) }
            [new Point(1).name(), Size.S.n(), new Pair(1, 2).b(), Point.base, typed(), down(99999), field, caught(),
              labelled(), own(), switch (1) { case 1 -> 12; default -> 0 }, ({ } as Closure)(),
              new Shape() { int sides() { 13 } }.sides(), "${-> 14}"].join(' ')""").add();
        app.load();

        assertEquals("t 1 2 5 6 7 8 9 10 11 12 null 13 14",
            admin.get(app.path("methods", "all")).ok().json().asText());
    }
}
