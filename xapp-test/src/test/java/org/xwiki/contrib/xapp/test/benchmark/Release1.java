package org.xwiki.contrib.xapp.test.benchmark;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The other sections' requests, here and on the wiki at {@code -Dxapp.oldUrl}: 1.0 on a copy of the database. */
final class Release1 {
    static final String URL = System.getProperty("xapp.oldUrl");

    private final Bench now;
    private final Report report;

    private Bench old;

    Release1(Bench now, Report report) {
        this.now = now;
        this.report = report;
    }

    void run() {
        assertNotNull(URL, "This section needs -Dxapp.oldUrl");
        // The kit knows another XWiki only as a second node.
        System.setProperty("xapp.secondUrl", URL);
        old = new Bench(now.host().secondNode());
        report.table("Beside 1.0", "Request", "Now", "1.0", "Ratio");
        lists();
        scale();
        exports();
        singleCalls();
    }

    private void lists() {
        Map<Bench, Map<String, Lists.Way>> ways = Map.of(now, new Lists(now, report).throughXapp(), old,
            new Lists(old, report).throughXapp());
        for (String name : ways.get(now).keySet()) {
            // The first rows also warm up what all requests share.
            compare("50 rows, " + name, 8, 80, bench -> round -> ways.get(bench).get(name)
                .page(round * 50 % Lists.MATCHES, 50));
            compare("1,000 rows, " + name, 3, 32, bench -> round -> ways.get(bench).get(name)
                .page(round * 1000 % Lists.MATCHES, 1000));
            compare("The same 50 rows, " + name, 1, 80, bench -> round -> ways.get(bench).get(name).page(0, 50));
        }
    }

    private void scale() {
        Map<Bench, List<Scale.Row>> rows = Map.of(now, new Scale(now, report).rows(), old,
            new Scale(old, report).rows());
        for (int entries : List.of(Bench.SMALL, Bench.LARGE)) {
            for (Scale.Row row : rows.get(now)) {
                int place = rows.get(now).indexOf(row);
                compare(row.name() + ", of " + Report.count(entries), 1, 2 * row.rounds(),
                    bench -> rows.get(bench).get(place).way().apply(entries));
            }
        }
    }

    private void exports() {
        for (int entries : List.of(Bench.SMALL, Bench.LARGE)) {
            for (String format : List.of("csv", "xlsx", "jsonl")) {
                Function<Bench, Response> export =
                    bench -> bench.user().get(bench.app(entries) + "/export", "format", format).ok();
                String request = "Export of " + Report.count(entries) + ", " + format;
                // These two are the warm-up. A failure must not print the files.
                assertTrue(content(export.apply(old), format).equals(content(export.apply(now), format)),
                    request + " differs");
                row(request, new Race().with("now", round -> export.apply(now)).with("old", round -> export.apply(old))
                    .runCold(entries == Bench.SMALL ? 7 : 3));
            }
        }
    }

    private void singleCalls() {
        compare("Read, the page being in XWiki's cache", 3, 300,
            bench -> round -> bench.user().get(bench.app(Bench.SMALL) + "/items/E1"));
        compare("Read, another page each time", 3, 300,
            bench -> round -> bench.user().get(bench.app(Bench.SMALL) + "/items/E" + round % Bench.SMALL));
        compare("Store one field", 3, 160, bench -> {
            App written = new SingleCalls(bench, report).written();
            // Not the round, which starts again after the answers are compared: storing the same value saves nothing.
            int[] budget = {0};
            return round -> bench.user().put(written.item("E" + round % SingleCalls.WRITTEN),
                Map.of("budget", ++budget[0]));
        });
    }

    private void compare(String request, int warmUpSeconds, int rounds, Function<Bench, IntFunction<?>> way) {
        IntFunction<?> ours = way.apply(now);
        IntFunction<?> theirs = way.apply(old);
        for (int round = 0; round < 2; round++) {
            assertEquals(answer(theirs.apply(round)), answer(ours.apply(round)), request);
        }
        row(request, new Race().with("now", round -> succeed(ours.apply(round)))
            .with("old", round -> succeed(theirs.apply(round))).run(warmUpSeconds, rounds));
    }

    private void row(String request, Map<String, Double> times) {
        report.row(request, Report.time(times.get("now")), Report.time(times.get("old")),
            Report.ratio(times.get("now") / times.get("old")));
    }

    private static void succeed(Object result) {
        if (result instanceof Response response) {
            response.ok();
        }
    }

    /** A total or an aggregate as it is, and of items their ids and values: the rest has gained keys since 1.0. */
    private static Object answer(Object result) {
        if (!(result instanceof Response response)) {
            return result;
        }
        JsonNode json = Kit.json(response.ok().text());
        List<Object> parts = new ArrayList<>();
        parts.add(response.header("X-Total-Count"));
        (json.isArray() ? json : List.of(json))
            .forEach(item -> parts.add(List.of(item.required("id"), item.required("data"))));
        assertTrue(parts.size() > 1, response::toString);
        return parts;
    }

    /** Of a workbook only the cells, since its other parts hold the time. */
    private static Object content(Response export, String format) {
        if (!format.equals("xlsx")) {
            return export.text();
        }
        return Kit.io(() -> {
            Map<String, ByteBuffer> parts = new TreeMap<>();
            try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(export.bytes()))) {
                for (ZipEntry part = zip.getNextEntry(); part != null; part = zip.getNextEntry()) {
                    if (part.getName().matches("xl/(worksheets/.*|sharedStrings)\\.xml")) {
                        parts.put(part.getName(), ByteBuffer.wrap(zip.readAllBytes()));
                    }
                }
            }
            assertTrue(parts.containsKey("xl/worksheets/sheet1.xml"), parts.keySet()::toString);
            return parts;
        });
    }
}
