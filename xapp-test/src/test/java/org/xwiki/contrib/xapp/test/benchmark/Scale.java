package org.xwiki.contrib.xapp.test.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The same requests on 10,000 and on 100,000 entries. */
record Scale(Bench bench, Report report) {
    private static final int CLIENTS = 8;
    private static final int SECONDS = Race.TRIAL ? 3 : 60;
    private static final int PLACES = 10;
    private static final String DRAMAS = "genre = 'drama'";

    /** @param way for a number of entries, gives the answer of each round */
    record Row(String name, int rounds, IntFunction<IntFunction<?>> way) {
    }

    void run() {
        report.table("Ten times the entries", "Request", "10,000", "100,000", "Ratio");
        for (Row row : rows()) {
            Map<String, Double> times = new Race().with("small", row.way().apply(Bench.SMALL)::apply)
                .with("large", row.way().apply(Bench.LARGE)::apply).run(1, row.rounds());
            report.row(row.name(), Report.time(times.get("small")), Report.time(times.get("large")),
                Report.ratio(times.get("large") / times.get("small")));
        }
    }

    List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (String order : List.of("budget", "released desc")) {
            String by = ", by `" + order + "`";
            rows.add(new Row("First page" + by, 60, entries -> round -> page(entries, order, "")));
            rows.add(new Row("Pages by cursor" + by, 60, entries -> byCursor(entries, order,
                IntStream.range(0, PLACES).map(place -> entries / 5 * (2 * place + 1) / (2 * PLACES)).toArray())));
            rows.add(new Row("Last page by cursor" + by, 30, entries -> byCursor(entries, order, entries / 5 - 30)));
        }
        rows.add(new Row("The page where the dates run out", 30, entries -> byCursor(entries, "released desc",
            entries / 5 - total(entries, DRAMAS + " and released is empty") - 25)));
        rows.add(new Row("Total", 15, entries -> round -> {
            int total = total(entries, DRAMAS);
            assertEquals(entries / 5, total);
            return total;
        }));
        rows.add(new Row("Count and sum by genre", 11, entries -> round -> {
            JsonNode groups = aggregate(entries, "genre");
            assertEquals(5, groups.size());
            return groups;
        }));
        rows.add(new Row("Count and sum by year", 11, entries -> round -> aggregate(entries, "released:year")));
        return rows;
    }

    private IntFunction<Response> byCursor(int entries, String order, int... offsets) {
        List<String> cursors = IntStream.of(offsets).mapToObj(offset -> list(entries, "order", order, "offset", offset,
            "limit", 1).header("X-Next-Cursor")).toList();
        return round -> page(entries, order, cursors.get(round % cursors.size()));
    }

    private Response page(int entries, String order, String after) {
        return list(entries, "order", order, "after", after);
    }

    private int total(int entries, String query) {
        return Integer.parseInt(bench.user().get(bench.app(entries) + "/items", "query", query, "limit", 0, "total",
            true).ok().header("X-Total-Count"));
    }

    private Response list(int entries, Object... options) {
        return bench.user().request("GET", bench.app(entries) + "/items").options("query", DRAMAS).options(options)
            .send().ok();
    }

    private JsonNode aggregate(int entries, String groupBy) {
        return bench.user().get(bench.app(entries) + "/aggregate", "groupBy", groupBy, "select", "count,sum(budget)")
            .ok().json();
    }

    /** Each client pages through the larger app, and now and then asks for more. Any error fails the run. */
    void underLoad() {
        bench.app(Bench.LARGE);
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS);
        int requests = Kit.together(CLIENTS, client -> {
            String after = "";
            int done = 0;
            for (; System.nanoTime() < end; done++) {
                switch ((done + 7 * client) % 50) {
                    case 0 -> assertEquals(Bench.LARGE / 5, total(Bench.LARGE, DRAMAS));
                    case 15 -> assertEquals(5, aggregate(Bench.LARGE, "genre").size());
                    case 30, 45 -> assertEquals(1000, list(Bench.LARGE, "order", "budget", "limit", 1000).ids().size());
                    default -> after = Objects.toString(page(Bench.LARGE, client % 2 == 0 ? "budget" : "released desc",
                        after).header("X-Next-Cursor"), "");
                }
            }
            return done;
        }).stream().mapToInt(Integer::intValue).sum();
        report.table("Under load", "Clients", "Seconds", "Requests, all answered with 200", "The wiki's heap");
        report.row(CLIENTS, SECONDS, Report.count(requests),
            bench.host().superadmin().groovy("print Runtime.runtime.maxMemory() >> 20") + " MB");
    }
}
