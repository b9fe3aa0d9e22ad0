package org.xwiki.contrib.xapp.test.life;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.bulk.Transfers;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.index.Site;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.OnTwoNodes;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Changing and deleting the matches of a query. */
@Isolated("A rule holds its jobs, and is stopped after 30 seconds if other tests slow these down")
class FilterJobsTest {
    private static final String OPEN = "status = 'open'";

    private final Host host = Host.shared();

    private final User user = host.user("Clerk");

    private static App tickets(Host host, int open) {
        App app = host.plainApp("Tickets", Field.staticList("status", "open|closed"), Field.number("hours"));
        IntStream.range(0, open).forEach(i -> app.entry("t%03d".formatted(i), "status", "open", "hours", i));
        app.entry("old", "status", "closed", "hours", 0);
        return app;
    }

    private static JsonNode run(User user, String route, Object... options) {
        return Transfers.await(user, user.post(route, map(options)).expect(202).header("Location"), status -> false);
    }

    private static void assertCounts(String expected, JsonNode status) {
        assertEquals(expected, Stream.of("updated", "unchanged", "deleted", "skipped", "invalid")
            .filter(key -> status.get(key).asInt() > 0).map(key -> " " + key + "=" + status.get(key))
            .collect(Collectors.joining("", status.get("state").asText(), "")), status::toString);
    }

    @OnEachDatabase
    void theMatchesAreChangedAndDeleted(Database database) {
        App app = tickets(database.host(), 5).load();
        User admin = database.host().superadmin();

        JsonNode tried = run(admin, app.path("update"), "query", "hours < 2", "data", map("status", "closed"),
            "dryRun", true);
        assertCounts("done updated=2 unchanged=1", tried);
        assertEquals(List.of("old", "t000", "t001"), tried.get("preview").findValuesAsText("id"));
        JsonNode status = run(admin, app.path("update"), "query", "status = :s and hours > 1", "params",
            map("s", "open"), "expect", 3, "data", map("status", "closed"), "add", map("hours", 10), "comment", "Done");
        assertCounts("done updated=3", status);
        assertEquals(List.of("update", "3", "3"),
            Stream.of("kind", "total", "done").map(key -> status.get(key).asText()).toList());
        assertEquals(List.of("0", "0", "1", "12", "13", "14"),
            admin.get(app.path("items")).json().findValuesAsText("hours"));
        assertEquals("Done", admin.get(app.path("items", "t004", "history")).json().at("/0/comment").asText());

        assertCounts("done deleted=2", run(admin, app.path("delete"), "query", OPEN, "dryRun", true));
        assertCounts("done deleted=2", run(admin, app.path("delete"), "query", map("status", "open"), "expect", 2));
        assertEquals(Set.of("t000", "t001"), Set.copyOf(Deleted.ids(admin, app.path())));
        assertCounts("done", run(admin, app.path("delete"), "query", OPEN, "expect", 0));
    }

    @Test
    void aMistakeIsRefusedBeforeAJobStarts() {
        App app = tickets(host, 2).load();
        Map<String, Object> close = map("status", "closed");

        assertEquals(2, user.post(app.path("update"), map("query", OPEN, "expect", 3, "data", close))
            .error(409, "conflict", "2 matches").get("matches").asInt());
        user.post(app.path("delete"), map("query", OPEN)).error(400, "bad_request", "expect");
        for (Object query : Arrays.asList(null, " ", "{}", map())) {
            user.post(app.path("delete"), map("query", query, "expect", 3)).error(400, "bad_request", "query");
        }
        user.post(app.path("update"), map("query", OPEN, "expect", 2)).error(400, "bad_request", "nothing to change");
        user.post(app.path("delete"), map("query", OPEN, "expect", 2, "data", close)).error(400, "bad_request", "data");
        assertInvalid(user.post(app.path("update"), map("query", OPEN, "expect", 2, "data", map("hours", "x", "staus",
            1))), "hours type", "staus unknown");
        host.guest().post(host.app("Closed", Field.string("status")).load().path("delete"),
            map("query", OPEN, "expect", 0)).error(401, "unauthenticated");
        assertEquals(2, user.get(app.path("items"), "query", OPEN).ids().size());
    }

    @Test
    void oneRefusalStopsAllUnlessItIsSkipped() {
        App app = tickets(host, 2);
        app.entry("locked", "status", "open").deny("edit", user);
        app.entry("secret", "status", "open").deny("view", user);
        app.entry("ruled", "status", "open", "hours", 7);
        Transfers.method(app, "noSeven", "beforeStore", "#if ($item.hours == 7)$method.fail('Not seven')#end");
        app.load();
        Object[] close = {"query", OPEN, "expect", 4, "data", map("status", "closed")};

        JsonNode failed = run(user, app.path("update"), close);
        assertCounts("failed invalid=2", failed);
        assertEquals(List.of("locked", "ruled"), failed.get("errors").findValuesAsText("id"));
        assertEquals(4, user.get(app.path("items"), "query", OPEN).ids().size());

        assertCounts("done updated=2 invalid=2",
            run(user, app.path("update"), ArrayUtils.addAll(close, "skipInvalid", true)));
        assertEquals(List.of("locked", "ruled", "secret"),
            host.superadmin().get(app.path("items"), "query", OPEN).ids());
    }

    @Test
    void constraintsHoldAcrossTheMatches() {
        Defined app = Defined.create(host, "Tasks", "'fields': {'code': {'type': 'String', 'unique': true},"
            + " 'after': {'type': 'Reference', 'app': 'SELF', 'onDelete': 'restrict'},"
            + " 'of': {'type': 'Reference', 'app': 'SELF', 'onDelete': 'cascade'}}");
        app.put(user, "a", "{}").ok();
        app.put(user, "b", "{'after': {'item': 'a'}}").ok();
        app.put(user, "c", "{'after': {'item': 'b'}}").ok();
        app.put(user, "d", "{'of': {'item': 'c'}}").ok();
        String all = "doc.reference is not empty";

        assertCounts("failed invalid=3",
            run(user, app.path("update"), "query", all, "expect", 4, "data", map("code", "same")));
        assertCounts("failed invalid=1", run(user, app.path("delete"), "query", "after is empty", "expect", 2));
        assertEquals(4, app.ids().size());
        assertCounts("done deleted=4", run(user, app.path("delete"), "query", all, "expect", 4));
        assertEquals(List.of(), app.ids());
    }

    /** A rule that holds up the check of t000 for as long as the item "old" has no hours. */
    private static App gated(App app) {
        app.add(Page.at(app.space(), "Code", "Gate").object(XClass.METHOD, "app", app.id(), "name", "gate", "kind",
            "beforeStore", "language", "groovy", "code", "while (item.id == 't000'"
                + " && app.getItems(query: \"status = 'closed' and hours = 0\")) { Thread.sleep(50) }"));
        return app.load();
    }

    private static String startHeld(User user, App app, int open) {
        String job = user.post(app.path("update"), map("query", OPEN, "expect", open, "add", map("hours", 100)))
            .expect(202).header("Location");
        Transfers.await(user, job, status -> status.get("checked").asInt() == open - 1);
        return job;
    }

    @Test
    void anItemThatChangesMeanwhileMustStillMatch() {
        App app = gated(tickets(host, 4));
        String job = startHeld(user, app, 4);
        user.patch(app.item("t001"), map("status", "closed")).ok();
        user.patch(app.item("t002"), map("hours", 50)).ok();
        host.superadmin().delete(app.item("t003")).ok();
        user.patch(app.item("old"), map("hours", 1)).ok();

        assertCounts("done updated=2 skipped=2", Transfers.await(user, job, status -> false));
        assertEquals(List.of("1", "100", "1", "150"), user.get(app.path("items")).json().findValuesAsText("hours"));
        host.user("Other").get(job).error(404, "not_found");
        user.get(job.replace("/jobs/", "/import/")).error(404, "not_found");
    }

    @OnTwoNodes
    void anotherNodeReadsAndCancelsAJob(Database database, @TempDir Path folder) {
        try (Site site = Site.on(database, folder)) {
            App app = gated(tickets(site.host(), 3));
            User here = site.host().superadmin();
            User stranger = site.host().user("Stranger");
            Host second = site.host().secondNode();
            User there = here.on(second);
            String job = startHeld(here, app, 3).replace(site.host().url(), second.url());

            Transfers.await(there, job, status -> status.get("checked").asInt() == 2);
            stranger.on(second).get(job).error(404, "not_found");
            assertTrue(there.get("/@jobs").ok().json().findValuesAsText("url").contains(job));
            there.delete(job).ok();
            // The job's own node reads the request when it next reports.
            String reported = "select xj_reported from xapp_jobs where xj_id = '" + job.replaceAll(".*/", "") + "'";
            for (int reports = 0; reports < 2; reports++) {
                List<String> last = site.sql(reported);
                Kit.await(() -> !site.sql(reported).equals(last));
            }
            here.patch(app.item("old"), map("hours", 1)).ok();
            assertCounts("cancelled", Transfers.await(there, job, status -> false));

            String imported = here.post(app.path("import"), FilesTest.bytes("@id,hours\nnew,1")).expect(202)
                .header("Location").replace(site.host().url(), second.url());
            assertEquals(1, Transfers.await(there, imported, status -> false).get("created").asInt());
            assertEquals("import", there.get(imported.replace("/import/", "/jobs/")).ok().json().get("kind").asText());
            site.sql("update xapp_jobs set xj_reported = xj_reported - 60000, xj_status = replace(xj_status,"
                + " 'cancelled', 'running') where xj_id = '" + job.replaceAll(".*/", "") + "'");
            assertTrue(there.get(job).ok().json().path("error").asText().contains("has stopped"));
        }
    }

    @Test
    void scriptsHaveTheSameCalls() {
        App app = tickets(host, 2).load();

        assertEquals("2 done 3", host.superadmin().groovy("""
            def app = services.xapp.getApp('%s')
            def job = app.updateItems(query: [status: 'open'], expect: 2, data: [status: 'closed'])
            print "${job.join().updated} ${app.getJob(job.id).status.state} "
            print app.deleteItems(query: [status: 'closed'], expect: 3).join().deleted""".formatted(app.id())));
    }
}
