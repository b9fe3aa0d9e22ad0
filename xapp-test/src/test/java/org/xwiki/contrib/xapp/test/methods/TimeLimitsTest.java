package org.xwiki.contrib.xapp.test.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.methods.Declared.groovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** Code that would never end is stopped, whatever it does to go on. */
@Isolated("It keeps every core busy")
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class TimeLimitsTest {
    private static final String LOOP = "#foreach ($i in [1..2000000000])#foreach ($j in [1..2000000000])%s#end#end";

    private static final String GROOVY_KEY = "groovy.customizer.timedInterrupt.timeout";

    private static final List<String> ENDLESS_GROOVY = List.of("while (true) { }", "for (;;);",
        "do { } while (true)", "1L.upto(Long.MAX_VALUE) { }",
        "static f(n) { n ? f(n - 1) + f(n - 1) : 0 }\nf(99)", "def f() { try { f() } finally { f() } }\nf()",
        "@groovy.transform.CompileStatic class A { A() { while (true) { } } }\nnew A()",
        "sleep 9999999", "[1].each { sleep(9999999) }", "static f() { sleep(9999999) }\nf()",
        "sleep(9999999) { false }", "Thread.sleep(9999999)", "new java.util.concurrent.CountDownLatch(1).await()",
        "while (true) { try { while (true) { } } catch (Throwable e) { } }",
        "try { Thread.sleep(9999999) } catch (e) { }\napp.storeItem('late', [qty: 1])",
        "try { while (true) { } } finally { return 1 }");

    private static final List<String> ENDLESS_VELOCITY = List.of(LOOP.formatted(""), LOOP.formatted("Some text"),
        LOOP.formatted("#try()" + LOOP.formatted("") + "#end"), "#evaluate('" + LOOP.formatted("") + "')",
        "#macro (f $n)#if ($n > 0)#set ($m = $n - 1)#f($m)#set ($m = $n - 1)#f($m)#end#end#f(60)");

    private static SandboxHost host;

    private final User admin = host.superadmin();

    private final App app = host.app("Slow", Field.number("qty"));

    @BeforeAll
    static void start() {
        host = Host.sandbox(settings -> settings.property("xapp.limit.ruleSeconds", "2")
            .property("xapp.limit.methodSeconds", "4").property("groovy.compilationCustomizers", "timedInterrupt")
            .property(GROOVY_KEY, "3"));
    }

    @AfterAll
    static void stop() {
        if (host != null) {
            host.close();
        }
    }

    @Test
    void everyKindOfEndlessMethodIsStopped() {
        List<String> sources = new ArrayList<>(ENDLESS_GROOVY);
        sources.addAll(ENDLESS_VELOCITY);
        for (int i = 0; i < sources.size(); i++) {
            velocity(app, "m" + i, sources.get(i)).kind("write")
                .with("language", i < ENDLESS_GROOVY.size() ? "groovy" : "velocity").add();
        }
        app.load();

        Kit.together(sources.size(), i -> {
            assertEquals(i < ENDLESS_GROOVY.size() ? GROOVY_KEY : "xapp.limit.methodSeconds",
                admin.post(app.path("methods", "m" + i), map()).error(503, "timeout", "the method \"m" + i + "\"")
                    .get("limit").asText());
            return i;
        });
        assertEquals(List.of(), admin.get(app.path("items")).ids());
    }

    @Test
    void aStoppedRuleWritesNothingAndFreesThePage() {
        groovy(app, "nap", "sleep 9999999").add();
        groovy(app, "first", "if (item.qty == 2) while (true) { }").kind("beforeStore").add();
        velocity(app, "second", "#if ($item.qty == 3)#try()$app.nap()#end#end").kind("beforeStore").add();
        velocity(app, "third", LOOP.formatted("")).kind("beforeDelete").add();
        List.of("a", "b", "c").forEach(id -> app.entry(id, "qty", 1));
        app.load();

        List<String> ids = List.of("a", "b", "c");
        Kit.together(3, i -> (i == 2 ? admin.delete(app.item("c")) : admin.put(app.item(ids.get(i)), map("qty", i + 2)))
            .error(503, "timeout", "the rule \"" + List.of("first", "second", "third").get(i), "ruleSeconds"));
        for (String id : ids) {
            admin.patch(app.item(id), map("data", map("qty", 9), "was", map("qty", 1))).ok();
        }
    }

    @Test
    void theTimeCountsForEachCallThoughTheClassIsKept() {
        groovy(app, "kept", """
            class Counter { static Counter one = new Counter(); int count; int next() { ++count } }
            sleep 1100
            Counter.one.next()""").add();
        app.load();

        for (String count : List.of("1", "2", "3", "4")) {
            assertEquals(count, admin.get(app.path("methods", "kept")).ok().text());
        }
    }
}
