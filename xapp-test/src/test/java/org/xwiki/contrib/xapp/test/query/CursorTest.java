package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Cursors survive changes, and give away nothing. */
class CursorTest {
    private static final String CURSOR = "X-Next-Cursor";

    @OnEachDatabase
    void nothingIsRepeatedOrSkippedWhileOthersInsertAndDelete(Database database) {
        App app = database.host().app("Busy", Field.number("qty"), Field.string("name"));
        List<String> steady = IntStream.range(0, 30).mapToObj(i -> "s" + i).toList();
        steady.forEach(id -> app.entry(id, "qty", id.endsWith("3") ? null : id.hashCode() % 5, "name", "kept"));
        User admin = app.load().host().superadmin();
        CountDownLatch writing = new CountDownLatch(2);
        Kit.together(3, thread -> {
            if (thread < 2) {
                try {
                    churn(app, thread);
                } finally {
                    writing.countDown();
                }
                return null;
            }
            do {
                List<String> seen = new ArrayList<>();
                Response page = admin.get(app.path("items"), "order", "qty desc", "limit", 4);
                for (; page.next() != null; page = admin.get(page.next())) {
                    assertEquals(4, page.ids().size());
                    page.json().forEach(item -> assertEquals("kept", item.at("/data/name").asText()));
                    seen.addAll(page.ids());
                }
                seen.addAll(page.ids());
                assertEquals(Set.copyOf(seen).size(), seen.size(), seen::toString);
                assertTrue(seen.containsAll(steady), seen::toString);
            } while (writing.getCount() > 0);
            return null;
        });
    }

    private static void churn(App app, int thread) {
        User admin = app.host().superadmin();
        for (int i = 0; i < 20; i++) {
            admin.put(app.item("t" + thread + "n" + i), Kit.map("qty", i % 6 == 5 ? null : i % 6, "name", "kept")).ok();
            if (i >= 3) {
                admin.delete(app.item("t" + thread + "n" + (i - 3))).ok();
            }
        }
    }

    @OnEachDatabase
    void aCursorOutlivesItsRow(Database database) {
        App app = database.host().app("Gone", Field.string("name"));
        Stream.of("a", "b", "c", "d").forEach(id -> app.entry(id, "name", "same"));
        User admin = app.load().host().superadmin();
        Response first = admin.get(app.path("items"), "order", "name", "limit", 2);
        first.ids().forEach(id -> admin.delete(app.item(id)).ok());
        assertEquals(List.of("c", "d"), admin.get(first.next()).ids());
    }

    @OnEachDatabase
    void longValuesStillGiveShortCursors(Database database) {
        App app = database.host().app("Long", Field.textArea("one"), Field.string("two"));
        User reader = app.host().user("Reader");
        String start = "語".repeat(240);
        List<String> ids = List.of("a", "b", "c", "d");
        ids.forEach(id -> app.entry(id, "one", start + id + "x".repeat(2000), "two", start));
        app.load();
        for (String order : List.of("one, two", "two desc, one", "two, one desc")) {
            Response first = reader.get(app.path("items"), "order", order, "limit", 1);
            assertTrue(first.header(CURSOR).matches("[\\w-]{1,1000}"), first.header(CURSOR));
            assertEquals(order.endsWith("desc") ? List.of("d", "c", "b", "a") : ids, Paging.follow(reader, first));
        }

        // Such a cursor points at its row; once that is hidden, it must act just as if the row were gone.
        String next = reader.get(app.path("items"), "order", "one, two", "limit", 2).next();
        app.entry("b", "one", start + "b", "two", start).deny("view", reader);
        app.load();
        List<String> whileHidden = Paging.follow(reader, reader.get(next));
        app.host().superadmin().delete(app.item("b")).ok();
        assertEquals(Paging.follow(reader, reader.get(next)), whileHidden);
        assertTrue(whileHidden.containsAll(List.of("c", "d")), whileHidden::toString);
    }

    @Test
    void aForeignOrDamagedCursorIsRefused() {
        Host host = Host.shared();
        List<App> apps = Stream.generate(() -> host.app("Cursor", Field.number("qty"))).limit(2).toList();
        apps.forEach(app -> Stream.of("a", "b").forEach(id -> app.entry(id, "qty", 1)));
        apps.forEach(App::load);
        String items = apps.get(0).path("items");
        User guest = host.guest();
        String cursor = guest.get(items, "order", "qty", "limit", 1).header(CURSOR);
        assertEquals(List.of("b"), guest.get(items, "order", "qty asc", "after", cursor, "properties", "qty").ids());

        List<Response> refused = new ArrayList<>(List.of(guest.get(items, "after", cursor),
            guest.get(items, "order", "qty desc", "after", cursor),
            guest.get(items, "order", "qty", "after", cursor, "query", "qty = 1"),
            guest.get(items, "order", "qty", "after", cursor, "search", "a"),
            guest.get(apps.get(1).path("items"), "order", "qty", "after", cursor)));
        List<String> damaged = new ArrayList<>(List.of("x", "é", "AAAAAA", cursor + "A", cursor + "="));
        for (int i = 0; i < cursor.length(); i++) {
            damaged.add(cursor.substring(0, i) + (cursor.charAt(i) == 'A' ? 'B' : 'A') + cursor.substring(i + 1));
            damaged.add(cursor.substring(0, Math.max(1, i)));
        }
        damaged.forEach(each -> refused.add(guest.get(items, "order", "qty", "after", each)));
        refused.forEach(answer -> answer.error(400, "bad_request", "not a cursor of this listing"));
        guest.get(items, "order", "qty", "after", cursor, "offset", 1).error(400, "bad_request", "after and offset");
    }
}
