package org.xwiki.contrib.xapp.test.changes;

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
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Receiver;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** A webhook's query picks the items that a listing would have at that moment, even if they are gone by now. */
class WebhookQueryTest {
    private static final List<String> QUERIES = List.of("name = 'Öl'", "name != 'öl'", "name contains 'L'",
        "name > 'n' and qty >= 2", "name = null", "qty in (1, 3) or price < 0.2", "weight = 0.1", "done = true",
        "done != false", "due < '2020-06-01'", "due:year = 2021", "tags has 'b'", "tags has 'a' and not tags has 'b'",
        "links has 'y'", "links hasAll ('x', 'z')", "links is empty", "tags:label has 'Bee'",
        "kind:label contains 'oa'", "maker.city = 'Lyon'",
        "maker = null", "doc.title startsWith 'the'", "doc.hidden = true",
        "doc.creator = @me and doc.date < @now + 1 days",
        "notes contains '%'");

    @OnEachDatabase
    void eachQueryAgreesWithTheListing(Database database) {
        Host host = database.host();
        User admin = host.superadmin();
        App makers = host.app("Makers", Field.string("city"));
        String lyon = makers.entry("l", "city", "Lyon").reference();
        String oslo = makers.entry("o", "city", "Oslo").reference();
        makers.load();
        App app = host.app("Tools", Field.string("name"), Field.textArea("notes"), Field.number("qty", "integer"),
            Field.number("price", "double"), Field.number("weight", "float"), Field.bool("done"), Field.date("due"),
            Field.staticList("kind", "o=Oak|e=Elm"), Field.staticList("tags", "a=Ay|b=Bee").multiple(),
            Field.staticList("links", "x|y|z").multiple().relational(), Field.dbList("maker", makers.xclass().name()))
            .load();
        Map<String, Object> items = map("empty", map(),
            "one", map("data", map("name", "Öl", "qty", 1, "price", 0.1, "weight", 0.1, "done", true, "due",
                "2020-01-05", "kind", "o", "tags", List.of("a"), "links", List.of("x", "y", "z"), "maker", lyon),
                "doc", map("title", "The one")),
            "two", map("data", map("name", "öl", "notes", "5%", "qty", 2, "price", 7.5, "weight", 2, "done", false,
                "due", "2021-07-01", "kind", "e", "tags", List.of("a", "b"), "links", List.of("z"), "maker", oslo),
                "doc", map("hidden", true)));
        Map<String, Receiver> receivers = new LinkedHashMap<>();
        QUERIES.forEach(query -> receivers.put(query, new Receiver()));
        try {
            List<String> webhooks = Kit.together(QUERIES.size(), i -> admin.post(app.path("webhooks"), map("url",
                receivers.get(QUERIES.get(i)).url(), "query", QUERIES.get(i), "events", List.of("deleted"))).ok()
                .header("Location"));
            items.forEach((id, body) -> admin.put(app.item(id), body).ok());
            Map<String, List<String>> listed = new HashMap<>();
            QUERIES.forEach(query -> listed.put(query, admin.get(app.path("items"), "query", query).ids()));
            items.keySet().forEach(id -> admin.delete(app.item(id)).ok());
            // A second round, which shows that nothing more is coming of the first.
            items.forEach((id, body) -> admin.put(app.item("z" + id), body).ok());
            items.keySet().forEach(id -> admin.delete(app.item("z" + id)).ok());
            receivers.forEach((query, receiver) -> {
                List<String> expected = Stream.of("", "z")
                    .flatMap(prefix -> listed.get(query).stream().map(id -> "item.deleted " + prefix + id)).toList();
                assertFalse(expected.isEmpty(), query);
                Kit.await(() -> receiver.all.size() >= expected.size() || admin.get(app.path("webhooks")).ok().text()
                    .contains("\"active\":false"));
                assertEquals(expected, receiver.await(0), query);
            });
            webhooks.forEach(webhook -> admin.delete(webhook).ok());
        } finally {
            receivers.values().forEach(Receiver::close);
        }
    }
}
