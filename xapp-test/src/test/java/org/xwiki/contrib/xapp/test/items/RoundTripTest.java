package org.xwiki.contrib.xapp.test.items;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.On;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Random values of every type come back from the page and from the tables, or are refused and change nothing. */
class RoundTripTest {
    private static final Map<Host, App> APPS = new HashMap<>();

    private static final Map<Field, Arbitrary<?>> FIELDS = fields();

    private static Map<Field, Arbitrary<?>> fields() {
        Arbitrary<String> awkward = Arbitraries.strings().withChars("ab|,=\\ \r\n\t'\"<&%é日\u0001").ofMaxLength(8);
        Arbitrary<String> text = Arbitraries.oneOf(awkward, Arbitraries.strings().all().ofMaxLength(20),
            Arbitraries.of("😀", "x".repeat(768), "x".repeat(769), "😀".repeat(400), "y".repeat(70_000)));
        Arbitrary<List<String>> keys = awkward.list().ofMaxSize(3);
        Arbitrary<?> decimals = Arbitraries.oneOf(Arbitraries.bigDecimals().between(BigDecimal.valueOf(-1000),
            BigDecimal.valueOf(1000)).ofScale(2), Arbitraries.bigDecimals().ofScale(9),
            Arbitraries.integers().between(-60, 60).map(power -> new BigDecimal("1.5e" + power)));
        Map<Field, Arbitrary<?>> fields = new LinkedHashMap<>();
        Stream.of(Field.title("heading"), Field.content("story"), Field.string("name"), Field.textArea("text"),
            Field.of("zone", "Timezone"), Field.of("page", "Page"), Field.of("owner", "Users"), free("kind"),
            free("wide").with("largeStorage", 1)).forEach(field -> fields.put(field, text));
        Stream.of(free("joined"), free("rows").relational(), Field.of("pages", "Page"), Field.of("who", "Users"),
            Field.of("teams", "Groups"), Field.of("tree", "DBTreeList").with("freeText", "allowed").relational())
            .forEach(field -> fields.put(field.multiple(), keys));
        fields.put(Field.of("levels", "Levels").multiple(), Arbitraries.of("view", "edit", "fly").list().ofMaxSize(2));
        fields.put(Field.of("mail", "Email"), awkward.map(name -> name + "@example.org"));
        fields.put(Field.number("small", "integer"), Arbitraries.longs().between(-3_000_000_000L, 3_000_000_000L));
        fields.put(Field.number("qty"), Arbitraries.longs().injectNull(0.1));
        fields.put(Field.number("single", "float"), decimals);
        fields.put(Field.number("real", "double"), decimals);
        fields.put(Field.bool("done"), Arbitraries.of(true, false).injectNull(0.3));
        fields.put(Field.date("due"), Arbitraries.longs().between(-70_000_000_000_000L, 260_000_000_000_000L));
        fields.put(Field.date("born"), Arbitraries.longs().between(-14_000_000_000_000L, 0));
        return fields;
    }

    private static Field free(String name) {
        return Field.staticList(name, "").with("freeText", "allowed");
    }

    @Provide
    Arbitrary<Map<String, Object>> writes() {
        return Arbitraries.of(FIELDS.keySet()).flatMap(field -> FIELDS.get(field).map(any -> map(field.name(), any)));
    }

    @Property(tries = 300, seed = "20261225", shrinking = ShrinkingMode.OFF)
    @On(Database.HSQLDB)
    void onHsqldb(@ForAll("writes") Map<String, Object> write) {
        check(Database.HSQLDB.host(), write);
    }

    @Property(tries = 300, seed = "20261226", shrinking = ShrinkingMode.OFF)
    @On(Database.POSTGRESQL)
    void onPostgresql(@ForAll("writes") Map<String, Object> write) {
        check(Database.POSTGRESQL.host(), write);
    }

    @Property(tries = 300, seed = "20261227", shrinking = ShrinkingMode.OFF)
    @On(Database.MARIADB)
    void onMariadb(@ForAll("writes") Map<String, Object> write) {
        check(Database.MARIADB.host(), write);
    }

    private static void check(Host host, Map<String, Object> write) {
        App app = APPS.computeIfAbsent(host, each -> each.app("Trip", FIELDS.keySet().toArray(Field[]::new)).load());
        User admin = host.superadmin();
        // Several items, since XWiki's saves slow down as a page's history grows.
        String id = "item" + Math.floorMod(write.hashCode(), 10);
        JsonNode before = admin.put(app.item(id), map()).ok().json();
        // Jackson's bytes escape half a surrogate pair, which UTF-8 could not carry.
        Response answer = admin.request("PATCH", app.item(id)).header("Content-Type", "application/json")
            .body(Kit.io(() -> Kit.JSON.writeValueAsBytes(write))).send();
        Statistics.label("status").collect(answer.status()).coverage(statuses -> {
            statuses.check(200).percentage(share -> share > 50);
            statuses.check(422).count(count -> count > 0);
        });
        JsonNode after = admin.get(app.item(id)).json();
        if (answer.status() == 422) {
            assertEquals(before, after);
            return;
        }
        assertEquals(after, answer.expect(200).json());
        JsonNode listed = admin.get(app.path("items"), "query", "doc.reference = :page", "params",
            json(map("page", after.at("/doc/reference").asText())).toString()).ok().json().get(0);
        write.forEach((field, value) -> Stream.of(after, listed).map(item -> item.get("data").get(field))
            .forEach(read -> assertTrue(same(json(map(field, value)).get(field), read),
                () -> write + " gave " + read)));
    }

    private static boolean same(JsonNode expected, JsonNode read) {
        return expected.isNumber() && read.isNumber() ? expected.decimalValue().compareTo(read.decimalValue()) == 0
            : expected.equals(read);
    }
}
