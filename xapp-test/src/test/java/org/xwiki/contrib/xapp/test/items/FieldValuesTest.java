package org.xwiki.contrib.xapp.test.items;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** A value is stored exactly, or refused with its field named and nothing changed. */
class FieldValuesTest {
    private static final User ADMIN = Host.shared().superadmin();

    private static App app;

    @BeforeAll
    static void makeApp() {
        app = Host.shared().app("Values", Field.title("heading"), Field.string("name"), Field.textArea("text"),
            Field.number("qty"), Field.number("small", "integer"), Field.number("single", "float"),
            Field.number("real", "double"), Field.bool("done"), Field.date("due").with("emptyIsToday", 1),
            Field.staticList("kind", "oak=Oak|elm"),
            Field.staticList("tags", "").multiple().with("freeText", "allowed"),
            Field.staticList("rows", "").multiple().relational().with("freeText", "allowed"),
            Field.of("who", "Users").multiple(), Field.of("mail", "Email"), Field.password("secret"),
            Field.string("code").with("validationRegExp", "/^[a-z]*$/i").with("validationMessage", "Letters only"),
            Field.of("sum", "ComputedField"));
        app.template("due", Instant.parse("9999-12-31T00:00:00Z"));
        app.load();
    }

    private static String newItem(Object body) {
        String item = app.item(unique("i"));
        ADMIN.put(item, body).expect(201);
        return item;
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        qty => 9007199254740993 => 9007199254740993
        qty => "-9223372036854775808" => -9223372036854775808
        qty => 4.0 => 4
        qty => "" => null
        small => " 42 " => 42
        single => 0.1 => 0.1
        real => "1e-7" => 1.0E-7
        real => 2e23 => 2.0E23
        done => "true" => true
        done => 0 => false
        due => "2014-11-07T01:02:03.004+09:00" => 1415289723004
        due => "1889-04-16T00:00:00Z" => -2546985600000
        due => "1415289723004" => 1415289723004
        name => 42 => "42"
        name => null => ""
        text => " a\\r\\n\\tb\\u0001 " => " a\\r\\n\\tb\\u0001 "
        kind => "oak" => "oak"
        tags => "one, two" => ["one, two"]
        tags => ["a|b", "c\\\\d", "|"] => ["a|b", "c\\\\d", "|"]
        rows => ["a=b", "a|b", "\\\\\\\\", "x\\\\"] => ["a=b", "a|b", "\\\\\\\\", "x\\\\"]
        who => ["XWiki.A,B", "XWiki.C=D"] => ["XWiki.A,B", "XWiki.C=D"]
        code => "AbC" => "AbC"
        """)
    void isStoredExactly(String field, String given, String expected) {
        String item = newItem("{\"" + field + "\": " + given + "}");
        assertEquals(json(expected), ADMIN.get(item).data().get(field));
        assertEquals(json(expected), ADMIN.get(item, "version", "1.1").data().get(field));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        qty => "abc" => type
        qty => 4.7 => type
        qty => "1,234" => type
        qty => true => type
        qty => 9223372036854775808 => range
        qty => 1e999999999 => range
        qty => 100e2147483647 => range
        qty => 1e-999999999 => type
        due => 100e2147483647 => type
        small => 2147483648 => range
        single => 16777217 => precision
        single => 1e39 => range
        real => 0.1234567890123456789 => precision
        real => 1e-999 => precision
        real => "NaN" => type
        done => "maybe" => type
        done => 2 => type
        due => "2026-02-31" => type
        due => "03/04/2026" => type
        due => "2014" => type
        due => 1.5 => type
        due => 999999999999999999 => range
        name => "a\\u0000b" => character
        name => "\\ud800" => character
        name => ["a"] => type
        text => "\\uffff" => character
        heading => "\\u0000" => character
        kind => "Oak" => value
        kind => ["oak"] => type
        tags => ["a=b"] => value
        tags => ["a\\\\\\\\b"] => value
        tags => ["a\\\\"] => value
        rows => ["a", ""] => value
        rows => [null] => value
        mail => "nobody" => pattern
        code => "4" => pattern
        secret => "********" => value
        sum => 1 => read_only
        nmae => "x" => unknown
        """)
    void isRefusedAndLeavesNothing(String field, String given, String code) {
        String id = unique("i");
        JsonNode error = ADMIN.put(app.item(id), "{\"" + field + "\": " + given + "}").error(422, "invalid", field);
        assertEquals(code, error.get("fields").get(field).get("code").asText());
        ADMIN.get(path("@pages", "items", app.space() + "." + id + ".WebHome"), "existing", true).expect(404);
    }

    @Test
    void everyInvalidFieldIsReportedTogether() {
        String item = newItem(map("name", "kept"));
        JsonNode fields = ADMIN.patch(item, map("name", "x".repeat(1000), "qty", "abc", "code", "4", "done", true))
            .error(422, "invalid", "3 fields").get("fields");
        assertEquals("length", fields.at("/name/code").asText());
        assertEquals("Expected a whole number, got \"abc\"", fields.at("/qty/message").asText());
        assertEquals("Letters only", fields.at("/code/message").asText());
        assertEquals("1.1", ADMIN.get(item).json().at("/doc/version").asText());
    }

    @Test
    void scriptsAreHeldToTheSameRules() {
        assertEquals("invalid type true", ADMIN.velocity("""
            #set ($app = $services.xapp.getApp('%s'))
            #set ($error = $app.storeItem('rounded', {'qty': 4.7}))
            $error.code $error.fields.qty.code $app.getItem('rounded').new""".formatted(app.id())).strip());
    }

    @Test
    void emptyStaysEmptyAndAbsentIsLeftAlone() {
        String item = newItem(map("name", "x", "qty", 3, "due", 0, "tags", List.of("a")));
        ADMIN.put(item, map("name", "", "due", null, "tags", null)).expect(200);
        JsonNode data = ADMIN.get(item).data();
        assertEquals(json("[\"\", null, [], 3]"),
            json(Stream.of("name", "due", "tags", "qty").map(data::get).toList()));
    }

    @Test
    void emptyIsTodayStartsAtToday() {
        long before = System.currentTimeMillis();
        long due = ADMIN.get(newItem(map())).data().get("due").asLong();
        assertTrue(Math.abs(due - before) < Duration.ofHours(1).toMillis(), () -> Instant.ofEpochMilli(due).toString());
    }

    @Test
    void puttingBackWhatWasReadChangesNothing() {
        String item = newItem(map("heading", "T", "qty", 9007199254740993L, "single", 0.1, "due", 1234567890123L,
            "secret", "hunter2", "tags", List.of("a|b"), "text", "a\r\nb"));
        JsonNode read = ADMIN.get(item).json();
        assertEquals(read, ADMIN.put(item, read).expect(200).json());
        assertEquals(read, ADMIN.put(item, read.get("data")).expect(200).json());
    }

    @Test
    void theTitleFieldIsThePagesTitle() {
        String item = newItem(map("heading", "One"));
        assertEquals("One", ADMIN.get(item).json().at("/doc/title").asText());
        assertEquals("Two", ADMIN.patch(item, map("data", map("heading", "One"), "doc", map("title", "Two"))).data()
            .get("heading").asText());
        ADMIN.patch(item, map("data", map("heading", "Three"), "doc", map("title", "Four"))).error(422, "invalid");
        JsonNode doc = ADMIN.patch(item, map("doc", map("content", "Text", "hidden", true))).ok().json().get("doc");
        assertEquals("Text true", doc.get("content").asText() + " " + doc.get("hidden"));
    }

    @Test
    void theTitleAndContentFieldsOfOlderAppsAreThePagesToo() {
        App old = Host.shared().app("Older", new Field("heading", "String", Field.title("heading").settings()),
            new Field("story", "TextArea", Field.content("story").settings()),
            Field.string("name").with("customDisplay", "{{include reference=\"AppWithinMinutes.TitleCase\"/}}"));
        old.entry("a", "heading", "", "story", "", "name", "own").title("From the form").content("Typed");
        old.load();
        JsonNode data = json(map("heading", "From the form", "story", "Typed", "name", "own"));
        assertEquals(data, ADMIN.get(old.item("a")).data());
        assertEquals(data, ADMIN.get(old.path("items"), "query", "heading contains 'form'").json().at("/0/data"));
        JsonNode doc = ADMIN.patch(old.item("a"), map("heading", "New", "story", "Told")).ok().json().get("doc");
        assertEquals("New Told", doc.get("title").asText() + " " + doc.get("content").asText());
    }

    @OnEachDatabase
    void textOfFourByteCharactersIsStoredOrRefused(Database database) {
        App wide = database.host().app("Wide", Field.string("name"), Field.title("heading"),
            Field.staticList("rows", "").multiple().relational().with("freeText", "allowed")).load();
        // Random, since PostgreSQL compresses what it indexes.
        int[] points = new Random(1).ints(768, 0x20000, 0xE0000).toArray();
        for (int length : List.of(384, 673, 674, 768)) {
            String text = new String(points, 0, length);
            JsonNode data = json(map("name", text, "heading", text, "rows", List.of(text)));
            Response answer = wide.host().superadmin().put(wide.item("a"), data);
            if (answer.status() == 422 && length > 384) {
                assertEquals(List.of("length", "length", "length"),
                    answer.json().get("fields").findValuesAsText("code"));
            } else {
                assertEquals(data, answer.data());
            }
        }
    }

    @Test
    void anEntryWithAnOldInvalidValueStaysEditable() {
        app.entry("old", "kind", "ash", "code", "42");
        app.load();
        JsonNode data = ADMIN.put(app.item("old"), map("kind", "ash", "code", "42", "qty", 1)).data();
        assertEquals("ash 42 1", data.get("kind").asText() + " " + data.get("code").asText() + " " + data.get("qty"));
    }

    @Test
    void aPasswordSignsInAndIsNeverShown() {
        User user = Host.shared().user("Forgetful");
        String item = path("XWiki.XWikiUsers", "items", user.name());
        // Text that XWiki would take for a hash, and store as it is.
        String password = "hash:SHA-512:salt:clear";
        ADMIN.patch(item, map("password", password)).expect(200);
        ADMIN.patch(item, map("last_name", "Again")).expect(200);
        ADMIN.post(item + "/revert", map("version", "1.1")).expect(200);
        assertEquals("xwiki:" + user.reference(),
            new User(Host.shared(), user.name(), password).get(item).ok().header("XWiki-User"));
        for (Response answer : List.of(ADMIN.get(item), ADMIN.get(item + "/history"),
            ADMIN.get(item, "version", "2.1"), ADMIN.get(path("XWiki.XWikiUsers", "items")))) {
            assertFalse(answer.ok().text().matches("(?s).*(hash:|\"password\").*"), answer::toString);
        }
        ADMIN.get(item, "properties", "password").error(400, "bad_request");
        ADMIN.patch(item, map("was", map("password", password))).error(422, "invalid");
    }

    @Test
    void theSchemaDescribesEachFieldInOrder() {
        JsonNode schema = ADMIN.get(app.path("schema")).json();
        List<String> types = new ArrayList<>();
        schema.forEach(field -> types.add(field.get("type").asText()));
        assertEquals(List.of("String", "String", "Text", "Number", "Number", "Number", "Number", "Boolean", "Timestamp",
            "Enum", "Enum", "Enum", "Reference", "String", "Password", "String", "Computed"), types);
        assertEquals(json("""
            {"type": "Enum", "xwikiType": "StaticList", "label": "kind", "multiple": false, "values": ["oak", "elm"],
             "labels": {"oak": "Oak", "elm": "elm"}}"""), schema.get("kind"));
        assertEquals("XWiki.XWikiUsers", schema.at("/who/app").asText());
        assertTrue(schema.at("/secret/writeOnly").asBoolean() && schema.at("/sum/readOnly").asBoolean());
    }
}
