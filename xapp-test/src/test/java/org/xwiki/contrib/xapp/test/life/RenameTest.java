package org.xwiki.contrib.xapp.test.life;

import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.OnTwoNodes;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** Renaming an item, and the references that follow it. */
class RenameTest {
    private final Host host = Host.shared();

    private final User root = host.superadmin();

    private static Response rename(User user, String item, String newId) {
        return user.post(item + "/rename", map("id", newId));
    }

    @OnEachDatabase
    void historyFilesRightsAndChildrenGoAlong(Database database) {
        User admin = database.host().superadmin();
        User stranger = database.host().user("Stranger");
        App app = database.host().app("Films", Field.string("name"));
        app.add(app.entry("a", "name", "One").attachment("f.txt", FilesTest.bytes("file")).translation("fr"));
        app.add(Page.at(app.space(), "a", "WebPreferences").hidden().deny("view", stranger));
        app.add(Page.at(app.space(), "a", "cut", "WebHome").object(app.xclass(), "name", "Cut"));
        app.entry("ab", "name", "Neighbour");
        app.load();
        admin.put(app.item("a"), map("name", "Two")).ok();

        JsonNode item = rename(admin, app.item("a"), "b.c d").ok().json();

        assertEquals("b.c d", item.get("id").asText());
        assertEquals(0, item.at("/doc/staleReferences").asInt(-1));
        assertEquals(Set.of("ab", "b.c d", "@" + app.space() + ".b\\.c d.cut.WebHome"),
            Set.copyOf(admin.get(app.path("items")).ids()));
        assertEquals(List.of("ab"), stranger.get(app.path("items")).ids());
        assertEquals("One", admin.get(app.item("b.c d"), "version", "1.1").data().get("name").asText());
        assertEquals("file", admin.get(app.path("items", "b.c d", "files", "f.txt")).ok().text());
        admin.put(app.item("b.c d"), item).expect(200);
        assertEquals(List.of(), Deleted.ids(admin, app.path()));
        assertEquals("1.1", admin.put(app.item("a"), map()).expect(201).json().at("/doc/version").asText());
    }

    @OnEachDatabase
    void everyKindOfReferenceFollows(Database database) {
        Host on = database.host();
        App makers = on.plainApp("Makers", Field.string("name"));
        String old = makers.entry("a|b", "name", "Zinc").reference();
        String other = makers.entry("other", "name", "Alder").reference();
        String type = makers.load().xclass().name();
        App shop = on.app("Shop", Field.dbList("one", type), Field.dbList("joined", type).multiple(),
            Field.dbList("rows", type).multiple().relational(), Field.of("page", "Page"),
            Field.dbList("named", type).with("idField", "doc.name"),
            Field.dbList("valued", type).with("idField", "name"), Field.string("text"));
        shop.entry("all", "one", "xwiki:" + old, "joined", List.of(other, old), "rows", List.of(old, other), "page",
            old, "named", "a|b", "valued", "Zinc", "text", old);
        shop.entry("none", "one", other, "joined", List.of(old + "c"));
        shop.load();

        String now = rename(on.superadmin(), makers.item("a|b"), "zinc").ok().json().at("/doc/reference").asText();

        assertEquals(json(map("one", now, "joined", List.of(other, now), "rows", List.of(now, other), "page", now,
            "named", "zinc", "valued", "Zinc", "text", old)), on.guest().get(shop.item("all")).data());
        assertEquals("1.1", on.guest().get(shop.item("none")).ok().json().at("/doc/version").asText());
    }

    @Test
    void referencesToChildrenAndFromThemFollow() {
        Defined tasks = Defined.create(host, "Tasks", "'fields': {'code': {'type': 'String', 'unique': true},"
            + " 'after': {'type': 'Reference', 'app': 'SELF', 'onDelete': 'restrict'}}");
        tasks.put(root, "epic", "{'code': 'E'}").ok();
        String child = tasks.put(root, "step", "{'data': {'after': {'item': 'epic'}}, 'under': 'epic'}").ok().json()
            .get("id").asText();
        tasks.put(root, "later", "{'after': {'item': '%s'}}", child).ok();

        rename(root, tasks.item("epic"), "saga").ok();

        assertEquals(tasks.page("saga"), tasks.stored("saga.step").get("after").asText());
        assertEquals(tasks.page("saga.step"), tasks.stored("later").get("after").asText());
        assertEquals(List.of(), tasks.violations());
        root.delete(tasks.item("saga")).error(409, "conflict", "in use");
        assertTrue(assertInvalid(tasks.post(root, "{'code': 'E'}"), "code unique").toString().contains("saga"));
    }

    @Test
    void aReferenceThatCannotFollowIsCountedOrUnderMustExistRefused() {
        User user = host.user("Renamer");
        Defined customers = Defined.create(host, "Customers", "'fields': {'name': {'type': 'String'}}");
        Defined tickets = Defined.create(host, "Tickets",
            "'fields': {'of': {'type': 'Reference', 'app': '%s', 'mustExist': true}}", customers);
        customers.put(user, "acme", "{}").ok();
        List.of("open", "readOnly", "secret").forEach(id -> tickets.put(root, id, "{'of': {'item': 'acme'}}").ok());
        tickets.deny("view", user, "secret");

        assertFalse(rename(user, customers.item("acme"), "b").error(409, "conflict", "may not view").toString()
            .contains("secret"));
        tickets.deny("edit", user, "readOnly");
        rename(user, customers.item("acme"), "b").error(409, "conflict", "stale", "readOnly");
        assertEquals(List.of("acme"), customers.ids());
        assertEquals(customers.page("acme"), tickets.stored("open").get("of").asText());

        tickets.define(root, "{'fields': {'of': {'mustExist': null}}}").ok();
        assertEquals(1, rename(user, customers.item("acme"), "b").ok().json().at("/doc/staleReferences").asInt());
        assertEquals(Stream.of("b", "acme", "acme").map(customers::page).toList(),
            root.get(tickets.path("items")).json().findValuesAsText("of"));
    }

    @OnEachDatabase
    void ofTwoRenamesAtOnceTheLoserChangesNothing(Database database) {
        App app = database.host().plainApp("Raced", Field.of("next", "Page"));
        IntStream.range(0, 5).forEach(round -> app.entry("holder" + round, "next", app.entry("a" + round).reference()));
        User first = app.load().host().superadmin();
        for (int i = 0; i < 5; i++) {
            String round = String.valueOf(i);
            List<Response> won = together(2, client -> rename(first, app.item("a" + round), "b" + round + client))
                .stream().filter(answer -> answer.status() == 200).toList();
            assertEquals(1, won.size());
            assertEquals(won.get(0).json().at("/doc/reference"),
                first.get(app.item("holder" + round)).data().get("next"));
        }
    }

    @Test
    void aRefusedRenameMovesNothing() {
        User user = host.user("Renamer");
        App app = host.app("Films", Field.string("name"));
        app.rights().allow("edit,delete", user);
        List.of("a", "taken", "parent").forEach(app::entry);
        app.entry("kept").deny("delete", user);
        app.entry("shared").object(app.xclass());
        app.add(Page.at(app.space(), "parent", "Secret").deny("view", user));
        app.add(Page.at(app.space(), "closed", "WebPreferences").deny("edit", user));
        app.add(Page.at(app.space(), "terminal"));
        List<String> before = root.get(app.load().path("items")).ids();

        rename(user, app.item("a"), "taken").error(409, "conflict", "taken");
        rename(user, app.item("a"), "terminal").error(409, "conflict", "taken");
        rename(user, app.item("a"), "closed").error(403, "forbidden");
        rename(user, app.item("kept"), "b").error(403, "forbidden");
        assertFalse(rename(user, app.item("parent"), "b").error(403, "forbidden").toString().contains("Secret"));
        rename(user, app.item("shared"), "b").error(409, "conflict", "more than this item");
        rename(user, app.item("missing"), "b").error(404, "not_found");
        rename(user, app.item("a"), "").error(400, "bad_request");
        for (String id : List.of("b^1", "WebPreferences", "x".repeat(800), "@" + app.space() + ".a.b.WebHome")) {
            assertTrue(rename(root, app.item("a"), id).error(422, "invalid").get("fields").has("@id"), id);
        }
        rename(root, app.item("parent"), "@" + app.space() + ".flat").error(422, "invalid", "nested");

        assertEquals(before, root.get(app.path("items")).ids());
        assertEquals("a", rename(user, app.item("a"), "a").ok().json().get("id").asText());
    }

    @Test
    void whoeverMayDeleteAnItemCanMoveItWithItsRights() {
        User user = host.user("Owner");
        App app = host.app("Films", Field.string("name"));
        List.of("a", "series").forEach(id -> user.put(app.load().item(id), map()).ok());
        host.load(Page.at(app.space(), "a", "WebPreferences").hidden().allow("view,edit", user));

        assertEquals("@" + app.space() + ".series.a.WebHome", user.velocity("$services.xapp.getApp('%1$s')"
            .concat(".renameItem('a', '@%1$s.series.a.WebHome').id").formatted(app.id())));
        assertEquals(List.of("series"), host.guest().get(app.path("items")).ids());
    }

    @Test
    void aTerminalPageTakesTheItemsUnderIt() {
        App app = host.plainApp("Boards", Field.string("name")).load();
        root.put(app.item("a"), map()).ok();
        root.put(app.item("card"), map("data", map(), "under", "a")).ok();

        rename(root, app.item("a"), "b").ok();

        assertEquals(List.of("b", "@" + app.space() + ".b.card"), root.get(app.path("items")).ids());
    }

    @OnTwoNodes
    void noWriteOnAnotherNodeIsLost(Database database) {
        App app = database.host().plainApp("Busy", Field.number("count"));
        app.entry("n0", "count", 0);
        User first = app.load().host().superadmin();
        User second = first.on(first.host().secondNode());
        AtomicInteger name = new AtomicInteger();

        int added = together(3, client -> {
            int count = 0;
            while (name.get() < 8) {
                int now = name.get();
                if (client > 0) {
                    count += second.patch(app.item("n" + now), map("add", map("count", 1))).status() == 200 ? 1 : 0;
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                } else if (rename(first, app.item("n" + now), "n" + (now + 1)).status() != 409) {
                    name.incrementAndGet();
                }
            }
            return count;
        }).stream().mapToInt(Integer::intValue).sum();

        Response items = first.get(app.path("items"));
        assertEquals(List.of("n8"), items.ids());
        assertEquals(added, items.json().at("/0/data/count").asInt());
    }
}
