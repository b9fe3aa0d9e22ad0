package org.xwiki.contrib.xapp.test.changes;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.index.Site;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.OnTwoNodes;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Receiver;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What happens to the journal's tables, and behind their back. */
class JournalTablesTest {
    @TempDir
    private Path folder;

    private String url;

    private Site start(Database database) {
        Needs.sandbox();
        url = url != null || database == Database.HSQLDB ? url : database.newUrl();
        return Site.sandbox(url, folder, Map.of());
    }

    private static Follower resume(Site site, App app, Follower former) {
        Follower client = new Follower(site.host().superadmin(), app);
        client.cursor = former.cursor;
        client.copy.putAll(former.copy);
        return client;
    }

    @OnEachDatabase
    void aCursorOutlivesARestartUnlessPagesHaveChangedUnseenOrItIsTooOld(Database database) {
        App app;
        Follower client;
        try (Site site = start(database)) {
            app = FeedTest.parts(site.host(), 3);
            assertFalse(site.hasTable("xapp_"));
            client = new Follower(site.host().superadmin(), app);
            client.catchUp();
            site.host().superadmin().put(app.item("new"), map("qty", 1)).ok();
            client.expect("stored new");
            site.host().superadmin().delete(app.item("e0")).ok();
            site.host().load(Page.at(Kit.unique("Elsewhere"), "WebPreferences").deny("view", site.host().guest()));
            site.host().superadmin().patch(app.item("e1"), map("qty", 9)).ok();
        }
        try (Site site = start(database)) {
            client = resume(site, app, client);
            client.expect("deleted e0", "stored e1");
            site.sql("update xwikiobjects set xwo_classname = 'Other.Class' where xwo_name like '%.new.WebHome'");
        }
        try (Site site = start(database)) {
            client = resume(site, app, client);
            client.expect("reset", "stored e1", "stored e2");
            site.sql("update xwikiobjects set xwo_classname = 'Other.Class' where xwo_name like '%.WebPreferences'");
        }
        try (Site site = start(database)) {
            client = resume(site, app, client);
            client.expect("reset", "stored e1", "stored e2");
            site.host().superadmin().delete(app.item("e1")).ok();
            site.sql("update xapp_journal set xn_time = xn_time - " + Duration.ofDays(31).toMillis());
            site.host().superadmin().patch(app.item("e2"), map("qty", 9)).ok();
        }
        try (Site site = start(database)) {
            Kit.await(() -> site.sql("select count(*) from xapp_journal").equals(List.of("1")));
            resume(site, app, client).expect("reset", "stored e2");
        }
    }

    /** The entry that is made first is committed last. */
    @OnTwoNodes
    void aLateCommitIsNotSkipped(Database database) throws SQLException {
        try (Site site = start(database); Connection slow = DriverManager.getConnection(url);
            java.sql.Statement sql = slow.createStatement()) {
            App app = FeedTest.parts(site.host(), 2);
            Follower client = new Follower(site.host().superadmin(), app);
            client.catchUp();
            String feed = site.sql("select xu_id from xapp_subscriptions").get(0);
            slow.setAutoCommit(false);
            sql.execute("insert into xapp_journal (xn_place, xn_time, xn_feed, xn_page_key, xn_page, xn_rules_before,"
                + " xn_rules_after, xn_creator, xn_kept, xn_gone, xn_delta) values (0, " + System.currentTimeMillis()
                + ", " + feed + ", 1, '" + app.space() + ".e0.WebHome', 0, 0, '', 1, '', 0)");
            site.host().superadmin().patch(app.item("e1"), map("qty", 9)).ok();
            client.expect("stored e1");
            slow.commit();
            client.expect("stored e0");
        }
    }

    @OnEachDatabase
    void aDroppedTableStopsNoSaveAndResetsTheFeed(Database database) {
        try (Site site = start(database); Receiver receiver = new Receiver()) {
            User admin = site.host().superadmin();
            App app = FeedTest.parts(site.host(), 1);
            String webhook = admin.post(app.path("webhooks"), map("url", receiver.url())).ok().header("Location");
            Follower client = new Follower(admin, app);
            client.catchUp();
            int qty = 0;
            for (String table : List.of("events", "deliveries", "journal", "journal_state", "subscriptions")) {
                site.sql("drop table xapp_" + table);
                admin.patch(app.item("e0"), map("qty", ++qty)).ok();
                assertTrue(client.catchUp().contains("reset") || List.of("events", "deliveries").contains(table));
                assertEquals(client.listing(), client.copy, table);
                if (!table.equals("subscriptions")) {
                    Kit.await(() -> admin.get(webhook).ok().json().get("problem").asText().contains("lost"));
                    admin.patch(webhook, map()).ok();
                    admin.put(app.item(table), map("qty", 1)).ok();
                    Kit.await(() -> receiver.accepted().stream().anyMatch(each -> each.item().equals(table)));
                }
            }
            admin.get(webhook).error(404, "not_found");
        }
    }
}
