package org.xwiki.contrib.xapp.test.definitions;

import java.util.List;
import java.util.Objects;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Reading and changing a definition. */
class DefinitionTest {
    private static Host host;

    private static User root;

    private static Defined shared;

    @BeforeAll
    static void create() {
        host = Host.shared();
        root = host.superadmin();
        shared = Defined.create(host, "Mistakes", """
            'fields': {'name': {'type': 'String'}, 'qty': {'type': 'Number', 'min': 1, 'default': 5},
            'tags': {'type': 'Enum', 'values': ['a'], 'multiple': true, 'default': ['a']},
            'pin': {'type': 'Password'}, 'page': {'type': 'Reference'},
            'boss': {'type': 'Reference', 'app': 'SELF', 'required': true}}, 'itemTitle': '{name}'""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'titel': 'x'}                                             | titel                     | "title"
        {'id': 'Other'}                                            | id                        | cannot be changed
        {'fields': []}                                             | fields                    | a map
        {'fields': {'nmae': null}}                                 | fields.nmae               | "name"
        {'fields': {'fresh': {'required': true}}}                  | fields.fresh.type         | needs a type
        {'fields': {'fresh': {'type': 'string'}}}                  | fields.fresh.type         | "String"
        {'fields': {'a b': {'type': 'String'}}}                    | fields.a b                | name is a letter
        {'fields': {'fresh': {'type': 'Enum'}}}                    | fields.fresh.values       | needs values
        {'fields': {'name': {'requried': true}}}                   | fields.name.requried      | "required"
        {'fields': {'name': {'required': 'yes'}}}                  | fields.name.required      | true or false
        {'fields': {'name': {'min': 1}}}                           | fields.name.min           | Only a Number
        {'fields': {'name': {'sequence': true}}}                   | fields.name.sequence      | Only a Number
        {'fields': {'name': {'values': ['a']}}}                    | fields.name.values        | has no values
        {'fields': {'name': {'maxLength': 20}}}                    | fields.name.maxLength     | pattern
        {'fields': {'name': {'pattern': '^a$'}}}                   | fields.name.pattern       | slashes
        {'fields': {'name': {'pattern': '/(/'}}}                   | fields.name.pattern       | slashes
        {'fields': {'qty': {'min': 6}}}                            | fields.qty.default        | at least 6
        {'fields': {'tags': {'values': ['b']}}}                    | fields.tags.default       | not in the list
        {'fields': {'name': {'default': {'expr': '@now'}}}}        | fields.name.default       | no value of a String
        {'fields': {'name': {'default': {'expr': '@you'}}}}        | fields.name.default       | Expected @me
        {'fields': {'name': {'mustExist': true}}}                  | fields.name.mustExist     | Only a Reference
        {'fields': {'name': null}}                                 | itemTitle                 | Unknown field
        {'fields': {'qty': {'max': 0.5}}}                          | fields.qty.max            | less than min
        {'fields': {'qty': {'default': 0}}}                        | fields.qty.default        | at least 1
        {'fields': {'qty': {'default': 'x'}}}                      | fields.qty.default        | whole number
        {'fields': {'pin': {'unique': true}}}                      | fields.pin.unique         | but required
        {'fields': {'pin': {'type': 'String'}}}                    | fields.pin.type           | keep their type
        {'fields': {'tags': {'unique': true}}}                     | fields.tags.unique        | several values
        {'fields': {'tags': {'values': ['a=b']}}}                  | fields.tags.values        | cannot be a key
        {'fields': {'tags': {'labels': {'b': 'B'}}}}               | fields.tags.labels        | Unknown value
        {'fields': {'page': {'onDelete': 'restrict'}}}             | fields.page.onDelete      | Give the field an app
        {'fields': {'page': {'app': 'NoSuchApp'}}}                 | fields.page.app           | no app
        {'fields': {'boss': {'onDelete': 'clear'}}}                | fields.boss.onDelete      | required
        {'fields': {'boss': {'onDelete': 'restict'}}}              | fields.boss.onDelete      | "restrict"
        {'unique': ['name']}                                       | unique[0]                 | a list
        {'unique': [['name'], ['name', 'pin']]}                    | unique[1]                 | password
        {'itemId': 'T-{number'}                                    | itemId                    | brace
        {'itemId': 'T'}                                            | itemId                    | needs a field
        {'itemTitle': '{pin}'}                                     | itemTitle                 | password
        {'entrySpace': 'other:Space'}                              | entrySpace                | this wiki
        {'ownClasses': ['Plain']}                                  | ownClasses                | another class
        """)
    void aMistakeIsRefusedWithItsPath(String patch, String path, String cause) {
        JsonNode before = root.get(shared.path("definition")).ok().json();
        assertEquals(path, shared.define(root, patch).error(422, "invalid", path, cause).get("path").asText());
        assertEquals(before, root.get(shared.path("definition")).json());
    }

    @OnEachDatabase
    void aConstraintCanComeAfterTheItemsThatBreakIt(Database database) {
        User user = database.host().user("Editor");
        App app = database.host().app("Late", Field.string("code"), Field.string("name"), Field.number("number"));
        app.entry("a", "code", "X", "number", 40);
        app.entry("b", "code", "X", "name", "Oak");
        app.entry("hidden", "code", "Y").deny("view", user);
        app.entry("z", "code", "Y", "name", "Elm");
        app.load();
        String patch = quoted("{'fields': {'code': {'unique': true}, 'name': {'required': true},"
            + " 'number': {'sequence': true}}}");
        JsonNode dry = user.request("PATCH", app.path("definition")).options("dryRun", true).body(patch).send().ok()
            .json();
        assertEquals(4, dry.get("violations").asInt());
        assertEquals(List.of(), Defined.violations(user.get(app.path("violations"))));
        assertEquals(dry, user.patch(app.path("definition"), patch).ok().json());

        Response first = user.get(app.path("violations"), "limit", 1, "total", true);
        assertEquals(List.of("a name required"), Defined.violations(first));
        assertEquals("4", first.header("X-Total-Count"));
        user.patch(app.item("a"), map("name", "Ash")).ok();
        Response rest = user.get(first.next().replace("limit=1", "limit=5"));
        assertEquals(List.of("a code unique", "b code unique", "z code unique"), Defined.violations(rest));
        assertEquals(List.of("The item \"b\" already has this value", "The item \"a\" already has this value",
            "Another item already has this value"), rest.json().findValuesAsText("message"));
        assertNull(rest.next());
        user.get(app.path("violations"), "after", "x").error(400, "bad_request", "cursor");

        user.patch(app.item("a"), map("code", "W")).ok();
        assertInvalid(user.post(app.path("items"), map("code", "X", "name", "n")), "code unique");
        assertEquals(41, user.post(app.path("items"), map("name", "n")).data().get("number").asInt());
        user.patch(app.path("definition"), quoted("{'fields': {'code': {'unique': null}}}")).ok();
        user.post(app.path("items"), map("code", "X", "name", "n")).ok();
    }

    @Test
    void aChangeOfTypeKeepsTheKeysThatAreGivenAgain() {
        Defined app = Defined.create(host, "Retyped", "'fields': {'code': {'type': 'String', 'pattern': '/^A/'},"
            + " 'kind': {'type': 'Enum', 'values': ['a'], 'freeText': true}}");
        JsonNode fields = app.define(root, "{'fields': {'code': {'type': 'Text', 'pattern': '/^A/'},"
            + " 'kind': {'type': 'String', 'freeText': true}}}").ok().json().get("fields");
        assertEquals("/^A/", fields.at("/code/pattern").asText());
        assertEquals("String", fields.at("/kind/type").asText());
    }

    @Test
    void aSchemaCanBeSentBackAsTheFields() {
        App made = host.app("Echo", Field.title("name"), Field.date("due")).load();
        JsonNode schema = root.get(made.path("schema")).ok().json();
        root.patch(made.path("definition"), map("fields", schema)).ok();
        assertEquals(schema, root.get(made.path("schema")).ok().json());
    }

    @Test
    void itemsFollowAFieldThatIsRetypedAndMadeUniqueAtOnce() {
        Defined app = Defined.create(host, "Both", "'fields': {'code': {'type': 'String'}}");
        List.of("a", "b").forEach(id -> app.put(root, id, "{'code': '1'}").ok());
        assertEquals(2, app.define(root, "{'fields': {'code': {'type': 'Number', 'unique': true}}}").ok().json()
            .get("violations").asInt());
        root.delete(app.item("a")).ok();
        assertEquals(List.of("b"), root.get(app.path("items"), "query", "code = 1").ids());
        assertInvalid(app.post(root, "{'code': 1}"), "code unique");
    }

    @Test
    void fieldsAreAddedChangedAndDisabledWithTheirDataKept() {
        Defined app = Defined.create(host, "Grows", "'fields': {'name': {'type': 'String', 'required': true},"
            + " 'state': {'type': 'Enum', 'values': ['a', 'b|c'], 'labels': {'a': 'A = 1'}, 'default': 'a'}}");
        app.put(root, "a", "{'name': 'Oak'}").ok();
        JsonNode changed = app.define(root, """
            {'title': 'Costs in $dollars', 'fields': {'name': null, 'qty': {'type': 'Number', 'default': 3},
            'state': {'values': ['b|c', 'a', 'd'], 'labels': {'d': 'D'}, 'label': 'State', 'default': null}}}""")
            .ok().json();
        assertEquals("Costs in $dollars", changed.get("title").asText());
        assertEquals(json(quoted("{'type': 'Enum', 'xwikiType': 'StaticList', 'label': 'State', 'multiple': false,"
            + " 'values': ['b|c', 'a', 'd'], 'labels': {'b|c': 'b|c', 'a': 'A = 1', 'd': 'D'}}")),
            changed.at("/fields/state"));
        assertEquals(json(quoted("{'state': 'a', 'qty': null}")), root.get(app.item("a")).data());
        assertEquals(json(quoted("{'state': '', 'qty': 3}")), app.post(root, "{}").data());
        app.define(root, "{'fields': {'name': {}}}").ok();
        assertEquals("Oak", app.stored("a").get("name").asText());

        String classPage = Kit.path("@pages", "items", app.className());
        String version = root.get(classPage).json().at("/doc/version").asText();
        root.patch(app.path("definition"), root.get(app.path("definition")).json()).ok();
        assertEquals(version, root.get(classPage).json().at("/doc/version").asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'type': 'String'                                   | '12'    | 12      | '007'      | 'type': 'Number'
        'type': 'Number', 'numberType': 'double'           | 2       | 2       | 2.5        | 'numberType': 'long'
        'type': 'Number'                                   | 5       | 5       | 3000000000 | 'numberType': 'integer'
        'type': 'Number', 'numberType': 'float'            | 0.5     | 0.5     | 0.1        | 'numberType': 'double'
        'type': 'Enum', 'freeText': true, 'multiple': true | ['b']   | 'b'     | ['a', 'b'] | 'multiple': false
        'type': 'Text'                                     | 'short' | 'short' | 'LONG'     | 'type': 'String'
        'type': 'Timestamp'                                | null    | ''      | 86400000   | 'type': 'String'
        """)
    void aChangeOfTypeIsRefusedWhileItWouldLoseAValue(String from, String safe, String kept, String lost, String to) {
        Defined app = Defined.create(host, "Retyped", "'fields': {'f': {" + from + "}}");
        app.put(root, "safe", "{'f': " + safe + "}").ok();
        app.put(root, "lost", "{'f': " + lost.replace("LONG", "x".repeat(900)) + "}").ok();
        String patch = "{'fields': {'f': {" + to + "}}}";
        assertTrue(app.define(root, patch).error(422, "invalid", "fields.f.type").get("error").asText()
            .endsWith("such as \"lost\""));
        root.delete(app.item("lost")).ok();
        app.define(root, patch).ok();
        assertEquals(json(quoted(kept)), app.stored("safe").get("f"));
        assertEquals(json(quoted(kept)), root.get(app.item("safe")).data().get("f"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'fields':                                                          |                 | 201
        []                                                                  |                 | 201
        {'fields': {'gone': {'unique': true}, 'name': {'required': true}}}  | fields.gone     | 422
        {'fields': {'name': {'required': true, 'min': 'x'}}}                | fields.name.min | 422
        {'fields': {'name': {'required': true}}, 'itemId': '{gone}'}        | itemId          | 422
        """)
    void aMistakeThatCameAnotherWayIsReportedAndBlocksNothing(String stored, String path, int ofEmptyItem) {
        App app = host.plainApp("Broken", Field.string("name"));
        app.add(Page.defining(app.xclass()).object(XClass.DEFINITION, "json", quoted(stored)));
        app.load();
        assertEquals(List.of(Objects.toString(path, "")),
            root.get(app.path("definition")).ok().json().get("problems").findValuesAsText("path"));
        root.post(app.path("items"), map()).expect(ofEmptyItem);
        root.post(app.path("items"), map("name", "n")).expect(201);
        root.patch(app.path("definition"), map("itemTitle", "{name}")).ok();
        assertFalse(root.patch(app.path("definition"), quoted("{'itemId': null, 'fields': {'name': {'min': null}%s}}",
            "fields.gone".equals(path) ? ", \"gone\": null" : "")).ok().json().has("problems"));
    }

    @Test
    void itTakesTheRightsOfTheClassPageAndLendsItsAuthorNothing() {
        User editor = host.user("Editor");
        App closed = host.app("Closed", Field.string("name"));
        closed.add(Page.defining(closed.xclass()).allow("edit", Group.ADMINS));
        closed.entry("a", "name", "n");
        closed.load();
        editor.get(closed.path("definition")).ok();
        editor.patch(closed.path("definition"), map("itemId", "{name}")).error(403, "forbidden");
        host.guest().patch(closed.path("definition"), map()).error(401, "unauthenticated");
        root.get("/@pages/definition").error(400, "bad_request", "no class");

        App own = host.app("Own", Field.dbList("to", closed.xclass().name())).load();
        String restrict = quoted("{'fields': {'to': {'onDelete': 'restrict'}}}");
        editor.patch(own.path("definition"), restrict).error(403, "forbidden", "fields.to.onDelete");
        editor.patch(own.path("definition"), map("rulesBindForms", true)).error(403, "forbidden", "script");
        own.add(Page.defining(own.xclass()).author(editor).object(XClass.DEFINITION, "json", restrict));
        own.entry("b", "to", closed.space() + ".a.WebHome");
        own.load();
        assertEquals("fields.to.onDelete", root.get(own.path("definition")).json().at("/problems/0/path").asText());
        root.delete(closed.item("a")).ok();
    }

    @Test
    void scriptsHaveTheSameCalls() {
        String id = Kit.unique("Scripted");
        assertEquals("true 1 [a required] 1", root.groovy("""
            def made = services.xapp.createApp([id: "${'%1$s'}", fields: [a: [type: 'String'], b: [type: 'Timestamp']]])
            def app = services.xapp.getApp(made.id)
            app.storeItem('x', [:])
            def stored = app.storeDefinition([fields: [a: [required: true], b: [min: new Date(0)]]])
            def found = app.checkItems([total: true])
            print "${app.definition.fields.a.required} ${stored.violations}"
            print " ${found.collect { "$it.field $it.code" }} ${found.total}\"""".formatted(id)));
        assertEquals("0 true x 1", root.velocity("""
            #set ($app = $services.xapp.getApp('%s'))
            $app.storeDefinition({'fields': {'a': {'required': false}}}, {'dryRun': true}).violations\
             $app.definition.fields.a.required $app.checkItems().get(0).id $app.checkItems({'total': true}).total"""
            .formatted(id)));
    }
}
