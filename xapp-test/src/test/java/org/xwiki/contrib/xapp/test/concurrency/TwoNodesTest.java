package org.xwiki.contrib.xapp.test.concurrency;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnTwoNodes;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** Clients of two nodes on one database write at once, and nothing that was acknowledged is lost. */
class TwoNodesTest {
    private static final int CLIENTS = 8;

    private static final int INCREMENTS = 200;

    private App app;

    /** One user, on the first node and on the second. */
    private List<User> nodes;

    private void makeApp(Database database, Field... fields) {
        Host host = database.host();
        Host second = host.secondNode();
        User user = host.user("Writer");
        app = host.plainApp("Shared", fields);
        app.rights().allow("edit,delete", user);
        app.entry("a", fields[0].name(), 0);
        app.load();
        nodes = List.of(user, user.on(second));
    }

    /** Lists read the database, where a single item may come from a node's cache. */
    private JsonNode stored(String id) {
        Response list = nodes.get(0).get(app.path("items")).ok();
        return list.json().path(list.ids().indexOf(id));
    }

    private void increment(int refusal, BiFunction<User, Response, Response> store) {
        List<List<String>> acknowledged = together(CLIENTS, client -> IntStream.range(0, INCREMENTS / CLIENTS)
            .mapToObj(i -> incrementOnce(nodes.get(client % 2), refusal, store)).toList());

        assertEquals(INCREMENTS, stored("a").at("/data/count").asInt());
        assertEquals(INCREMENTS + 1 + ".1", stored("a").at("/doc/version").asText());
        assertEquals(INCREMENTS, acknowledged.stream().flatMap(List::stream).distinct().count());
    }

    private String incrementOnce(User user, int refusal, BiFunction<User, Response, Response> store) {
        // Each refusal stands for another's success, except the one that tells a node of a stale cache.
        for (int attempt = 0; attempt < 2 * INCREMENTS; attempt++) {
            Response answer = store.apply(user, user.get(app.item("a")).ok());
            if (answer.status() == 200) {
                return answer.json().at("/doc/version").asText();
            }
            answer.expect(refusal);
        }
        throw new AssertionError("An increment was refused for ever");
    }

    private static int count(Response item) {
        return item.data().get("count").asInt();
    }

    @OnTwoNodes
    void incrementsGuardedByWasAllCount(Database database) {
        makeApp(database, Field.number("count"));
        increment(409, (user, seen) -> user.patch(app.item("a"),
            map("data", map("count", count(seen) + 1), "was", map("count", count(seen)))));
    }

    @OnTwoNodes
    void incrementsGuardedByIfMatchAllCount(Database database) {
        makeApp(database, Field.number("count"));
        increment(412, (user, seen) -> user.request("PATCH", app.item("a")).header("If-Match", seen.header("ETag"))
            .body(map("count", count(seen) + 1)).send());
    }

    @OnTwoNodes
    void writersOfDifferentFieldsLoseNone(Database database) {
        int rounds = 30;
        makeApp(database, Field.number("f0"), Field.number("f1"));
        for (int round = 1; round <= rounds; round++) {
            int value = round;
            together(2, node -> nodes.get(node).patch(app.item("a"), map("f" + node, value)).ok());
            assertEquals(List.of(value, value), List.of(stored("a").at("/data/f0").asInt(),
                stored("a").at("/data/f1").asInt()));
        }
        assertEquals(2 * rounds + 1 + ".1", stored("a").at("/doc/version").asText());
    }

    @OnTwoNodes
    void aWriteIsJudgedByTheDatabaseAndNotByANodesCache(Database database) {
        makeApp(database, Field.number("count"));
        User first = nodes.get(0);
        User second = nodes.get(1);
        second.get(app.item("a")).ok();

        // The second node last saw 0, to which this would be no change.
        first.patch(app.item("a"), map("count", 1)).ok();
        second.patch(app.item("a"), map("count", 0)).ok();
        assertEquals(0, stored("a").at("/data/count").asInt());

        String tag = first.patch(app.item("a"), map("count", 2)).ok().header("ETag");
        second.request("PATCH", app.item("a")).header("If-Match", tag).body(map("count", 3)).send().ok();

        second.get(app.item("b"), "existing", true).expect(404);
        first.put(app.item("b"), map("count", 1)).expect(201);
        second.delete(app.item("b")).ok();
    }

    @OnTwoNodes
    void ofADeleteARevertAndAStoreWithOneTagExactlyOneWins(Database database) {
        makeApp(database, Field.number("count"));
        for (int round = 0; round < 12; round++) {
            String id = "r" + round;
            nodes.get(0).put(app.item(id), map("count", 1)).expect(201);
            String tag = nodes.get(0).patch(app.item(id), map("count", 2)).ok().header("ETag");
            boolean deletes = round % 2 == 0;
            List<Integer> statuses = together(2, node -> (node == 0
                ? nodes.get(0).request("PATCH", app.item(id)).body(map("count", 3))
                : deletes ? nodes.get(1).request("DELETE", app.item(id))
                    : nodes.get(1).request("POST", app.path("items", id, "revert")).body(map("version", "1.1")))
                .header("If-Match", tag).send().status());

            assertTrue(List.of(List.of(200, 412), List.of(deletes ? 404 : 412, 200)).contains(statuses),
                statuses::toString);
            assertEquals(statuses.get(0) == 200 ? "3" : deletes ? "" : "1", stored(id).at("/data/count").asText());
        }
    }

    @OnTwoNodes
    void oneOfTwoNodesThatCreateTheSameIdWins(Database database) {
        makeApp(database, Field.number("node"));
        for (int round = 0; round < 8; round++) {
            String id = "r" + round;
            List<Integer> statuses = together(2, node -> nodes.get(node).request("PUT", app.item(id))
                .header("If-None-Match", "*").body(map("node", node)).send().status());

            assertEquals(List.of(201, 412), statuses.stream().sorted().toList());
            assertEquals(String.valueOf(statuses.indexOf(201)), stored(id).at("/data/node").asText());
        }
    }

    @OnTwoNodes
    void noAddIsLostAndNoneNeedsARetry(Database database) {
        makeApp(database, Field.number("count"));

        together(CLIENTS, client -> IntStream.range(0, INCREMENTS / CLIENTS)
            .mapToObj(i -> nodes.get(client % 2).patch(app.item("a"), map("add", map("count", 1))).expect(200))
            .toList());

        assertEquals(INCREMENTS, stored("a").at("/data/count").asInt());
    }
}
