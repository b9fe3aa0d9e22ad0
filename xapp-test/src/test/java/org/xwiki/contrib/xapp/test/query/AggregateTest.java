package org.xwiki.contrib.xapp.test.query;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** What the reference does not show of aggregates: their shape, their order and the wiki's time zone. */
@Isolated("It changes the wiki's time zone")
class AggregateTest {
    @OnEachDatabase
    void rowsAreInOrderAndSumsAreExact(Database database) {
        App app = database.host().app("Sums", Field.string("genre"), Field.number("qty"));
        app.entry("a", "genre", "b", "qty", Long.MAX_VALUE);
        app.entry("b", "genre", "b", "qty", Long.MAX_VALUE);
        app.entry("c", "genre", "C");
        app.entry("d", "qty", 3);
        app.entry("e", "genre", "a", "qty", 1);
        app.entry("f", "genre", "a", "qty", 2);
        User guest = app.load().host().guest();
        assertEquals(Kit.json("""
            [{"genre": "a", "sum(qty)": 3, "min(qty)": 1},
             {"genre": "b", "sum(qty)": 18446744073709551614, "min(qty)": 9223372036854775807},
             {"genre": "C", "sum(qty)": 0, "min(qty)": null},
             {"genre": "", "sum(qty)": 3, "min(qty)": 3}]"""),
            guest.get(app.path("aggregate"), "groupBy", "genre", "select", "sum(qty),min(qty)").ok().json());
        assertEquals(Kit.json("[{\"count\": 6}]"), guest.get(app.path("aggregate")).ok().json());
        assertEquals(Kit.json("[{\"avg(qty)\": 1.5}]"),
            guest.get(app.path("aggregate"), "select", "avg(qty)", "query", "genre = 'a'").ok().json());
        assertEquals(Kit.json("[{\"count\": 0, \"avg(qty)\": null}]"),
            guest.get(app.path("aggregate"), "select", "count,avg(qty)", "query", "qty = 0.5").ok().json());
    }

    @OnEachDatabase
    void fractionsAddUpAsTheyAreShown(Database database) {
        App app = database.host().app("Fractions", Field.number("price", "float"), Field.number("mass", "double"));
        Stream.of("a", "b").forEach(id -> app.entry(id, "price", "19.99", "mass", "1e308"));
        User guest = app.load().host().guest();
        assertEquals(Kit.json("[{\"sum(price)\": 39.98, \"avg(price)\": 19.99}]"),
            guest.get(app.path("aggregate"), "select", "sum(price),avg(price)").ok().json());
        guest.get(app.path("aggregate"), "select", "sum(mass)").error(400, "bad_request", "too large");
    }

    @OnEachDatabase
    void anItemCountsOnceWhereTwoOfItsKeysShareALabel(Database database) {
        Field tags = Field.staticList("joined", "a=Same|b=Same|c=Other").multiple();
        App app = database.host().app("Twins", Field.number("qty"), tags,
            new Field("rows", tags.type(), tags.settings()).relational());
        Map.of(1, List.of("b", "a", "c"), 2, List.of("b"), 4, List.of())
            .forEach((qty, keys) -> app.entry("e" + qty, "qty", qty, "joined", keys, "rows", keys));
        User guest = app.load().host().guest();
        for (String term : List.of("joined:label", "rows:label")) {
            assertEquals(Kit.json("""
                [{"TERM": "Other", "count": 1, "sum(qty)": 1}, {"TERM": "Same", "count": 2, "sum(qty)": 3},
                 {"TERM": "", "count": 1, "sum(qty)": 4}]""".replace("TERM", term)),
                guest.get(app.path("aggregate"), "groupBy", term, "select", "count,sum(qty)").ok().json());
        }
    }

    @OnEachDatabase
    void datesFallInTheWikisDays(Database database) {
        if (database.host().isXWiki()) {
            checkZones(database.host(), zone -> database.host().superadmin().groovy("""
                def preferences = xwiki.getDocument('XWiki.XWikiPreferences')
                preferences.getObject('XWiki.XWikiPreferences', true).set('timezone', '%s')
                preferences.save()""".formatted(zone)));
            return;
        }
        XClass preferences = XClass.of("XWiki.XWikiPreferences", Field.string("timezone"));
        try (SandboxHost host = Host.sandbox(builder -> builder.jdbcUrl(database == Database.HSQLDB ? null
            : database.newUrl()))) {
            checkZones(host, zone -> host.load(Page.defining(preferences).object(preferences, "timezone", zone)));
        }
    }

    private static void checkZones(Host host, Consumer<String> setZone) {
        App app = host.app("Zones", Field.date("due"));
        List<Instant> times = IntStream.range(-45, 45)
            .mapToObj(i -> Instant.parse("2014-01-01T00:00:00Z").plusSeconds(i * 19 * 60L)).toList();
        times.forEach(time -> app.entry("e" + times.indexOf(time), "due", time));
        app.load();
        try {
            for (String zone : List.of("America/Los_Angeles", "Asia/Kolkata", "UTC")) {
                setZone.accept(zone);
                long before = times.stream().filter(time -> time.atZone(ZoneId.of(zone)).getYear() == 2013).count();
                Map.of("year", List.of(2013, 2014), "month", List.of("2013-12", "2014-01"), "day",
                    List.of("2013-12-31", "2014-01-01")).forEach((unit, keys) -> assertEquals(Kit.json(List.of(
                        Map.of("due:" + unit, keys.get(0), "count", before),
                        Map.of("due:" + unit, keys.get(1), "count", times.size() - before))),
                    host.guest().get(app.path("aggregate"), "groupBy", "due:" + unit).ok().json(), zone));
                assertEquals(before, host.guest().get(app.path("items"), "query", "due < '2014-01-01'", "limit", 100)
                    .ids().size(), zone);
            }
        } finally {
            setZone.accept("");
        }
    }
}
