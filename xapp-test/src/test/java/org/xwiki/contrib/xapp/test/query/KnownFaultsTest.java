package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Listings that other systems got wrong. */
class KnownFaultsTest {
    private static App app(Database database, Field tags) {
        return database.host().app("Faults", Field.string("name"), Field.number("qty"), tags);
    }

    private static App app(Database database) {
        return app(database, storages().get(0));
    }

    private static List<Field> storages() {
        Field tags = Field.staticList("tags", "oak|elm").multiple();
        return List.of(tags, tags.relational());
    }

    private static List<String> ids(App app, String query) {
        return app.host().guest().get(app.path("items"), "query", query).ids();
    }

    @OnEachDatabase
    void notMatchesWhatWasNeverSet(Database database) {
        for (Field tags : storages()) {
            App app = app(database, tags);
            app.entry("a", "tags", List.of("oak"));
            app.entry("b", "tags", List.of("elm"));
            Page unset = app.entry("c");
            Rows.remove(app.load(), "tags", List.of(unset.reference()));
            assertEquals(List.of("b", "c"), ids(app, "not (tags has 'oak')"));
            assertEquals(List.of("b", "c"), ids(app, "tags not has 'oak'"));
            assertEquals(List.of("a", "b", "c"), ids(app, "qty != 1 and not (qty > 1 or name contains 'x')"));
        }
    }

    @OnEachDatabase
    void anEmptyTextAndAMissingRowAreBothEmpty(Database database) {
        App app = app(database);
        app.entry("a", "name", "");
        Page unset = app.entry("b");
        app.entry("c", "name", "k");
        app.entry("d", "name", " ");
        Rows.remove(app.load(), "name", List.of(unset.reference()));
        for (String query : List.of("name is empty", "name = ''", "name = null", "{\"name\": null}", "name in ('')")) {
            assertEquals(List.of("a", "b"), ids(app, query), query);
        }
        assertEquals(List.of("c", "d"), ids(app, "name is not empty"));
    }

    @OnEachDatabase
    void wildcardsAreOrdinaryCharacters(Database database) {
        App app = app(database);
        List<String> names = List.of("7%", "70", "p_q", "pxq", "a\\b", "a!b");
        names.forEach(name -> app.entry("e" + names.indexOf(name), "name", name));
        app.load();
        Map.of("%", "e0", "_", "e2", "\\", "e4", "!", "e5").forEach((part, id) -> {
            assertEquals(List.of(id), ids(app, "name contains '" + part + "'"));
            assertEquals(List.of(id), app.host().guest().get(app.path("items"), "search", part).ids());
        });
    }

    @OnEachDatabase
    void equalValuesAreEachOnOnePage(Database database) {
        App app = app(database);
        List<String> expected = IntStream.range(10, 41).mapToObj(i -> "e" + i).toList();
        expected.forEach(id -> app.entry(id, "qty", 7));
        User guest = app.load().host().guest();
        List<String> byOffset = new ArrayList<>();
        for (int offset = 0; offset < 31; offset += 4) {
            byOffset.addAll(guest.get(app.path("items"), "order", "qty", "limit", 4, "offset", offset).ids());
        }
        assertEquals(expected, byOffset);
        assertEquals(expected, Paging.follow(guest, guest.get(app.path("items"), "order", "qty desc", "limit", 4)));
    }

    @OnEachDatabase
    void anItemWithTwoMatchingMembersIsOneRow(Database database) {
        for (Field tags : storages()) {
            App app = app(database, tags);
            app.entry("a", "tags", List.of("oak", "elm"));
            User guest = app.load().host().guest();
            String query = "tags hasAny ('oak', 'elm')";
            assertEquals(List.of("a"), ids(app, query));
            assertEquals("1", guest.get(app.path("items"), "query", query, "total", true, "limit", 0).ok()
                .header("X-Total-Count"));
        }
    }

    @OnEachDatabase
    void deniedItemsAreInNoPageTotalOrAggregate(Database database) {
        App app = app(database);
        User reader = app.host().user("Reader");
        app.entry("a", "qty", 1).deny("view", reader);
        app.entry("b", "qty", 2);
        app.entry("c", "qty", 4, "name", "secret");
        app.add(Page.at(app.space(), "c", "WebPreferences")).deny("view", reader);
        app.entry("d", "qty", 8);
        app.entry("e", "qty", 16);
        app.load();
        Response first = reader.get(app.path("items"), "limit", 2, "total", true);
        assertEquals(List.of("b", "d"), first.ids());
        assertEquals("3", first.header("X-Total-Count"));
        assertEquals(Kit.json("[{\"count\": 3, \"sum(qty)\": 26}]"),
            reader.get(app.path("aggregate"), "select", "count,sum(qty)").ok().json());

        for (String query : List.of("qty = 1", "name = 'secret'")) {
            assertEquals("0", reader.get(app.path("items"), "query", query, "total", true, "limit", 0).ok()
                .header("X-Total-Count"));
            assertEquals(Kit.json("[]"), reader.get(app.path("aggregate"), "query", query, "groupBy", "name").json());
            assertEquals(1, ids(app, query).size());
        }
    }

    @OnEachDatabase
    void hasMatchesWholeMembers(Database database) {
        for (Field tags : storages()) {
            App app = app(database, tags);
            app.entry("a", "tags", List.of("art"));
            app.entry("b", "tags", List.of("cart"));
            app.entry("c", "tags", List.of("art", "salt, fine"));
            app.load();
            assertEquals(List.of("a", "c"), ids(app, "tags has 'art'"));
            assertEquals(List.of(), ids(app, "tags has 'salt'"));
            Response salted = app.host().guest().get(app.path("items"), "query", "tags has 'salt, fine'");
            assertEquals(List.of("c"), salted.ids());
            assertEquals(Kit.json(List.of("art", "salt, fine")), salted.json().at("/0/data/tags"));
        }
    }
}
