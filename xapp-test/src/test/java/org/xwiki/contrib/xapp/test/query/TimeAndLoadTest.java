package org.xwiki.contrib.xapp.test.query;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

/** Queries stop at their deadline, and only so many run at once. */
class TimeAndLoadTest {
    private static final int ENTRIES = 40;

    /** Goes through every combination of twelve objects, which no database finishes. */
    private static final String ENDLESS = IntStream.range(0, 12).mapToObj(i -> "BaseObject o" + i)
        .collect(Collectors.joining(", ", "select count(*) from ", " where "))
        + IntStream.range(0, 12).mapToObj(i -> "o" + i + ".number").collect(Collectors.joining(" + ")) + " >= 0";

    /** Each test nearly matches at every place of each entry's notes, which takes minutes in all. */
    private static final Map<String, Object> SLOW = Map.of("or", IntStream.range(0, 50)
        .mapToObj(i -> Map.of("notes", Map.of("endsWith", "a".repeat(500) + "b" + i))).toList());

    /** Prints the code that a call fails with. */
    private static final String FAILING = """
        def app = services.xapp.getApp('%s')
        def slow = [or: (0..<50).collect { [notes: [endsWith: 'a' * 500 + 'b' + it]] }]
        try {
          %s
        } catch (org.xwiki.contrib.xapp.XAppException e) {
          print e.code
        }
        """;

    /** Gives a call one second without changing the host's settings; the same thread must then be able to count. */
    private static void assertTimesOut(App app, String call) {
        String script = FAILING.formatted(app.id(),
            "org.xwiki.contrib.xapp.internal.spi.Deadline.within(1) { " + call + " }");
        assertEquals("timeout " + ENTRIES, app.host().superadmin()
            .groovy(script + "print ' ' + app.getItems([limit: 0, total: true]).total"), call);
    }

    private static App slowApp(Host host) {
        App app = host.app("Slow", Field.textArea("notes"), Field.of("endless", "DBList").with("sql", ENDLESS));
        IntStream.range(0, ENTRIES).forEach(i -> app.entry("e" + i, "notes", "a".repeat(20_000)));
        return app.load();
    }

    @OnEachDatabase
    void theDatabaseCancelsAStatementAndAnswersTheNext(Database database) {
        App app = slowApp(database.host());
        assertTimesOut(app, "app.getItems([query: slow])");
        assertTimesOut(app, "app.getValues('endless')");
    }

    @Test
    void oneDeadlineCoversManyQuickStatements() {
        assertTimesOut(slowApp(Host.shared()), "100_000.times { app.getItems([limit: 1]) }");
    }

    @Test
    void oneTurnIsEnough() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.limit.concurrentQueries", "1"))) {
            App app = slowApp(host);
            aQueryInsideAQuerySharesItsTurn(app);
            anExportHoldsNoTurnWhileItWrites(app);
        }
    }

    @Test
    void slowQueriesAreStoppedOrTurnedAway() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.limit.querySeconds", "2")
            .property("xapp.limit.concurrentQueries", "1"))) {
            App app = slowApp(host);
            host.guest().get(app.path("schema", "endless", "values"))
                .error(503, "timeout", "2 seconds", "xapp.limit.querySeconds");
            for (String call : List.of("aggregate([query: slow])",
                "exportItems([query: slow]).writeTo(new ByteArrayOutputStream())")) {
                assertEquals("timeout", host.superadmin().groovy(FAILING.formatted(app.id(), "app." + call)), call);
            }
            thoseWhoGetNoTurnAreToldToComeBack(app);
        }
    }

    @Test
    void thoseWhoFindTheirQueueFullAreTurnedAway() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.limit.querySeconds", "2")
            .property("xapp.limit.concurrentQueries", "1").property("xapp.limit.waitingQueries", "0"))) {
            App app = slowApp(host);
            List<Response> refused = Kit.together(8, i -> host.guest().post(app.path("query"), Map.of("query", SLOW)))
                .stream().filter(answer -> answer.status() != 503).toList();
            assertFalse(refused.isEmpty());
            for (Response answer : refused) {
                answer.error(429, "busy", "xapp.limit.waitingQueries");
                assertEquals("2", answer.header("Retry-After"));
            }
        }
    }

    private static void aQueryInsideAQuerySharesItsTurn(App other) {
        App app = other.host().app("Nested", Field.of("first", "DBList").with("sql", "where doc.fullName = "
            + "'$services.xapp.getApp('" + other.id() + "').getItems({'limit': 1}).get(0).doc.reference'")).load();
        assertEquals(other.space() + ".e0.WebHome",
            app.host().guest().get(app.path("schema", "first", "values")).ok().json().at("/0/value").asText());
    }

    private static void anExportHoldsNoTurnWhileItWrites(App app) {
        assertEquals("200", app.host().superadmin().groovy("""
            def status
            services.xapp.getApp('%s').exportItems([:]).writeTo(new ByteArrayOutputStream() {
              void write(byte[] bytes, int start, int length) {
                status = status ?: new URL('%s/rest/xapp%s?limit=1').openConnection(Proxy.NO_PROXY).responseCode
              }
            })
            print status""".formatted(app.id(), app.host().url(), app.path("items"))));
    }

    private static void thoseWhoGetNoTurnAreToldToComeBack(App app) {
        List<Response> answers =
            Kit.together(8, i -> app.host().guest().post(app.path("query"), Map.of("query", SLOW)));
        assertEquals(Set.of(429, 503), answers.stream().map(Response::status).collect(Collectors.toSet()));
        for (Response answer : answers) {
            if (answer.status() == 429) {
                JsonNode error = answer.error(429, "busy", "xapp.limit.concurrentQueries");
                assertEquals(2, error.get("retryAfter").asInt());
            }
        }
    }
}
