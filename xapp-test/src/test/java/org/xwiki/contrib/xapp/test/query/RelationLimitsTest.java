package org.xwiki.contrib.xapp.test.query;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** A query across apps, or one that works in memory, runs at its limit and is refused past it. */
class RelationLimitsTest {
    private App app;

    private void makeApp(Host host) {
        String space = Kit.unique("Chain");
        app = host.appIn(space, Field.string("name"), Field.number("qty"), Field.date("due"),
            Field.dbList("boss", App.classIn(space)));
    }

    private String page(String name) {
        return app.space() + "." + name + ".WebHome";
    }

    private Response ask(Object... options) {
        return app.host().guest().post(app.path("query"), Kit.map(options));
    }

    private static String times(int count, String condition) {
        return String.join(" and ", Collections.nCopies(count, condition));
    }

    @OnEachDatabase
    void twelveStepsAreFollowedAndNoMore(Database database) {
        makeApp(database.host());
        app.entry("a", "qty", 1, "boss", page("a"));
        app.load();
        String reverse = "boss@" + app.id();
        for (String query : List.of(times(12, "boss.qty = 1"), times(4, "boss.boss.boss.qty = 1"),
            times(6, reverse + " some (boss some ())"), times(12, "count(" + reverse + ") = 1"))) {
            assertEquals(List.of("a"), ask("query", query).ids(), query);
            assertTrue(ask("query", query + " and boss.qty > 0")
                .error(400, "bad_request", "12", "xapp.limit.queryRelations").has("position"));
        }
        String eleven = times(11, "boss.qty = 1");
        assertEquals(List.of("a"), ask("query", eleven, "order", "boss.name, boss.qty, boss.due").ids());
        ask("query", eleven, "order", "boss.boss.name").error(400, "bad_request", "xapp.limit.queryRelations");
    }

    @Test
    void onlyVisibleItemsCountTowardsTheWorkInMemory() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.limit.scannedItems", "5"))) {
            User reader = host.user("Reader");
            makeApp(host);
            for (int i = 0; i < 12; i++) {
                Page page = app.entry("e" + i, "name", "É" + i, "qty", i, "due", Instant.EPOCH, "boss", page("e" + i));
                if (i >= 5) {
                    page.deny("view", reader);
                }
            }
            app.load();
            for (Map<String, Object> options : List.of(Kit.map("search", "e", "ignoreAccents", true),
                Kit.map("query", "name contains 'e'", "ignoreAccents", true),
                Kit.map("query", "boss.name contains 'e'", "ignoreAccents", true),
                Kit.map("query", "boss:label startsWith 'e'"), Kit.map("order", "name:natural"),
                Kit.map("order", "due:month"), Kit.map("order", "boss:label"),
                Kit.map("expand", "boss@" + app.id()))) {
                assertEquals(List.of("e0", "e1", "e2", "e3", "e4"), reader.post(app.path("query"), options).ids());
                host.guest().post(app.path("query"), options).error(400, "bad_request", "5", "xapp.limit.scannedItems");
            }
            reader.get(app.path("export"), "labels", true).ok();
            host.guest().get(app.path("export"), "labels", true).error(400, "bad_request", "xapp.limit.scannedItems");

            assertEquals(5, ask("query", "qty < 5 and name contains 'e'", "ignoreAccents", true).ids().size());
            assertEquals(5, ask("query", "qty < 5", "order", "name:natural").ids().size());
            ask("query", "qty < 6", "order", "name:natural").error(400, "bad_request", "xapp.limit.scannedItems");
            assertEquals(12, ask("order", "boss.name", "expand", "boss", "labels", true).ids().size());
        }
    }

    @Test
    void aLimitChoosesAmongThirtyTimesAsManyGroups() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.limit.groups", "2"))) {
            makeApp(host);
            IntStream.rangeClosed(0, 60).forEach(i -> app.entry("e" + i, "qty", i));
            String path = app.load().path("aggregate");
            assertEquals(List.of("60", "59"), host.guest().get(path, "query", "qty > 0", "groupBy", "qty", "order",
                "qty desc", "limit", 2).ok().json().findValuesAsText("qty"));
            host.guest().get(path, "groupBy", "qty", "limit", 2).error(400, "bad_request", "xapp.limit.groups");
            host.guest().get(path, "query", "qty > 0", "groupBy", "qty", "limit", 3)
                .error(400, "bad_request", "xapp.limit.groups");
        }
    }

    @OnEachDatabase
    void aReverseRelationExpandsToItsFirstFiftyVisibleItems(Database database) {
        User reader = database.host().user("Reader");
        makeApp(database.host());
        Stream.of("a", "b", "c").forEach(app::entry);
        IntStream.range(100, 160).forEach(i -> app.entry("e" + i, "boss", page("a")));
        app.entry("e101", "boss", page("a")).deny("view", reader);
        app.entry("z", "boss", page("b"));
        String reverse = "boss@" + app.load().id();
        JsonNode items = reader.get(app.path("items"), "expand", reverse, "limit", 3).ok().json();
        assertEquals(List.of(IntStream.rangeClosed(100, 150).filter(i -> i != 101).mapToObj(i -> "e" + i).toList(),
            List.of("z"), List.of()),
            items.valueStream().map(item -> item.at("/expanded/" + reverse).findValuesAsText("id")).toList());
        assertEquals(List.of("a"), reader.get(app.path("items"), "query", "count(" + reverse + ") = 59").ids());
    }
}
