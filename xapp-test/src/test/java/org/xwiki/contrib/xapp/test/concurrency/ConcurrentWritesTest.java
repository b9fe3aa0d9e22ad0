package org.xwiki.contrib.xapp.test.concurrency;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** Eight clients write at once, and nothing that was acknowledged is lost. */
class ConcurrentWritesTest {
    private static final int CLIENTS = 8;

    @OnEachDatabase
    void twoHundredIncrementsReachTwoHundred(Database database) {
        App app = database.host().app("Counter", Field.number("count"));
        app.entry("a", "count", 0);
        app.load();
        List<User> users = users(app);
        together(CLIENTS, client -> {
            User user = users.get(client);
            for (int done = 0; done < 200 / CLIENTS;) {
                int seen = user.get(app.item("a")).data().get("count").asInt();
                Response answer =
                    user.patch(app.item("a"), map("data", map("count", seen + 1), "was", map("count", seen)));
                if (answer.status() == 200) {
                    done++;
                } else {
                    answer.error(409, "conflict");
                }
            }
            return null;
        });
        Response item = users.get(0).get(app.item("a"));
        assertEquals(200, item.data().get("count").asInt());
        assertEquals("201.1", item.json().at("/doc/version").asText());
    }

    @OnEachDatabase
    void writersOfDifferentFieldsLoseNone(Database database) {
        int rounds = 10;
        App app = database.host().app("Fields",
            IntStream.range(0, CLIENTS).mapToObj(i -> Field.number("f" + i)).toArray(Field[]::new));
        app.entry("a");
        app.load();
        List<User> users = users(app);
        together(CLIENTS, client -> {
            // A write that was lost would make the next one's "was" fail.
            String field = "f" + client;
            for (int i = 1; i <= rounds; i++) {
                users.get(client).patch(app.item("a"),
                    map("data", map(field, i), "was", map(field, i == 1 ? null : i - 1))).expect(200);
            }
            return null;
        });
        JsonNode data = users.get(0).get(app.item("a")).data();
        IntStream.range(0, CLIENTS).forEach(i -> assertEquals(rounds, data.get("f" + i).asInt(), data::toString));
    }

    @OnEachDatabase
    void oneOfThoseWhoCreateTheSameIdWins(Database database) {
        App app = database.host().app("Race", Field.number("client")).load();
        List<User> users = users(app);
        for (String id : List.of("a", "b", "c")) {
            List<Integer> statuses = together(CLIENTS, client -> users.get(client).request("PUT", app.item(id))
                .header("If-None-Match", "*").body(map("client", client)).send().status());
            assertEquals(List.of(201, 412, 412, 412, 412, 412, 412, 412), statuses.stream().sorted().toList());
            JsonNode item = users.get(0).get(app.item(id)).ok().json();
            int winner = statuses.indexOf(201);
            assertEquals(winner, item.at("/data/client").asInt());
            assertEquals(users.get(winner).reference(), item.at("/doc/creator").asText());
            assertEquals("1.1", item.at("/doc/version").asText());
        }
    }

    @OnEachDatabase
    void theFirstEntriesOfAnEmptyAppAllSucceed(Database database) {
        Host host = database.host();
        // The last app's entry space does not exist until its first entry does.
        XClass apart = XClass.of(Kit.unique("Apart") + "Code.ThingClass", Field.number("client"));
        host.load(Page.defining(apart));
        User user = host.user("Writer");
        for (String app : List.of(host.app("Nested", Field.number("client")).load().id(),
            host.plainApp("Flat", Field.number("client")).load().id(), apart.name())) {
            List<String> ids = together(CLIENTS, client -> (client % 2 == 0
                ? user.post(Kit.path(app, "items"), map("client", client))
                : user.put(Kit.path(app, "items", "e" + client), map("client", client)))
                .expect(201).json().get("id").asText());
            assertEquals(ids, user.get(Kit.path(app, "items"), "order", "client").ids());
        }
    }

    private static List<User> users(App app) {
        return Stream.generate(() -> app.host().user("Writer")).limit(CLIENTS).toList();
    }
}
