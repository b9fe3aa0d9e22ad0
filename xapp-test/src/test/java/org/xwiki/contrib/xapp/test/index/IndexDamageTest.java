package org.xwiki.contrib.xapp.test.index;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Indexes;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Whatever happens to an index's tables under a running wiki, saves go on and answers stay right. */
@Isolated("It drops the tables that all indexes share")
class IndexDamageTest {
    private static final List<String> DAMAGE = List.of("drop table %s_v", "drop table %s_t", "delete from %s_v",
        "delete from %s_t", "alter table %s_t drop column lowered0", "drop table xapp_indexes");

    @TempDir
    private Path folder;

    @OnEachDatabase
    void beforeASaveOrBeforeAQuery(Database database) {
        try (Site site = Site.on(database, folder)) {
            App app = Stock.app(site.host(), 12);
            User admin = site.host().superadmin();
            int qty = 100;
            for (String damage : DAMAGE) {
                for (boolean saveFirst : List.of(true, false)) {
                    Indexes.create(admin, app.path("index"));
                    String table = site.tableOf(app);
                    site.sql(damage.formatted(table));
                    if (saveFirst) {
                        admin.put(app.item("e1"), map("qty", ++qty)).ok();
                    }
                    List<String> answers = Stock.answers(app, admin);
                    admin.put(app.item("e2"), map("notes", "Note 2")).ok();
                    assertEquals(damage.endsWith("indexes") ? "none" : "failed",
                        admin.get(app.path("index")).json().get("state").asText(), damage);
                    assertTrue(answers.get(0).contains("\"qty\":" + qty), damage);
                    admin.delete(app.path("index")).ok();
                    assertEquals(Stock.answers(app, admin), answers, damage);
                    assertFalse(site.hasTable(table), damage);
                }
            }
        }
    }

    @OnEachDatabase
    void aDamagedListStopsNoQueryAndNoSave(Database database) {
        try (Site site = Site.on(database, folder)) {
            App app = Stock.app(site.host(), 3);
            User admin = site.host().superadmin();
            Indexes.create(admin, app.path("index"));
            site.sql("alter table xapp_indexes drop column xi_state");
            try {
                assertEquals(3, admin.get(app.path("items")).ids().size());
                admin.put(app.item("new"), map("qty", 3)).ok();
                assertEquals(4, admin.get(app.path("items")).ids().size());
                admin.get(app.path("index")).error(500, "internal", "xapp_indexes", "drop it");
            } finally {
                site.sql("drop table xapp_indexes");
            }
            admin.put(app.path("index"), "{}").ok();
            Stock.assertIndexEqualsPages(app, admin, admin);
        }
    }

    @OnEachDatabase
    void aFailedIndexSaysWhyAndAPutMendsIt(Database database) {
        try (Site site = Site.on(database, folder)) {
            App app = Stock.app(site.host(), 12);
            User admin = site.host().superadmin();
            Indexes.create(admin, app.path("index"));
            site.sql("alter table " + site.tableOf(app) + "_v drop column x_former");
            // Nothing has met the fault yet, so this starts in the damaged tables.
            Indexes.create(admin, app.path("index"));
            site.sql("alter table " + site.tableOf(app) + "_v drop column x_former");
            admin.put(app.item("new"), map("qty", 3)).ok();
            assertTrue(admin.get(app.path("index")).json().get("cause").asText().toLowerCase(Locale.ROOT)
                .contains("x_former"));
            admin.put(app.path("index"), "{}").ok();
            Stock.assertIndexEqualsPages(app, admin, admin);
        }
    }
}
