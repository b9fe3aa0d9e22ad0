package org.xwiki.contrib.xapp.test.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Indexes;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** An index's life, and the apps that are hard to hold in one. */
class IndexTest {
    @TempDir
    private Path folder;

    @OnEachDatabase
    void itIsBuiltReadMendedAndDropped(Database database) {
        try (Site site = Site.on(database, folder)) {
            App app = Stock.app(site.host(), 30);
            User admin = site.host().superadmin();
            User reader = site.host().user("Reader");
            List<String> plain = Stock.answers(app, reader);
            assertEquals(json("{\"state\": \"none\", \"done\": 0, \"total\": 0}"), admin.get(app.path("index")).json());
            assertEquals(json("{\"state\": \"building\", \"done\": 0, \"total\": 30}"),
                admin.request("PUT", app.path("index")).send().ok().json());
            assertEquals(plain, Stock.answers(app, reader));
            assertEquals(json("{\"state\": \"ready\", \"done\": 30, \"total\": 30}"),
                Indexes.await(admin, app.path("index")));
            assertEquals(plain, Stock.answers(app, reader));

            String table = site.tableOf(app);
            site.sql("update " + table + "_v set f1 = 77 where f1 = 1");
            assertEquals(List.of("e1", "e12", "e23"), reader.get(app.path("items"), "query", "qty = 77").ids());
            site.sql("delete from " + table + "_v where f1 = 2");
            site.sql("update " + table + "_t set lowered0 = '' where x_id > 0");
            Indexes.create(admin, app.path("index"));
            assertEquals(table, site.tableOf(app));
            assertEquals(plain, Stock.answers(app, reader));

            assertEquals("none", admin.delete(app.path("index")).ok().json().get("state").asText());
            assertFalse(site.hasTable(table));
            assertEquals(plain, Stock.answers(app, reader));
            admin.delete(app.path("index")).ok();
        }
    }

    @Test
    void onlyAdministratorsManageIt() {
        Host host = Host.shared();
        App app = Stock.app(host, 1);
        User editor = host.user("Editor");
        for (String method : List.of("GET", "PUT", "DELETE")) {
            editor.request(method, app.path("index")).send().error(403, "forbidden");
            host.guest().request(method, app.path("index")).send().error(401, "unauthenticated");
            host.superadmin().request(method, "/@pages/index").send().error(400, "bad_request", "@pages");
        }
        assertEquals("none building none", host.superadmin().velocity(("#set ($app = $services.xapp.getApp('%s'))"
            + "$app.getIndex().state $app.createIndex().state $app.deleteIndex().state").formatted(app.id())).strip());
    }

    @OnEachDatabase
    void itFollowsItsClass(Database database) {
        try (Site site = Site.on(database, folder)) {
            App app = Stock.app(site.host(), 12);
            User admin = site.host().superadmin();
            Indexes.create(admin, app.path("index"));
            String table = site.tableOf(app);
            admin.patch(app.path("definition"), "{\"fields\": {\"bin\": {\"type\": \"String\"}}}").ok();
            admin.put(app.item("e3"), map("bin", "B7")).ok();
            assertEquals(List.of("e3"), admin.get(app.path("items"), "search", "b7").ids());
            Indexes.await(admin, app.path("index"));
            assertNotEquals(table, site.tableOf(app));
            assertFalse(site.hasTable(table));
            assertEquals(List.of("e3"), admin.get(app.path("items"), "search", "b7").ids());

            app.add(Page.at(app.space() + "Other", "Provider").object(XClass.TEMPLATE_PROVIDER, "template",
                app.space() + ".e4.WebHome"));
            table = site.tableOf(app);
            assertFalse(admin.get(app.load().path("items")).ids().contains("e4"));
            Indexes.await(admin, app.path("index"));
            assertEquals(table, site.tableOf(app), "A provider elsewhere is no reason to build anew");
            Stock.assertIndexEqualsPages(app, admin, admin);
        }
    }

    @OnEachDatabase
    void anAppOf200FieldsWorks(Database database) {
        Host host = database.host();
        App app = host.app("Wide", IntStream.range(0, 200).mapToObj(i -> switch (i % 4) {
            case 0 -> Field.number("f" + i);
            case 1 -> Field.textArea("f" + i);
            default -> Field.string("f" + i);
        }).toArray(Field[]::new));
        Random random = new Random(1);
        for (int entry = 0; entry < 4; entry++) {
            app.entry("e" + entry, IntStream.range(0, 200).boxed().flatMap(i -> Stream.<Object>of("f" + i,
                i % 4 == 0 ? (Object) random.nextInt(9) : han(random, 1 + random.nextInt(i % 8 == 2 ? 768 : 30))))
                .toArray());
        }
        User admin = app.load().host().superadmin();
        Indexes.create(admin, app.path("index"));
        admin.put(app.item("e1"), map("f2", "near", "f199", "Fär", "f196", 50)).ok();
        Supplier<List<String>> answers = () -> Stream.of(map("order", "f2 desc"), map("order", "f6:natural"),
            map("order", "f90"), map("order", "f196 desc, f3"), map("search", "near fär"),
            map("search", "far", "ignoreAccents", true), map("query", "f196 = 50 and f2 = 'near'"))
            .map(options -> admin.post(app.path("query"), options).ok().text()).toList();
        List<String> indexed = answers.get();
        Indexes.await(admin, app.path("index"));
        admin.delete(app.path("index")).ok();
        assertEquals(answers.get(), indexed);
        assertFalse(indexed.contains("[]"));
    }

    private static String han(Random random, int length) {
        return random.ints(length, 0x4E00, 0x9FA0)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append).toString();
    }

    /** Each pair differs only past what an entry of a database index can hold. */
    @OnEachDatabase
    void keysTooLongForTheDatabaseChangeNoOrder(Database database) {
        Host host = database.host();
        App app = Stock.app(host, 3);
        User admin = host.superadmin();
        Indexes.create(admin, app.path("index"));
        String wordy = "\uFDFA".repeat(200);
        for (int i = 0; i < 4; i++) {
            admin.put(app.item("n" + i), map("name", wordy + (10 - i))).ok();
        }
        assertEquals(List.of("n3", "n2", "n1", "n0"),
            admin.get(app.path("items"), "order", "name:natural", "query", "qty is empty and notes is empty").ids());
        String start = han(new Random(2), 600);
        // MariaDB sorts on the first 1,024 bytes alone, with or without an index.
        List<String> ids =
            IntStream.range(0, 6).mapToObj(i -> database == Database.MARIADB ? i + start : start + i).toList();
        ids.forEach(id -> app.add(Page.at(app.space(), id)).object(app.xclass(), "qty", 500));
        app.load();
        assertEquals(ids, admin.get(app.path("items"), "order", "qty desc", "limit", 6).ids());
        Stock.assertIndexEqualsPages(app, admin, admin);
    }

    @OnEachDatabase
    void aCursorOutlastsTheIndexAndItsAbsence(Database database) {
        App app = Stock.app(database.host(), 40);
        User admin = database.host().superadmin();
        Map<String, List<String>> plain = new LinkedHashMap<>();
        Stream.of("name", "name:natural", "kind", "qty", "notes", "doc.title:natural", "doc.creator")
            .flatMap(key -> Stream.of(key, key + " desc")).forEach(order -> plain.put(order, walk(app, order)));
        Indexes.create(admin, app.path("index"));
        plain.forEach((order, pages) -> assertEquals(pages, walk(app, order), order));
        Indexes.await(admin, app.path("index"));
    }

    /** Each page with its cursor. */
    private static List<String> walk(App app, String order) {
        List<String> pages = new ArrayList<>();
        String after = null;
        do {
            Response page = app.host().superadmin().post(app.path("query"), map("order", order, "limit", 3, "after",
                after));
            after = page.header("X-Next-Cursor");
            pages.add(page.ids() + " " + after);
        } while (after != null);
        return pages;
    }

    @Test
    void pastAThresholdAppsGetOneByThemselves() {
        try (Site site = Site.sandbox(null, folder, Map.of("xapp.index.auto", "5", "xapp.limit.scannedItems", "3"))) {
            User admin = site.host().superadmin();
            App small = Stock.app(site.host(), 5);
            App large = Stock.app(site.host(), 6);
            admin.get(small.path("items"), "order", "name:natural").error(400, "bad_request", "scannedItems");
            admin.get(large.path("items")).ok();
            Kit.await(() -> admin.get(large.path("index")).text().contains("ready"));
            assertEquals(6, admin.get(large.path("items"), "order", "name:natural").ids().size());
            assertEquals(2, admin.get(large.path("items"), "search", "etau", "ignoreAccents", true).ids().size());
            assertEquals(List.of(large.xclass().name()), site.sql("select xi_class from xapp_indexes"));
            admin.delete(large.path("index")).ok();
            assertEquals(List.of("NONE"), site.sql("select xi_state from xapp_indexes"));
        }
    }
}
