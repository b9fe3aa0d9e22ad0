package org.xwiki.contrib.xapp.test.methods;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertHas;
import static org.xwiki.contrib.xapp.test.methods.Declared.errors;
import static org.xwiki.contrib.xapp.test.methods.Declared.groovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inVelocity;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** Rules that run once a write is committed, and the event for Java code. */
class AfterRuleTest {
    private static final String LISTENER = """
        import org.xwiki.component.descriptor.DefaultComponentDescriptor
        import org.xwiki.contrib.xapp.*
        import org.xwiki.observation.*
        import org.xwiki.observation.event.Event
        def manager = services.component ? services.component.rootComponentManager : services.@componentManager.get()
        def observation = manager.getInstance(ObservationManager)
        def (name, log, className) = ['%s', '%s', %s]
        """;

    private static final String REGISTER = """
        class Listener extends AbstractEventListener {
          def apps, log, only
          Listener(String name, Event event) { super(name, event) }
          void onEvent(Event event, Object source, Object data) {
            if (event.app == only) {
              apps.getApp(log).storeItem("v${event.previous?.qty}to${event.item?.qty}".toString(), [text: source])
            }
          }
        }
        def listener = new Listener(name, className ? new ItemChangedEvent(className) : new ItemChangedEvent())
        listener.apps = manager.getInstance(XAppManager)
        listener.log = log
        listener.only = name
        manager.registerComponent(new DefaultComponentDescriptor(roleType: org.xwiki.observation.EventListener,
          roleHint: name, implementation: Listener), listener)
        observation.getListener(name) ?: observation.addListener(listener)
        print 'done'""";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final User editor = host.user("Editor");

    private final App app = host.app("Orders", Field.string("name"), Field.number("qty"));

    private final App log = host.app("Log", Field.string("text")).load();

    /** Velocity that adds an entry to the log, or fails with the reason. */
    private String note(String id, String text) {
        return "#set ($error = $services.xapp.getApp('" + log.id() + "').storeItem(\"" + id + "\", {'text': \"" + text
            + "\"}))#if ($error)$method.fail($error)#end";
    }

    private Map<String, String> awaitLog(int entries) {
        Kit.await(() -> admin.get(log.path("items")).ids().size() >= entries);
        Map<String, String> texts = new HashMap<>();
        admin.get(log.path("items")).ok().json()
            .forEach(item -> texts.put(item.get("id").asText(), item.at("/data/text").asText()));
        return texts;
    }

    private User author() {
        User author = host.user("Author");
        host.wikiRule(true, "script", author);
        return author;
    }

    @Test
    void theyGetEachVersionWhoeverWroteIt() {
        velocity(app, "stored", note("s$item.qty", "$item.id $!previous.qty $method.user")).kind("afterStore").add();
        velocity(app, "deleted", note("d$item.qty", "$item.id $item.name")).kind("afterDelete").add();
        app.load();
        editor.put(app.item("a"), map("name", "Saw", "qty", 1)).ok();
        editor.patch(app.item("a"), map("qty", 2)).ok();
        editor.put(app.path("items", "a", "files", "a.txt"), new byte[] {'a'}).ok();
        admin.delete(app.item("a")).ok();
        app.entry("b", "qty", 3);
        app.load();
        assertEquals(Map.of("s1", "a  " + editor.reference(), "s2", "a 1 " + editor.reference(), "d2", "a Saw", "s3",
            "b  " + admin.reference()), awaitLog(4));
        assertEquals(editor.reference(), admin.get(log.item("s2")).ok().json().at("/doc/author").asText());
        assertEquals("[]", admin.get(app.path("methods")).ok().text());
        assertEquals("", errors(app, "stored"));
    }

    @Test
    void aFailureLeavesTheWriteAndIsShownToTheAuthorAlone() {
        User author = author();
        velocity(app, "aFails", "#if ($item.qty == 1)$item.name.substring(99)#end").kind("afterStore").add()
            .author(author);
        velocity(app, "bNotes", note("s$item.qty", "")).kind("afterStore").add();
        app.load();
        editor.put(app.item("a"), map("name", "Saw", "qty", 1)).ok();
        assertEquals(Set.of("s1"), awaitLog(1).keySet());
        assertEquals(1, admin.get(app.item("a")).data().get("qty").asInt());
        String script = "#foreach ($each in $services.xapp.getMethodErrors('" + Declared.reference(app, "aFails")
            + "'))$each.error#end";
        Kit.await(() -> !author.velocity(script).isEmpty());
        assertHas(author.velocity(script), "the item \"a\"", "\"aFails\" failed", "99");
        assertEquals("", editor.velocity(script));
        admin.patch(Declared.item(app, "aFails"), map("code", "")).ok();
        assertEquals("", errors(app, "aFails"));
    }

    @Test
    void theyMayDoOnlyWhatTheWriterAndTheAuthorBothMay() {
        User author = author();
        velocity(app, "rule", note("$item.id", "")).kind("afterStore").add().author(author);
        app.load();
        log.entry("writer").deny("edit", editor);
        log.entry("author").deny("edit", author);
        log.entry("script").deny("edit", author);
        log.load();
        editor.put(app.item("writer"), map("qty", 1)).ok();
        Kit.await(() -> errors(app, "rule").contains("You may not edit the item \"writer\""));
        admin.put(app.item("author"), map("qty", 1)).ok();
        Kit.await(() -> errors(app, "rule").contains("author may not edit the item \"author\""));

        admin.patch(Declared.item(app, "rule"), map("description", "Now by an administrator")).ok();
        admin.script().by(author).velocity(inVelocity(app, "$!app.storeItem('script', {'qty': 1})"));
        Kit.await(() -> errors(app, "rule").contains("author may not edit the item \"script\""));
    }

    @Test
    void theyAreSkippedWhereTheirAuthorMayNotViewOrDeclare() {
        User author = author();
        velocity(app, "stored", note("s$item.id", "")).kind("afterStore").add().author(author);
        velocity(app, "deleted", note("d$item.id", "")).kind("afterDelete").add().author(author);
        velocity(app, "planted", note("planted", "")).kind("afterStore").add().author(editor);
        app.load();
        app.entry("secret", "qty", 1).deny("view", author);
        app.entry("shared", "qty", 1).allow("view", author);
        app.load();
        awaitLog(1);
        admin.delete(app.item("secret")).ok();
        admin.delete(app.item("shared")).ok();
        assertEquals(Set.of("sshared", "dshared"), awaitLog(2).keySet());
        editor.delete(Declared.item(app, "stored")).expect(403);
    }

    @Test
    void anItemThatIsGoneIsJudgedByTheRightsOfItsTime() {
        User author = author();
        groovy(app, "aWaits", "while (services.xapp.getApp('" + log.id() + "').getItem('go').isNew()) sleep(50)")
            .kind("afterStore").add();
        velocity(app, "bNotes", note("s$item.qty", "")).kind("afterStore").add().author(author);
        app.add(Page.at(app.space(), "Closed", "WebPreferences").deny("view", author));
        app.load();
        List<String> ids = List.of("first", "@" + app.space() + ".Closed.x", "open");
        ids.forEach(id -> admin.put(app.item(id), map("qty", ids.indexOf(id))).ok());
        ids.forEach(id -> admin.delete(app.item(id)).ok());
        host.load(Page.at(app.space(), "Closed", "WebPreferences"));
        admin.put(log.item("go"), map()).ok();
        assertEquals(Set.of("go", "s0", "s2"), awaitLog(3).keySet());
    }

    @Test
    void aFailureWithNoMessageHoldsUpNothing() {
        groovy(app, "aFails", "import org.xwiki.contrib.xapp.*\nthrow new XAppException(ErrorCode.INVALID, null)")
            .kind("afterStore").add();
        velocity(app, "bNotes", note("$item.id", "")).kind("afterStore").add();
        app.load();
        Stream.of("a", "b").forEach(id -> admin.put(app.item(id), map("qty", 1)).ok());
        assertEquals(Set.of("a", "b"), awaitLog(2).keySet());
        assertHas(errors(app, "aFails"), "no reason");
    }

    @Test
    void aLoopEndsEightLevelsDeep() {
        groovy(app, "again", "app.storeItem(item.id, [qty: item.qty + 1])").kind("afterStore").add();
        app.load();
        admin.put(app.item("a"), map("qty", 0)).ok();
        Kit.await(() -> !errors(app, "again").isEmpty());
        assertHas(errors(app, "again"), "\"again\"", "8 levels");
        assertEquals(8, admin.get(app.item("a")).data().get("qty").asInt());
    }

    @Test
    void aLoopThroughJobsEndsToo() {
        groovy(app, "again", "app.updateItems(query: 'qty >= 0', expect: 1, data: [qty: item.qty + 1])")
            .kind("afterStore").add();
        app.load();
        admin.put(app.item("a"), map("qty", 0)).ok();
        Kit.await(() -> errors(app, "again").contains("8 levels"));
        assertEquals(8, admin.get(app.item("a")).data().get("qty").asInt());
    }

    @Test
    void aComponentHearsOfItsAppsItems() {
        listen("'" + app.xclass().name() + "'", host);
    }

    /** On a host of its own, since it makes every app's writes queue events. */
    @Test
    void aComponentCanListenToEveryApp() {
        try (SandboxHost own = Host.sandbox(builder -> { })) {
            listen("null", own);
        }
    }

    private void listen(String className, Host on) {
        User root = on.superadmin();
        App heard = on.appIn(app.space(), Field.number("qty")).load();
        App notes = on.app("Notes", Field.string("text")).load();
        String start = LISTENER.formatted(heard.id(), notes.id(), className);
        root.groovy(start + REGISTER);
        try {
            root.put(heard.item("a"), map("qty", 1)).ok();
            root.put(heard.item("a"), map("qty", 2)).ok();
            root.delete(heard.item("a")).ok();
            Kit.await(() -> root.get(notes.path("items")).ids().size() == 3);
            assertEquals(List.of("v1to2", "v2tonull", "vnullto1"), root.get(notes.path("items")).ids());
            assertEquals("xwiki", root.get(notes.item("v1to2")).data().get("text").asText());
        } finally {
            root.groovy(start + "observation.removeListener(name)\n"
                + "manager.unregisterComponent((java.lang.reflect.Type) org.xwiki.observation.EventListener, name)");
        }
    }
}
