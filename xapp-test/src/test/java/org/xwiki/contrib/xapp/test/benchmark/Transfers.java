package org.xwiki.contrib.xapp.test.benchmark;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Exports and imports. */
record Transfers(Bench bench, Report report, Lists lists) {
    private static final int VELOCITY_ROWS = 1000;
    private static final int IMPORTED = 1000;

    /** The compiler works on a save for minutes, on a core that a single thread leaves free. */
    private static final int SAVE_WARM_UP_SECONDS = 60;

    void export() {
        Lists.Way velocity = lists.velocity();
        assertEquals(Bench.SMALL + 1, export(Bench.SMALL, "csv").text().lines().count());
        Map<String, Double> times = new Race().with("ours", round -> export(Bench.SMALL, "csv"))
            .with("theirs", round -> velocity.page(round % 2 * VELOCITY_ROWS, VELOCITY_ROWS).ok()).run(3, 5);
        double ours = rate(Bench.SMALL, times.get("ours"));
        double theirs = rate(VELOCITY_ROWS, times.get("theirs"));
        report.table("Export, in rows a second", "xapp, CSV", "Velocity with XWQL and `getDocument`", "Ratio");
        report.row(Report.count(ours), Report.count(theirs), Report.ratio(ours / theirs));

        assertEquals(Bench.LARGE, export(Bench.LARGE, "jsonl").text().lines().count());
        report.table("Export of ten times the rows, in rows a second", "Format", "10,000", "100,000", "Ratio");
        for (String format : List.of("csv", "xlsx", "jsonl")) {
            times = new Race().with("small", round -> export(Bench.SMALL, format))
                .with("large", round -> export(Bench.LARGE, format)).run(0, 3);
            double small = rate(Bench.SMALL, times.get("small"));
            double large = rate(Bench.LARGE, times.get("large"));
            report.row(format, Report.count(small), Report.count(large), Report.ratio(large / small));
        }
    }

    private Response export(int entries, String format) {
        return bench.user().get(bench.app(entries) + "/export", "format", format).ok();
    }

    void importRows() {
        App app = bench.host().app("Imported", Bench.TYPE.fields().toArray(Field[]::new)).load();
        String loop = bench.script("save.groovy");
        String settle = bench.script("settle.groovy");
        Race race = new Race().with("ours", round -> {
            importFile(app, Kit.unique("A") + "n");
            assertEquals("idle", bench.user().get(settle).text().strip());
        }).with("theirs", round -> {
            assertEquals("saved", bench.user().get(loop, "type", app.xclass().name(), "rows", IMPORTED, "start",
                app.space() + "." + Kit.unique("B") + "n").text().strip());
            assertEquals("idle", bench.user().get(settle).text().strip());
        });
        report.table("Import, in rows a second", "Warm-up", "xapp, CSV", "A `saveDocument` loop", "Ratio");
        importRow("After 1,000 rows each", race.run(0, 3));
        importRow("After " + SAVE_WARM_UP_SECONDS + " s more each", race.run(SAVE_WARM_UP_SECONDS, 11));
    }

    private void importRow(String label, Map<String, Double> times) {
        report.row(label, Report.count(rate(IMPORTED, times.get("ours"))),
            Report.count(rate(IMPORTED, times.get("theirs"))), Report.ratio(times.get("theirs") / times.get("ours")));
    }

    private void importFile(App app, String start) {
        String file = IntStream.range(0, IMPORTED)
            .mapToObj(row -> "%s%2$d,Film %2$d,drama,900000000,5.5,true,1970-01-01,Some notes,oak|elm\n"
                .formatted(start, row))
            .collect(Collectors.joining("", "@id,name,genre,budget,rating,seen,released,notes,tags\n", ""));
        String job = bench.user().request("POST", app.path("import")).header("Content-Type", "text/csv").body(file)
            .send().expect(202).header("Location");
        JsonNode status;
        do {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
            status = bench.user().get(job).ok().json();
        } while (status.path("state").asText().equals("running"));
        assertEquals(IMPORTED, status.path("created").asInt(), status.toString());
    }

    private static double rate(int rows, double milliseconds) {
        return rows * 1000 / milliseconds;
    }
}
