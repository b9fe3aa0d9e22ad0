package org.xwiki.contrib.xapp.test.definitions;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** What a definition refuses, and what it fills in, in single writes. */
class ConstraintsTest {
    private final Host host = Host.shared();

    private final User user = host.user("Agent");

    @Test
    void everyFaultOfANewItemIsToldAtOnce() {
        Defined app = Defined.create(host, "Checks", """
            'fields': {'name': {'type': 'String', 'required': true, 'pattern': '/^[a-z ]+$/'},
            'tags': {'type': 'Enum', 'values': ['a'], 'multiple': true, 'required': true},
            'done': {'type': 'Boolean', 'required': true}, 'pin': {'type': 'Password', 'required': true},
            'hours': {'type': 'Number', 'numberType': 'double', 'min': 0.5, 'max': 10},
            'due': {'type': 'Timestamp', 'min': '2020-01-01', 'max': '2030-01-01'}}""");
        assertInvalid(app.post(user, "{'name': ' ', 'hours': 0.4, 'due': '2030-01-01T00:00:01'}"), "name required",
            "tags required", "done required", "pin required", "hours range", "due range");
        app.put(user, "a", "{'name': 'x', 'tags': ['a'], 'done': false, 'pin': 'p', 'hours': 10, 'due': '2020-01-01'}")
            .expect(201);
        app.put(user, "a", "{'hours': 0.5}").ok();
        assertInvalid(app.put(user, "a", "{'name': null, 'pin': '', 'hours': 10.1}"), "name required", "pin required",
            "hours range");
        assertEquals(List.of("a"), app.ids());
    }

    @OnEachDatabase
    void aUniqueValueIsComparedAsPeopleReadIt(Database database) {
        User root = database.host().superadmin();
        Defined app = Defined.create(root.host(), "Unique", """
            'fields': {'code': {'type': 'String', 'unique': true}, 'name': {'type': 'Text', 'unique': 'ignoreCase'},
            'size': {'type': 'Number', 'numberType': 'float', 'unique': true},
            'at': {'type': 'Timestamp', 'unique': true},
            'head': {'type': 'String', 'xwikiType': 'ComputedField', 'unique': true}}""");
        app.put(root, "a", "{'code': 'Caf\u00e9', 'name': 'Stra\u00dfe', 'size': 0.1, 'at': 1000, 'head': 'H'}").ok();
        assertInvalid(app.post(root, "{'code': ' Cafe\u0301\u00a0', 'name': 'STRASSE', 'size': 0.10, 'at': 1000,"
            + " 'head': 'H'}"), "code unique", "name unique", "size unique", "at unique", "head unique");
        app.put(root, "b", "{'code': 'caf\u00e9', 'name': 'Strase', 'size': 0.2}").expect(201);
        app.put(root, "empty1", "{'code': ' '}").expect(201);
        app.put(root, "empty2", "{'code': ' '}").expect(201);
        assertInvalid(root.patch("/@pages/items/" + app.page("b"), Map.of("doc.title", "H")), "head unique");

        app.put(root, "a", "{'code': 'other'}").ok();
        app.put(root, "b", "{'code': 'Caf\u00e9'}").ok();
        assertInvalid(root.post(app.path("items", "a", "revert"), Map.of("version", "1.1")), "code unique");
        root.delete(app.item("b")).ok();
        root.post(app.path("items", "a", "revert"), Map.of("version", "1.1")).ok();
        assertEquals(List.of(), app.violations());
    }

    @Test
    void theOtherItemIsNamedOnlyToThoseWhoMayViewIt() {
        Defined app = Defined.create(host, "Hidden",
            "'fields': {'a': {'type': 'String'}, 'b': {'type': 'Number'}}, 'unique': [['a', 'b']]");
        app.put(host.superadmin(), "secret", "{'a': 'x', 'b': 1}").ok();
        app.deny("view", user, "secret");
        assertTrue(assertInvalid(app.post(host.superadmin(), "{'a': 'x', 'b': 1}"), "a unique", "b unique").toString()
            .contains("secret"));
        assertEquals("Another item already has the same a and b",
            assertInvalid(app.post(user, "{'a': 'x', 'b': 1}"), "a unique", "b unique").at("/fields/a/message")
                .asText());
        app.post(user, "{'a': 'x', 'b': 2}").ok();
        app.post(user, "{'a': 'x'}").ok();
        app.post(user, "{'a': 'x'}").ok();
    }

    @OnEachDatabase
    void aSequenceGivesNoNumberTwiceAndLetsNobodyChangeOne(Database database) {
        User root = database.host().superadmin();
        Defined app = Defined.create(root.host(), "Numbers", """
            'fields': {'number': {'type': 'Number', 'sequence': true, 'required': true},
            'invoice': {'type': 'Number', 'sequence': true, 'min': 1000}, 'name': {'type': 'String', 'required': true}},
            'itemId': 'T-{number}'""");
        Response first = app.post(root, "{'name': 'a'}").expect(201);
        assertTrue(first.header("Location").endsWith("/items/T-1"), first.header("Location"));
        assertEquals(json(quoted("{'number': 1, 'invoice': 1000, 'name': 'a'}")), first.data());
        assertInvalid(app.post(root, "{}"), "name required");
        assertInvalid(app.post(root, "{'name': 'b', 'number': 7}"), "number read_only");
        assertInvalid(app.put(root, "T-1", "{'number': 7, 'invoice': null}"), "number read_only", "invoice read_only");
        app.put(root, "T-1", "{'number': 1, 'name': 'again'}").ok();
        assertEquals("T-2", app.post(root, "{'name': 'b'}").json().get("id").asText());
        root.delete(app.item("T-2")).ok();
        assertEquals(3, app.put(root, "own", "{'name': 'c'}").data().get("number").asInt());
    }

    @Test
    void anIdComesFromItsPatternAndGivesWayToThoseThatAreTaken() {
        Defined app = Defined.create(host, "Named", "'fields': {'name': {'type': 'String', 'pattern': '/^[^!]*$/'}},"
            + " 'itemId': '{name}'");
        List<String> ids = Stream.of("Oak", "Oak", "Oak", "Code", "WebPreferences", " @a/b.c^2\n", "x".repeat(700))
            .map(name -> user.post(app.path("items"), Map.of("name", name)).expect(201).json().get("id").asText())
            .toList();
        assertEquals(List.of("Oak", "Oak-2", "Oak-3", "Code-2", "WebPreferences-2", "a-b.c-2", "x".repeat(100)), ids);
        ids.forEach(id -> user.get(app.item(id), "existing", true).ok());
        assertTrue(app.post(user, "{}").json().get("id").asText().matches("[a-z0-9]{12}"));
        assertInvalid(app.post(user, "{'name': 'no!'}"), "name pattern");
        assertEquals(8, together(8, i -> app.post(user, "{'name': 'Elm'}").expect(201).json().get("id").asText())
            .stream().filter(id -> id.matches("Elm(-[2-8])?")).distinct().count());
    }

    @Test
    void aTitleFollowsItsFieldsUnlessOneIsGiven() {
        Defined app = Defined.create(host, "Titled", """
            'fields': {'name': {'type': 'String'}, 'note': {'type': 'String'}, 'due': {'type': 'Timestamp'},
            'state': {'type': 'Enum', 'values': ['o'], 'labels': {'o': 'Open'}}},
            'itemTitle': '{name} {state} {due}'""");
        Function<String, String> title = json -> app.put(user, "a", json).ok().json().at("/doc/title").asText();
        assertEquals("Order #12, $5 Open 2026-03-31",
            title.apply("{'name': 'Order #12, $5', 'state': 'o', 'due': '2026-03-31'}"));
        assertEquals("Mine", title.apply("{'doc.title': 'Mine', 'due': null}"));
        assertEquals("Mine", title.apply("{'note': 'x'}"));
        assertEquals("Lamp Open", title.apply("{'name': 'Lamp'}"));
        assertEquals("", title.apply("{'name': '', 'state': ''}"));
    }

    @Test
    void aDefaultCanBeAValueOfTheMoment() {
        Defined app = Defined.create(host, "Defaults", """
            'fields': {'state': {'type': 'Enum', 'values': ['open', 'shut'], 'default': 'open', 'required': true},
            'owner': {'type': 'Reference', 'xwikiType': 'Users', 'default': {'expr': '@me'}, 'mustExist': true},
            'due': {'type': 'Timestamp', 'day': true, 'default': {'expr': '@now + 7 days'}}}""");
        LocalDate before = LocalDate.now();
        JsonNode data = app.put(user, "a", "{}").data();
        assertEquals(List.of("open", user.reference()),
            List.of(data.get("state").asText(), data.get("owner").asText()));
        assertTrue(List.of(midnight(before.plusDays(7)), midnight(LocalDate.now().plusDays(7)))
            .contains(data.get("due").asLong()), data::toString);
        assertEquals(json(quoted("{'expr': '@me'}")), user.get(app.path("schema")).json().at("/owner/default"));
        assertEquals(user.reference(), user.get(app.item("unsaved")).data().get("owner").asText());
        assertEquals("", app.post(user, "{'owner': null}").data().get("owner").asText());

        for (String given : List.of("2026-03-31T00:00:00+14:00", "2026-03-31T23:00:00-11:00", "2026-03-31")) {
            assertEquals(midnight(LocalDate.of(2026, 3, 31)),
                app.post(user, "{'due': '%s'}", given).data().get("due").asLong(), given);
        }
    }

    private static long midnight(LocalDate day) {
        return day.atStartOfDay(ZoneId.systemDefault()).toInstant().toEpochMilli();
    }

    @OnEachDatabase
    void aTargetMustExistAndBeViewable(Database database) {
        Host on = database.host();
        User agent = on.user("Agent");
        Defined firms = Defined.create(on, "Firms", "'fields': {'code': {'type': 'String'}, 'n': {'type': 'Number'}}");
        Defined app = Defined.create(on, "Refers", """
            'fields': {'firm': {'type': 'Reference', 'app': '%1$s', 'mustExist': true},
            'coded': {'type': 'Reference', 'app': '%1$s', 'keyField': 'code', 'multiple': true, 'mustExist': true},
            'numbered': {'type': 'Reference', 'app': '%1$s', 'keyField': 'n', 'mustExist': true},
            'page': {'type': 'Reference', 'mustExist': true}}""", firms);
        firms.put(on.superadmin(), "open", "{'code': 'O', 'n': 1}").ok();
        firms.put(on.superadmin(), "shut", "{'code': 'S', 'n': 2}").ok();
        firms.deny("view", agent, "shut");
        String body = "{'firm': '%1$s', 'coded': ['O', '%2$s'], 'numbered': '%3$s', 'page': '%1$s'}";
        String[] all = {"firm value", "coded value", "numbered value", "page value"};
        assertEquals(assertInvalid(app.post(agent, body, firms.page("gone"), "G", 3), all).toString(),
            assertInvalid(app.post(agent, body, firms.page("shut"), "S", 2), all).toString().replace("shut", "gone")
                .replace("\"S\\", "\"G\\").replace("\"2\\", "\"3\\"));
        assertInvalid(app.post(agent, "{'firm': '%s.Code.%<sTemplate'}", firms), "firm value");
        app.post(agent, "{'firm': '%1$s', 'coded': ['O'], 'numbered': '1', 'page': '%1$s'}", firms.page("open")).ok();
        app.put(on.superadmin(), "a", body, firms.page("shut"), "S", 2).ok();
        app.put(agent, "a", "{'coded': ['S']}").ok();
        assertEquals(List.of(), app.violations());
        assertEquals(Stream.of(all).map(fault -> "a " + fault).toList(),
            Defined.violations(agent.get(app.path("violations"))));
    }

    @Test
    void anObjectThatATemplateBringsIsHeldToItsOwnDefinition() {
        App log = host.plainApp("Log", Field.string("text"));
        XClass stamp = XClass.of(log.space() + ".Code.StampClass", Field.number("serial"));
        log.add(Page.defining(stamp).object(XClass.DEFINITION, "json",
            quoted("{'fields': {'serial': {'sequence': true}}}")));
        log.template().object(stamp);
        log.load();
        user.put(log.item("a"), map()).ok();
        user.put(log.item("b"), map()).ok();
        assertEquals(List.of("1", "2"),
            user.get(Kit.path(stamp.name(), "items")).ok().json().findValuesAsText("serial"));
    }
}
