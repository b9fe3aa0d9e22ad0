package org.xwiki.contrib.xapp.test.life;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/**
 * Holds random sequences of store, attach, rename, delete and restore to a model. {@code -Dxapp.seed} picks others.
 * Everything that the owner makes secret is hidden from the stranger, who otherwise has the same rights.
 */
class WholeLifeTest {
    private static final long SEED = Long.getLong("xapp.seed", 1);

    private static final int STEPS = Integer.getInteger("xapp.rounds", 150);

    private static final List<String> IDS = List.of("a", "b", "c.d", "é f", "G", "g");

    private final Random random = new Random(SEED);

    private final Map<String, Model> live = new TreeMap<>();

    /** Newest first. */
    private final List<Binned> trash = new ArrayList<>();

    private final Set<String> done = new HashSet<>();

    private App app;

    private User owner;

    private User stranger;

    private static final class Model {
        private final List<Integer> quantities = new ArrayList<>();

        private final Map<String, String> files = new TreeMap<>();

        private String next = "";

        private boolean secret;
    }

    private record Binned(String id, Model item, User deleter, String trashId) {
    }

    @OnEachDatabase
    void nothingIsLostOrShown(Database database) {
        Host host = database.host();
        owner = host.user("Owner");
        stranger = host.user("Stranger");
        app = host.app("Life", Field.number("qty"), Field.of("next", "Page"));
        app.rights().allow("edit,delete", owner, stranger);
        app.load();
        for (int step = 0; step < STEPS; step++) {
            String id = pick(IDS);
            User user = random.nextInt(3) == 0 ? stranger : owner;
            switch (live.containsKey(id) ? random.nextInt(7) : random.nextInt(2) * 6) {
                case 0, 1 -> store(user, id, step);
                case 2, 3 -> attach(user, id, step);
                case 4 -> rename(user, id, pick(IDS));
                case 5 -> delete(user, id);
                default -> restore(user);
            }
            assertLists();
        }
        live.forEach(this::assertWhole);
        assertEquals(Set.of("store", "secret", "attach", "rename", "delete", "restore", "refused"), done);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String page(String id) {
        return Page.at(app.space(), id, "WebHome").reference();
    }

    private boolean sees(User user, String id) {
        return user == owner || !live.containsKey(id) || !live.get(id).secret;
    }

    /** Checks an answer against the refusal that is due, if any, and tells whether the step was taken. */
    private boolean taken(String step, Response answer, int refusal) {
        done.add(refusal == 0 ? step : "refused");
        return (refusal == 0 ? answer.ok() : answer.expect(refusal)).status() < 300;
    }

    private void store(User user, String id, int qty) {
        String next = page(pick(IDS));
        if (!live.containsKey(id) && random.nextInt(3) == 0) {
            app.entry(id, "qty", qty, "next", next).deny("view", stranger);
            app.load();
            live.computeIfAbsent(id, any -> new Model()).secret = true;
            done.add("secret");
        } else if (!taken("store", user.put(app.item(id), map("qty", qty, "next", next)), sees(user, id) ? 0 : 403)) {
            return;
        }
        Model item = live.computeIfAbsent(id, any -> new Model());
        item.quantities.add(0, qty);
        item.next = next;
    }

    private void attach(User user, String id, int step) {
        String name = pick(List.of("a.txt", "a", "ü 1.png"));
        String path = app.path("items", id, "files", name);
        Map<String, String> files = live.get(id).files;
        int refusal = sees(user, id) ? 0 : 403;
        if (files.containsKey(name) && random.nextBoolean()) {
            files.keySet().removeIf(each -> each.equals(name) && taken("attach", user.delete(path), refusal));
        } else if (taken("attach", user.put(path, FilesTest.bytes("At " + step)), refusal)) {
            files.put(name, "At " + step);
        }
    }

    private void rename(User user, String id, String to) {
        int refusal = !sees(user, id) || !sees(user, to) ? 403 : live.containsKey(to) && !to.equals(id) ? 409 : 0;
        if (taken("rename", user.post(app.item(id) + "/rename", map("id", to)), refusal)) {
            live.put(to, live.remove(id));
            live.forEach((each, item) -> item.next = item.next.equals(page(id)) && sees(user, each) ? page(to)
                : item.next);
            assertWhole(to, live.get(to));
        }
    }

    private void delete(User user, String id) {
        if (taken("delete", user.delete(app.item(id)), sees(user, id) ? 0 : 403)) {
            String trashId = Deleted.trashId(app.host().superadmin(), app.path(), id);
            trash.add(0, new Binned(id, live.remove(id), user, trashId));
        }
    }

    private void restore(User user) {
        if (!trash.isEmpty()) {
            Binned entry = pick(trash);
            int refusal = entry.deleter() != user || !sees(user, entry.id()) ? 404
                : live.containsKey(entry.id()) ? 409 : 0;
            if (taken("restore", user.post(app.path("trash", entry.trashId(), "restore"), map()), refusal)) {
                trash.remove(entry);
                live.put(entry.id(), entry.item());
                assertWhole(entry.id(), entry.item());
            }
        }
    }

    private void assertLists() {
        for (User user : List.of(owner, stranger)) {
            Map<String, Object> expected = new TreeMap<>();
            live.entrySet().stream().filter(each -> sees(user, each.getKey())).forEach(each -> expected.put(
                each.getKey(), List.of(each.getValue().quantities.get(0), each.getValue().next,
                    List.copyOf(each.getValue().files.keySet()))));
            Map<String, Object> listed = new TreeMap<>();
            user.get(app.path("items"), "properties", "qty,next,doc.files").ok().json().forEach(item -> listed.put(
                item.get("id").asText(), List.of(item.at("/data/qty").asInt(), item.at("/data/next").asText(),
                    item.at("/doc/files").findValuesAsText("name"))));
            assertEquals(expected, listed);
            assertEquals(trash.stream().filter(entry -> entry.deleter() == user && sees(user, entry.id()))
                .map(Binned::trashId).toList(),
                user.get(app.path("trash"), "limit", 1000).ok().json().findValuesAsText("trashId"));
        }
    }

    private void assertWhole(String id, Model item) {
        assertEquals(item.quantities, owner.get(app.path("items", id, "history"), "limit", 1000).ok().json()
            .findValues("qty").stream().map(change -> change.get("to").asInt()).toList());
        item.files.forEach((name, text) ->
            assertEquals(text, owner.get(app.path("items", id, "files", name)).ok().text()));
    }
}
