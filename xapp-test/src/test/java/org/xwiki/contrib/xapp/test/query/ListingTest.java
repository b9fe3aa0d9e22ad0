package org.xwiki.contrib.xapp.test.query;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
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

/** What the items of a list hold. */
@Isolated("It counts all the statements that the wiki runs")
class ListingTest {
    private final Host host = Host.shared();
    private final User guest = host.guest();

    @Test
    void aListedItemIsTheOneThatItsIdReads() {
        App app = host.app("Same", Field.title("heading"), Field.content("body"), Field.number("qty"),
            Field.password("pin"), Field.staticList("tags", "a|b").multiple().relational());
        app.entry("twin", "qty", 1, "pin", "1234", "tags", List.of("b", "a")).title("Nested").content("Text");
        app.add(Page.at(app.space(), "twin")).object(app.xclass(), "qty", 2).hidden();
        app.add(Page.at(app.space(), "flat")).object(app.xclass(), "qty", 3).object(app.xclass(), "qty", 4);
        app.entry("v2.1", "qty", 5);
        app.load();
        host.user("Editor").patch(app.item("flat"), Kit.map("qty", 6)).ok();

        Response list = guest.get(app.path("items"), "order", "qty", "properties", "heading,body,qty,tags,doc.content");
        assertEquals(List.of("twin", "@" + app.space() + ".twin", "flat^1", "v2.1", "flat"), list.ids());
        list.json().forEach(item -> assertEquals(guest.get(app.item(item.get("id").asText())).json(), item));
    }

    @Test
    void aValueOfAFormerTypeIsListedAsItIsRead() {
        App app = host.app("Former", Field.number("qty"), Field.string("name"));
        app.load().add(Page.at(app.space(), "old")).object(XClass.of(app.xclass().name(), Field.string("qty"),
            Field.textArea("name")), "qty", "42", "name", "Kept");
        app.load();
        JsonNode listed = guest.get(app.path("items")).ok().json().get(0);
        assertEquals(Kit.json(Kit.map("qty", 42, "name", "Kept")), listed.get("data"));
    }

    @Test
    void propertiesPicksFieldsAndContentComesOnlyWhenNamed() {
        App app = host.app("Picked", Field.string("name"), Field.number("qty"));
        app.entry("a", "name", "x", "qty", 1).content("Text");
        app.load();
        assertFalse(guest.get(app.path("items")).json().at("/0/doc").has("content"));
        JsonNode item = guest.get(app.path("items"), "properties", "qty,doc.content").json().get(0);
        assertEquals(Kit.json(Kit.map("qty", 1)), item.get("data"));
        assertEquals("Text", item.at("/doc/content").asText());
        assertEquals(0, guest.get(app.path("items"), "properties", "doc.title").json().at("/0/data").size());
    }

    @Test
    void fiftyRowsUnlessTheLimitSaysOtherwise() {
        App app = host.app("Many", Field.number("qty"));
        IntStream.range(0, 51).forEach(i -> app.entry("e" + i, "qty", i));
        app.load();
        assertEquals(50, guest.get(app.path("items")).ids().size());
        assertNull(guest.get(app.path("items"), "limit", 51).next());
        assertEquals(List.of(), guest.get(app.path("items"), "offset", Integer.MAX_VALUE, "order", "qty").ids());
        Response none = guest.get(app.path("items"), "limit", 0, "total", true);
        assertEquals(List.of(), none.ids());
        assertEquals("51", none.header("X-Total-Count"));
        assertEquals("51 2 e49", guest.velocity("""
            #set ($app = $services.xapp.getApp('%s'))
            #set ($first = $app.getItems({'limit': 1, 'order': 'qty desc', 'total': true}))
            #set ($rest = $app.getItems({'limit': 2, 'order': ['qty desc'], 'after': $first.next}))
            $first.total $rest.size() $rest[0].id""".formatted(app.id())));
    }

    @OnEachDatabase
    void plainPagesAreListedToo(Database database) {
        User reader = database.host().user("Reader");
        String space = Kit.unique("Plain");
        Page first = Page.at(space, "a").title("Beta").content("needle in hay");
        database.host().load(first, first.translation("fr").title("Aleph"), Page.at(space, "b").title("alpha").hidden(),
            Page.at(space, "c").title("Gamma").content("needle").deny("view", reader), Page.at(space, "d"));
        String within = "doc.reference startsWith '" + space + ".'";
        assertEquals(List.of(space + ".b", space + ".a", space + ".d"), Paging.follow(reader,
            reader.get("/@pages/items", "query", within, "order", "title, doc.objectNumber", "limit", 1)));
        Response found = reader.get("/@pages/items", "query", within + " and hidden = false", "search", "NEEDLE");
        assertEquals(List.of(space + ".a"), found.ids());
        assertEquals(Kit.json(Kit.map("title", "Beta", "content", "needle in hay", "hidden", false)),
            found.json().at("/0/data"));
        assertEquals(Kit.json("[{\"hidden\": false, \"count\": 2}, {\"hidden\": true, \"count\": 1}]"),
            reader.get("/@pages/aggregate", "query", within, "groupBy", "hidden").ok().json());
    }

    @Test
    void oddNamesGoInBackticks() {
        App app = host.app("Odd", Field.string("not"), Field.number("a-b"), Field.date("x.y"), Field.string("or"));
        app.entry("a", "not", "x", "a-b", 1, "or", "y", "x.y", Instant.parse("2014-06-15T12:00:00Z"));
        app.entry("b", "not", "y", "a-b", 2);
        app.load();
        assertEquals(List.of("a"), guest.get(app.path("items"), "query",
            "`not` = 'x' AND `a-b` <> 2 and or = 'y' and x.y > '2014-01-01'").ids());
        assertEquals(List.of("a"), guest.get(app.path("items"), "query", Map.of("`or`", "y", "a-b", List.of(1))).ids());
        assertEquals(List.of("b", "a"), guest.get(app.path("items"), "order", "`a-b` DESC, not").ids());
        assertEquals(Kit.json(Kit.map("a-b", 1)), guest.get(app.path("items"), "properties", "`a-b`").json()
            .at("/0/data"));
        assertEquals(Kit.json(Kit.map("a-b", 1)), guest.get(app.item("a"), "properties", "`a-b`").data());
        assertTrue(guest.get(app.path("export"), "properties", "`a-b`").ok().text().contains("@id,a-b\r\na,1"));
        assertEquals(Kit.json("[{\"x.y:year\": 2014, \"sum(`a-b`)\": 1}, {\"x.y:year\": null, \"sum(`a-b`)\": 2}]"),
            guest.get(app.path("aggregate"), "groupBy", "x.y:year", "select", "sum(`a-b`)").ok().json());
    }

    @Test
    void anObjectThatIsNoTextIsRefusedForATextField() {
        App app = host.app("Typed", Field.string("name"));
        app.entry("a", "name", "7");
        assertEquals("1 Expected text for \"name\", got a Date", guest.groovy("""
            def app = services.xapp.getApp('%s')
            print app.getItems(query: [name: 7]).size() + ' '
            try { app.getItems(query: [name: new Date()]) } catch (e) { print e.message }"""
            .formatted(app.load().id())));
    }

    @Test
    void theAverageOfFloatsHasAFloatsDigits() {
        App app = host.app("Floats", Field.number("size", "float"));
        app.entry("a", "size", 1.1e10);
        assertEquals(1.1e10, guest.get(app.load().path("aggregate"), "select", "avg(size)").ok().json()
            .at("/0/avg(size)").asDouble());
    }

    /** With the caches emptied, loading a page would show as statements too. */
    @Test
    void theStatementsDoNotDependOnTheRows() {
        Needs.xwiki();
        App app = host.app("Cost", Field.string("name"), Field.number("qty"),
            Field.staticList("tags", "a|b").multiple().relational());
        IntStream.range(0, 101).forEach(i -> app.entry("e" + i, "name", "n", "qty", i, "tags", List.of("a")));
        app.load();
        String[] counts = host.user("Reader").groovy("""
            def context = xcontext.context
            def statistics = context.getWiki().hibernateStore.sessionFactory.statistics
            def app = services.xapp.getApp('%s')
            def list = { limit -> app.getItems([query: "tags has 'a'", order: 'qty', limit: limit, total: true]) }
            def cost = { limit ->
              context.getWiki().store.flushCache()
              services.component.getInstance(org.xwiki.security.authorization.cache.SecurityCache).remove(
                services.component.getInstance(org.xwiki.security.SecurityReferenceFactory).newEntityReference(null))
              list(1)
              def before = statistics.prepareStatementCount
              assert list(limit).size() == limit
              statistics.prepareStatementCount - before
            }
            statistics.statisticsEnabled = true
            // The least of several, since the wiki's background work is counted too.
            print([2, 100].collect { limit -> (1..15).collect { cost(limit) }.min() }.join(' '))
            statistics.statisticsEnabled = false""".formatted(app.id())).split(" ");
        assertEquals(counts[0], counts[1]);
        assertTrue(Integer.parseInt(counts[0]) > 0 && Integer.parseInt(counts[0]) <= 15, counts[0] + " statements");
    }
}
