package org.xwiki.contrib.xapp.test.query;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** What a shopkeeper asks of a few products and their makers, beside what the plain forms go on meaning. */
class ShopTest {
    private static App shop;
    private static User reader;
    private static User stranger;

    @BeforeAll
    static void load() {
        Host host = Host.shared();
        reader = host.user("Reader");
        stranger = host.user("Stranger");
        App makers = host.plainApp("Makers", Field.string("name"), Field.string("city"));
        Page zinc = makers.entry("m1", "name", "Zinc Works", "city", "Lyon");
        Page alder = makers.entry("m2", "name", "Alder Mill", "city", "Graz").deny("view", stranger);
        makers.load();
        shop = host.app("Shop", Field.string("name"), Field.number("price", "double"), Field.date("due"),
            Field.staticList("priority", "low=Can wait|mid=Soon|high=Urgent"),
            Field.dbList("maker", makers.xclass().name()).with("valueField", "name"));
        shop.entry("a", "name", "Room 2", "price", "19.99", "due", at("2026-03-31T00:00"), "priority", "low", "maker",
            zinc.reference());
        shop.entry("b", "name", "Room 10", "price", "4.35", "due", at("2026-03-31T14:30"), "priority", "high", "maker",
            alder.reference());
        shop.entry("c", "name", "Écluse", "due", at("2026-04-01T00:00"), "priority", "mid");
        shop.entry("d", "name", "Straße");
        shop.entry("e", "name", "Café Nord", "priority", "retired");
        shop.load();
    }

    private static Instant at(String time) {
        return LocalDateTime.parse(time).atZone(ZoneId.systemDefault()).toInstant();
    }

    private static String ids(User user, Object... options) {
        return String.join("", user.get(shop.path("items"), options).ids());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        due:day <= '2026-03-31'         | ab
        due:day = '2026-03-31'          | ab
        due:day > '2026-03-31'          | c
        {"due:day": "2026-03-31"}       | ab
        due <= '2026-03-31'             | a
        due = '2026-03-31'              | a
        due > '2026-03-31'              | bc
        """)
    void takesInTheWholeLastDay(String query, String expected) {
        assertEquals(expected, ids(reader, "query", query));
    }

    @ParameterizedTest
    @CsvSource({"cafe, e", "ecluse, c", "STRASSE, d", "Cafe\u0301, e"})
    void searchesWithoutAccents(String words, String expected) {
        assertEquals(expected, ids(reader, "search", words, "ignoreAccents", true));
        assertEquals(expected, ids(reader, "query", "name startsWith '" + words + "'", "ignoreAccents", true));
        assertEquals("", ids(reader, "search", words));
    }

    @Test
    void accentsStillCountInAnEquality() {
        assertEquals("", ids(reader, "query", "name = 'Ecluse'", "ignoreAccents", true));
        assertEquals("c", ids(reader, "query", "name = 'Écluse'", "ignoreAccents", true));
    }

    @Test
    void filtersByTheLabelThatPeopleSee() {
        assertEquals("b", ids(reader, "query", "priority:label = 'Urgent'"));
        assertEquals("b", ids(reader, "query", "maker:label = 'Alder Mill'"));
        assertEquals("", ids(stranger, "query", "maker:label = 'Alder Mill'"));
        assertEquals("", ids(reader, "query", "priority = 'Urgent' or maker = 'Alder Mill'"));
        assertEquals("e", ids(reader, "query", "priority = 'retired' and priority:label = 'retired'"));
    }

    @Test
    void aMakerHasOneLabelHoweverItsKeyIsSpelt() {
        String key = reader.get(shop.item("a")).data().get("maker").asText();
        App spelt = shop.host().app("Spelt", shop.xclass().fields().toArray(Field[]::new));
        spelt.entry("a", "maker", key);
        spelt.entry("b", "maker", "xwiki:" + key);
        assertEquals(Kit.json("[{\"countDistinct(maker:label)\": 1}]"),
            reader.get(spelt.load().path("aggregate"), "select", "countDistinct(maker:label)").ok().json());
        assertEquals(List.of("Zinc Works", "Zinc Works"), reader.get(spelt.path("export"), "format", "jsonl",
            "properties", "maker:label").ok().text().lines().map(row -> Kit.json(row).get("maker:label").asText())
            .toList());
    }

    @Test
    void sortsAsAPersonWould() {
        assertEquals("ecabd", ids(reader, "order", "name:natural"));
        assertEquals("ebadc", ids(reader, "order", "name"));
        assertEquals("acbde", ids(reader, "order", "priority:position"));
        assertEquals("baced", ids(reader, "order", "priority"));
    }

    @Test
    void addsUpPricesAsTheyAreShown() {
        assertEquals(Kit.json("[{\"sum(price)\": 24.34, \"avg(price)\": 12.17}]"),
            reader.get(shop.path("aggregate"), "select", "sum(price),avg(price)").ok().json());
    }

    @Test
    void looksThroughAReferenceAtTheMakersThatMayBeViewed() {
        assertEquals("a", ids(reader, "query", "maker.city = 'Lyon'"));
        assertEquals("bacde", ids(reader, "order", "maker.name"));
        assertEquals(Kit.json("""
            [{"maker.city": "Graz", "count": 1}, {"maker.city": "Lyon", "count": 1}, {"maker.city": "", "count": 3}]
            """), reader.get(shop.path("aggregate"), "groupBy", "maker.city").ok().json());

        assertEquals("", ids(stranger, "query", "maker.city = 'Graz'"));
        assertEquals("b", ids(stranger, "query", "maker is not empty and not maker some ()"));
        assertEquals("abcde", ids(stranger, "order", "maker.name"));
        assertEquals(Kit.json("[{\"maker.city\": \"Lyon\", \"count\": 1}, {\"maker.city\": \"\", \"count\": 4}]"),
            stranger.get(shop.path("aggregate"), "groupBy", "maker.city").ok().json());
    }
}
