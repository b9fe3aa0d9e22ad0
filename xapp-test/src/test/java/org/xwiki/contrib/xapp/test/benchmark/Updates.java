package org.xwiki.contrib.xapp.test.benchmark;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.test.bulk.Transfers;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A change of one field in 10,000 entries: by filter, and by an import of their ids with the new value. */
record Updates(Bench bench, Report report) {
    private static final Fill FILL = Fill.plain("xappupdates", Race.TRIAL ? 50 : Bench.SMALL);

    void run() {
        try {
            String app = bench.app(FILL);
            // The copies have no history, which their first save has to make up.
            byFilter(app, 0);
            Map<String, Double> times = new Race().with("filter", round -> byFilter(app, 2 * round + 1))
                .with("import", round -> byImport(app, 2 * round + 2)).runCold(2);
            report.table("Changing 10,000 entries, in rows a second", "`updateItems`", "An import", "Ratio");
            report.row(Report.count(FILL.entries() * 1000 / times.get("filter")),
                Report.count(FILL.entries() * 1000 / times.get("import")),
                Report.ratio(times.get("import") / times.get("filter")));
        } finally {
            bench.drop(FILL);
        }
    }

    private void byFilter(String app, int value) {
        await(bench.user().post(app + "/update", Kit.map("query", "name startsWith 'Film'", "expect", FILL.entries(),
            "data", Kit.map("budget", -1 - value))));
    }

    private void byImport(String app, int value) {
        await(bench.user().post(app + "/import", IntStream.range(0, FILL.entries())
            .mapToObj(entry -> Fill.id(entry) + "," + (-1 - value) + "\n")
            .collect(Collectors.joining("", "@id,budget\n", "")).getBytes(StandardCharsets.UTF_8)));
    }

    private void await(Response started) {
        JsonNode status = Transfers.await(bench.user(), started.expect(202).header("Location"), any -> false);
        assertEquals(FILL.entries(), status.get("updated").asInt(), status::toString);
    }
}
