package org.xwiki.contrib.xapp.test.benchmark;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Indexes;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** An index of a million entries: its build beside an export, and its pages beside those of 10,000. */
record Million(Bench bench, Report report) {
    private static final Fill FILL = Fill.plain("xappmillion", 1_000_000);

    private static final List<String> KEYS = List.of("name", "name:natural", "genre", "budget", "rating", "seen",
        "released", "notes", "doc.title", "doc.title:natural", "doc.date", "doc.author");

    private static final int PLACES = 3;

    void run() {
        User admin = bench.host().superadmin();
        admin.delete(bench.app(FILL) + "/index").ok();
        try {
            double export = export();
            double build = bench.index(FILL);
            report.table("A million entries", "Export with no index", "Build", "Ratio", "Export with the index",
                "Heap");
            report.row(Report.time(export), Report.time(build), Report.ratio(build / export), Report.time(export()),
                admin.groovy("print Runtime.runtime.maxMemory() >> 20") + " MB");
            bench.index(Bench.IN_MAIN_WIKI);
            report.table("Pages of 50 with an index", "Order", "First, of 10,000", "Of 1,000,000", "Ratio",
                "By cursor, of 10,000", "Of 1,000,000", "Ratio");
            Stream.concat(Stream.of(""), KEYS.stream().flatMap(key -> Stream.of(key, key + " desc")))
                .forEach(this::pages);
            Indexes.await(admin, bench.app(FILL) + "/index");
        } finally {
            Stream.of(FILL, Bench.IN_MAIN_WIKI).forEach(fill -> admin.delete(bench.app(fill) + "/index").ok());
        }
    }

    private double export() {
        long start = System.nanoTime();
        byte[] file = bench.user().get(bench.app(FILL) + "/export", "format", "csv").ok().bytes();
        double time = (System.nanoTime() - start) / 1e6;
        assertEquals(FILL.entries() + 1, IntStream.range(0, file.length).filter(i -> file[i] == '\n').count());
        return time;
    }

    private void pages(String order) {
        Race race = new Race();
        for (Fill fill : List.of(Bench.IN_MAIN_WIKI, FILL)) {
            String items = bench.app(fill) + "/items";
            // Near the start, in the middle, and among the empty dates at the end.
            List<String> cursors = IntStream.of(5, 50, 95).mapToObj(percent -> bench.user().get(items, "order", order,
                "offset", fill.entries() / 100 * percent, "limit", 1).ok().header("X-Next-Cursor")).toList();
            assertEquals(50, bench.user().get(items, "order", order, "after", cursors.get(1)).ids().size());
            race.with("first " + fill.entries(), round -> bench.user().get(items, "order", order).ok())
                .with("cursor " + fill.entries(), round -> bench.user()
                    .get(items, "order", order, "after", cursors.get(round % PLACES)).ok());
        }
        Map<String, Double> times = race.run(0, 15 * PLACES);
        report.row(Stream.concat(Stream.of(order.isEmpty() ? "none" : "`" + order + "`"), Stream.of("first ", "cursor ")
            .flatMap(page -> Stream.of(Report.time(times.get(page + Bench.SMALL)),
                Report.time(times.get(page + FILL.entries())),
                Report.ratio(times.get(page + FILL.entries()) / times.get(page + Bench.SMALL))))).toArray());
    }
}
