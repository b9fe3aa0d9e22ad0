package org.xwiki.contrib.xapp.test.methods;

import java.time.Instant;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertFails;
import static org.xwiki.contrib.xapp.test.methods.Declared.inGroovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inVelocity;

/** Apps, items and lists as Velocity and Groovy see them. */
class ScriptTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Films", Field.string("name"), Field.staticList("genre", "drama|scifi"),
        Field.date("releaseDate"), Field.string("id"), Field.string("data"), Field.string("origin"));

    @BeforeEach
    void load() {
        app.entry("a", "name", "Stalker", "genre", "scifi", "releaseDate", Instant.parse("1979-05-25T12:00:00Z"),
            "id", "own id", "data", "own data", "origin", "USSR");
        app.entry("b", "name", "Whiplash", "genre", "drama", "releaseDate", Instant.parse("2014-10-10T12:00:00Z"));
        app.load();
    }

    private String velocity(String source) {
        return admin.velocity(inVelocity(app, source));
    }

    private String groovy(String source) {
        return admin.groovy(inGroovy(app, source));
    }

    private void assertListedAndStored(String output) {
        assertTrue(output.matches("\\| Stalker \\| scifi \\| Fri May 25 .* 1979\\s+"
            + "\\| Whiplash \\| drama \\| Fri Oct 10 .* 2014"), output);
        JsonNode draft = admin.get(app.item("foo"), "existing", true).data();
        assertEquals("drama", draft.get("genre").asText());
        assertEquals(System.currentTimeMillis(), draft.get("releaseDate").asLong(), 600_000d);
    }

    @Test
    void theVelocityExampleRunsAsWritten() {
        assertListedAndStored(host.user("Editor").script().on(app.space() + ".WebHome").velocity("""
            #set ($app = $services.xapp.current)
            #foreach ($film in $app.getItems({"limit": 50}))
            | $film.name | $film.genre | $datetool.toDate($film.releaseDate)
            #end
            #set ($draft = $app.getItem("foo"))
            $draft.set('genre', 'drama')
            $draft.set('releaseDate', $datetool.getSystemTime())
            $!app.storeItem($draft)"""));
    }

    @Test
    void soDoesItsGroovyTwin() {
        assertListedAndStored(host.user("Editor").script().on(app.space() + ".WebHome").groovy("""
            def app = services.xapp.current
            app.getItems(limit: 50).each { film ->
              println "| $film.name | $film.genre | ${new Date(film.releaseDate)}"
            }
            def draft = app.getItem('foo')
            draft.set('genre', 'drama')
            draft.set('releaseDate', System.currentTimeMillis())
            assert app.storeItem(draft) == null"""));
    }

    @Test
    void aFieldIsReadThreeWaysAndReservedNamesMeanTheItemsOwn() {
        String expected = "Stalker Stalker Stalker USSR a false own id own data 0";

        assertEquals(expected, velocity("#set ($i = $app.getItem('a'))$i.name $i.data.name $i.get('name') $i.origin"
            + " $i.id $i.new $i.data.id $i.get('data') $i.doc.objectNumber"));
        assertEquals(expected, groovy("def i = app.getItem('a')\nprint([i.name, i.data.name, i.get('name'), i.origin,"
            + " i.id, i.new, i.data.id, i.get('data'), i.doc.objectNumber].join(' '))"));
    }

    @Test
    void assignmentChangesAFieldAndNeverAReservedName() {
        velocity("#set ($i = $app.getItem('a'))#set ($i.name = 'V')#set ($i.origin = 'V')#set ($i.doc.title = 'V')"
            + "$i.set('id', 'V')$!app.storeItem($i)");
        groovy("def i = app.getItem('b')\ni.name = \"${'V'}\"; i.origin = 'V'; i.doc.title = 'V'; i.set('id', 'V')\n"
            + "assert !app.storeItem(i)");

        for (String id : List.of("a", "b")) {
            JsonNode item = admin.get(app.item(id)).json();
            for (String pointer : List.of("/data/name", "/data/origin", "/data/id", "/doc/title")) {
                assertEquals("V", item.at(pointer).asText(), id + pointer);
            }
        }
        for (String name : List.of("id", "new", "data", "doc", "expanded")) {
            assertFails(() -> velocity("#set ($i = $app.getItem('a'))#set ($i." + name + " = 'x')"), name);
            assertFails(() -> groovy("app.getItem('a')." + name + " = 'x'"), name + " cannot be assigned");
        }
    }

    @Test
    void anItemPrintsItsDataAndSerializesAsItsEnvelope() {
        JsonNode item = admin.get(app.item("a")).json();

        assertEquals(item.get("data"), json(velocity("$app.getItem('a')")));
        assertEquals(item.get("data"), json(groovy("print app.getItem('a').toString()")));
        assertEquals(item, json(velocity("$jsontool.serialize($app.getItem('a'))")));
        assertEquals(admin.get(app.path("items")).json(), json(velocity("$jsontool.serialize($app.getItems())")));
        assertEquals(app.id(), json(velocity("$jsontool.serialize($app)")).get("id").asText());
    }

    @Test
    void aListHasItsTotalAndItsNextPage() {
        assertEquals("2 a b true", velocity("""
            #set ($one = $app.getItems({'limit': 1, 'total': true}))
            #set ($two = $app.getItems({'limit': 1, 'after': $one.next}))
            $one.total $one[0].id $two[0].id #if (!$two.next && !$two.total)true#end"""));
        assertEquals("2 a b null null [Stalker, Whiplash]", groovy("""
            def one = app.getItems(limit: 1, total: true), two = app.getItems(limit: 1, after: one.next)
            print([one.total, one[0].id, two[0].id, two.next, two.total, app.getItems()*.name].join(' '))"""));
    }

    @Test
    void writesReturnTheirErrorAndOtherCallsThrow() {
        assertEquals("value not_found not_found {} bad_request bad_request bad_request", velocity(
            "$app.storeItem('a', {'genre': 'x'}).fields.genre.code $app.revertItem('a', '9.9').code"
            + " $app.deleteItem('none').code $app.deleteItem('b') $app.storeItem($missing).code"
            + " $app.storeItem($missing, {}).code $app.revertItem('a', 1.1).code"));
        assertEquals("null null [:] first", groovy("def i = app.newItem(); i.name = 'first'\n"
            + "print([app.storeItem(i), app.storeItem('copy', i), app.deleteItem(i.id), app.getItem('copy').name]"
            + ".join(' '))"));
        assertFails(() -> groovy("app.getItems(limt: 1)"), "limit");
        assertFails(() -> groovy("services.xapp.getApp('" + unique("None") + "')"), "There is no app");
    }

    @Test
    void wrongArgumentsNeverPrintTheCall() {
        Map.of("$app.getItem($missing)", "id must be text", "$app.getItem()", "getItem(id) or getItem(id, options)",
            "$app.getItems('limit')", "must be a map", "$app.getItems({}, 1)", "Wrong number",
            "$app.storeItem('a', {}, {})", "Wrong number", "$app.batch({})", "must be a list",
            "$app.call('a', [1])", "must be a map", "$services.xapp.getApp($missing)", "id must be text",
            "$services.xapp.getApps(true)", "must be a map")
            .forEach((source, message) -> assertFails(() -> velocity(source), message));
    }

    @Test
    void theServiceFindsApps() {
        String lonely = unique("Lonely") + ".Page";
        host.load(Page.of(lonely));

        assertEquals("none", admin.script().on(lonely).velocity("#if (!$services.xapp.current)none#end"));
        assertEquals(app.id(),
            admin.script().on(app.space() + ".a.WebHome").groovy("print services.xapp.getCurrent().id"));
        assertEquals("true false true", groovy("def ids = services.xapp.getApps()*.id\n"
            + "print([app.id in ids, 'XApp.MethodClass' in ids,"
            + " 'XApp.MethodClass' in services.xapp.getApps(all: true)*.id].join(' '))"));
    }

    @Test
    void velocityReachesNoInternalObject() {
        assertEquals("", velocity("#set ($i = $app.getItem('a'))$!app.application$!app.byPosition"
            + "$!app.callByPosition('a', [])$!services.xapp.manager$!i.origin()"));
    }
}
