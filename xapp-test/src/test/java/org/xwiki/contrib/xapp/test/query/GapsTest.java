package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Objects can come to lack rows, or get them back, after their app has been listed. */
class GapsTest {
    @OnEachDatabase
    void emptyItemsFollowTheOthersHoweverTheyBecameEmpty(Database database) {
        App app = database.host().app("Tail", Field.number("qty"), Field.number("rate", "double"));
        IntStream.range(0, 4).forEach(i -> app.entry("e" + i, "qty", i, "rate", i));
        User admin = app.load().host().superadmin();
        assertSorted(app, "e0", "e1", "e2", "e3");

        admin.patch(app.item("e1"), Kit.map("qty", null, "rate", null)).ok();
        assertSorted(app, "e0", "e2", "e3", "e1");

        // Values of a former type are in another table, so these have no row in the field's own.
        XClass former = XClass.of(app.xclass().name(), Field.string("qty"), Field.string("rate"));
        List.of("a", "b").forEach(id -> app.add(Page.at(app.space(), id)).object(former, "qty", "", "rate", ""));
        app.load();
        assertSorted(app, "e0", "e2", "e3", "a", "b", "e1");

        admin.delete(app.item("a")).ok();
        assertSorted(app, "e0", "e2", "e3", "b", "e1");
        admin.patch(app.item("b"), Kit.map("qty", 9, "rate", 9)).ok();
        assertSorted(app, "e0", "e2", "e3", "b", "e1");
    }

    @OnEachDatabase
    void hundredsOfEmptyItemsAllFollow(Database database) {
        App app = database.host().app("Sparse", Field.number("qty"));
        List<String> ids = IntStream.range(100, 370).mapToObj(i -> "e" + i).toList();
        ids.forEach(id -> app.entry(id, "qty", id.startsWith("e10") ? 1 : null));
        User guest = app.load().host().guest();
        assertEquals(ids, Paging.follow(guest, guest.get(app.path("items"), "order", "qty", "limit", 8)));
    }

    private static void assertSorted(App app, String... ids) {
        User guest = app.host().guest();
        for (String order : List.of("qty", "rate")) {
            assertEquals(List.of(ids), Paging.follow(guest, guest.get(app.path("items"), "order", order, "limit", 2)));
            List<String> byOffset = new ArrayList<>();
            for (int offset = 0; offset <= ids.length; offset += 2) {
                byOffset.addAll(guest.get(app.path("items"), "order", order, "limit", 2, "offset", offset).ids());
            }
            assertEquals(List.of(ids), byOffset);
        }
    }

    @Test
    void anObjectWhosePageIsOnlyATranslationIsNoItem() {
        Needs.xwiki();
        App app = Host.shared().app("Orphan", Field.number("qty"));
        IntStream.range(1, 4).forEach(i -> app.entry("e" + i, "qty", i));
        app.load();
        assertWhole(app, 6, "e3", "e2", "e1");

        app.add(Page.at(app.space(), "late").translation("fr")).object(app.xclass(), "qty", 100);
        app.load();
        assertWhole(app, 6, "e3", "e2", "e1");

        app.add(Page.at(app.space(), "late")).object(app.xclass(), "qty", 50);
        app.load();
        assertWhole(app, 56, "late", "e3", "e2", "e1");
    }

    private static void assertWhole(App app, int sum, String... ids) {
        User guest = app.host().guest();
        assertEquals("" + ids.length, guest.get(app.path("items"), "limit", 0, "total", true).header("X-Total-Count"));
        assertEquals(sum, guest.get(app.path("aggregate"), "select", "sum(qty)").json().at("/0/sum(qty)").asInt());
        assertEquals(List.of(ids).subList(2, ids.length),
            guest.get(app.path("items"), "order", "qty desc", "offset", 2).ids());
    }
}
