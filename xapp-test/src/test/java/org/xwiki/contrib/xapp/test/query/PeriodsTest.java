package org.xwiki.contrib.xapp.test.query;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Periods and the present moment belong to the wiki's time zone, whatever the server's. */
@Isolated("It changes the wiki's time zone")
class PeriodsTest {
    private static final List<String> ZONES = List.of("America/Los_Angeles", "Asia/Kolkata", "Pacific/Kiritimati");

    @OnEachDatabase
    void periodsBeginAndEndInTheWikisZone(Database database) {
        if (database.host().isXWiki()) {
            check(database.host());
            return;
        }
        try (SandboxHost host = database.sandbox(builder -> { })) {
            check(host);
        }
    }

    private static void check(Host host) {
        App app = host.app("Periods", Field.date("due"));
        // Around a new year that is also a new ISO week, and the day on which Los Angeles puts its clocks forward.
        List<Instant> times = Stream.of("2018-01-01T00:00:00Z", "2018-03-12T00:00:00Z").map(Instant::parse)
            .flatMap(middle -> IntStream.range(-18, 12).mapToObj(i -> middle.plusSeconds(i * 3000L))).toList();
        times.forEach(time -> app.entry("e" + (100 + times.indexOf(time)), "due", time));
        app.load();
        try {
            for (String zone : ZONES) {
                host.setTimeZone(zone);
                Term.PERIODS.forEach(unit -> checkPeriods(app, times, unit, ZoneId.of(zone)));
                checkToday(host, ZoneId.of(zone));
            }
        } finally {
            host.setTimeZone("");
        }
    }

    private static void checkPeriods(App app, List<Instant> times, String unit, ZoneId zone) {
        User guest = app.host().guest();
        String term = "due:" + unit;
        Map<Object, List<String>> periods = new LinkedHashMap<>();
        times.forEach(time -> periods.computeIfAbsent(Term.period(unit, time.toEpochMilli(), zone),
            key -> new ArrayList<>()).add("e" + (100 + times.indexOf(time))));
        assertEquals(Kit.json(periods.entrySet().stream()
            .map(period -> Map.of(term, period.getKey(), "count", period.getValue().size())).toList()),
            guest.get(app.path("aggregate"), "groupBy", term).ok().json(), zone + " " + term);
        List<String> latestFirst = new ArrayList<>();
        periods.forEach((period, ids) -> {
            assertEquals(ids, guest.get(app.path("items"), "query", Map.of(term, period), "limit", 100).ids(),
                zone + " " + period);
            latestFirst.addAll(0, ids);
        });
        assertEquals(latestFirst,
            Paging.follow(guest, guest.get(app.path("items"), "order", term + " desc", "limit", 40)), zone + term);
    }

    private static void checkToday(Host host, ZoneId zone) {
        LocalDate today = LocalDate.now(zone);
        Instant midnight = today.atStartOfDay(zone).toInstant();
        App app = host.app("Today", Field.date("due"));
        app.entry("before", "due", midnight.minusSeconds(1));
        app.entry("midnight", "due", midnight);
        app.entry("noon", "due", midnight.plus(Duration.ofHours(12)));
        app.load();
        List<List<String>> found = Stream.of("due = @today", "due:day = @now", "due:day = @today - 1 day")
            .map(query -> host.guest().get(app.path("items"), "query", query).ids()).toList();
        if (today.equals(LocalDate.now(zone))) {
            assertEquals(List.of(List.of("midnight"), List.of("midnight", "noon"), List.of("before")), found);
        } else {
            checkToday(host, zone);
        }
    }
}
