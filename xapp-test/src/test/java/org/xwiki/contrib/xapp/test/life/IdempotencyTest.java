package org.xwiki.contrib.xapp.test.life;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.index.Site;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.OnTwoNodes;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** A creation that is sent again under its Idempotency-Key. */
class IdempotencyTest {
    private static final String FIELDS = "'fields': {'name': {'type': 'String', 'unique': true},"
        + " 'qty': {'type': 'Number'}, 'n': {'type': 'Number', 'sequence': true}}";

    private static final String PATTERN = ", 'itemId': 'T-{n}'";

    @TempDir
    private Path folder;

    private static Response post(User user, Defined app, String key, String json) {
        return user.request("POST", app.path("items")).header("Idempotency-Key", key).body(quoted(json)).send();
    }

    private static String id(Response answer) {
        return answer.expect(201).json().get("id").asText();
    }

    @OnEachDatabase
    void aRepeatGivesTheSameItem(Database database) {
        Host host = database.host();
        User user = host.user("Writer");
        for (String pattern : List.of("", PATTERN)) {
            Defined app = Defined.create(host, "Once", FIELDS + pattern);
            String id = id(post(user, app, "k", "{'name': 'a', 'qty': 1}"));
            app.put(user, id, "{'qty': 2}").ok();

            Response repeat = post(user, app, "k", "{'qty': 1,  'name': 'a'}");
            assertEquals(id, id(repeat));
            assertEquals(2, repeat.data().get("qty").asInt());
            assertInvalid(post(user, app, "k", "{'name': 'b'}"), "@key value");
            assertEquals(List.of(id), app.ids());

            assertInvalid(post(user, app, "refused", "{'qty': 'x'}"), "qty type");
            assertNotEquals(id, id(post(user, app, "refused", "{'qty': 1}")));
            assertNotEquals(id, id(post(host.superadmin(), app, "k", "{}")));
            post(user, app, "k".repeat(256), "{}").error(400, "bad_request", "Idempotency-Key");

            id(post(user, app, "deleted", "{}"));
            user.delete(app.item(id(post(user, app, "deleted", "{}")))).ok();
            post(user, app, "deleted", "{}").error(409, "conflict", "deleted");
            app.deny("view", user, id);
            post(user, app, "k", "{'name': 'a', 'qty': 1}").error(403, "forbidden");
            assertEquals(3, app.ids().size());
        }
    }

    @OnEachDatabase
    void aRepeatFindsItsItemAfterARenameOrARestoreAndTakesNoOtherForIt(Database database) {
        User root = database.host().superadmin();
        for (String pattern : List.of("", PATTERN)) {
            Defined app = Defined.create(database.host(), "Once", FIELDS + pattern);
            String id = id(post(root, app, "k", "{}"));
            root.post(app.item(id) + "/rename", Kit.map("id", "moved")).ok();
            assertEquals("moved", id(post(root, app, "k", "{}")));
            assertInvalid(post(root, app, "k", "{'data': {}, 'under': 'moved'}"), "@key value");
            root.delete(app.item("moved")).ok();
            Deleted.restore(root, app.path(), "moved").ok();
            assertEquals("moved", id(post(root, app, "k", "{}")));

            String reused = id(post(root, app, "other", "{}"));
            root.delete(app.item(reused)).ok();
            app.put(root, reused, "{}").expect(201);
            post(root, app, "other", "{}").error(409, "conflict", "deleted");
            assertEquals(Set.of("moved", reused), Set.copyOf(app.ids()));
        }
    }

    @OnTwoNodes
    void repeatsAtOnceOnTwoNodesMakeOneItem(Database database) {
        try (Site site = Site.on(database, folder)) {
            List<Defined> apps = Stream.of("", PATTERN).map(pattern -> Defined.create(site.host(), "Once",
                FIELDS + pattern)).toList();
            User first = site.host().superadmin();
            List<User> nodes = List.of(first, first.on(site.host().secondNode()));
            for (Defined app : apps) {
                Kit.await(() -> nodes.get(1).get(app.path("definition")).text().contains("sequence"));
                for (int round = 0; round < 10; round++) {
                    String key = "k" + round;
                    String body = round % 2 == 0 ? "{}" : "{'name': '" + key + "'}";
                    assertEquals(1, Set.copyOf(together(4, client -> id(post(nodes.get(client % 2), app, key, body))))
                        .size());
                }
                assertEquals(10, app.ids().size());
            }
        }
    }

    @Test
    void aKeyIsFreeAfterADayAndAGeneratedIdNeedsNoTable() {
        try (Site site = Site.on(Database.HSQLDB, folder)) {
            User user = site.host().superadmin();
            Defined plain = new Defined(site.host(), site.host().app("Plain", Field.string("name")).load().id());
            String first = id(post(user, plain, "k", "{}"));
            assertTrue(site.host().isXWiki() || !site.hasTable("xapp_"));
            Defined named = Defined.create(site.host(), "Named", FIELDS + PATTERN);
            id(post(user, named, "k", "{}"));

            site.sql("update xwikidoc set xwd_creation_date = timestamp '2020-01-01 00:00:00' where xwd_fullname in ('"
                + plain.page(first) + "', '" + named.page("T-1") + "')");
            site.sql("update xapp_keys set xk_time = 0");

            for (Defined app : List.of(plain, named)) {
                assertEquals(id(post(user, app, "k", "{'name': 'b'}")), id(post(user, app, "k", "{'name': 'b'}")));
                assertEquals(2, app.ids().size());
            }
        }
    }
}
