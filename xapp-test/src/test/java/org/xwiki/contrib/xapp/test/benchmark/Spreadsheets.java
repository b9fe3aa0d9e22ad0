package org.xwiki.contrib.xapp.test.benchmark;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;

/** A suggestion beside a dry run of the same rows, and an import by labels beside one by keys. */
record Spreadsheets(Bench bench, Report report) {
    private static final int IMPORTED = Race.TRIAL ? 20 : 1000;

    void run() {
        suggest();
        importLabels();
    }

    private void suggest() {
        User admin = bench.host().superadmin();
        App app = bench.host().app("Tried", Bench.TYPE.fields().toArray(Field[]::new)).load();
        report.table("100,000 rows, in a heap of " + admin.groovy("print Runtime.runtime.maxMemory() >> 20") + " MB",
            "Format", "`suggestApp`", "A dry run", "Ratio");
        for (String format : List.of("csv", "xlsx")) {
            byte[] file = bench.user().get(bench.app(Bench.LARGE) + "/export", "format", format).ok().bytes();
            Map<String, Double> times = new Race().with("suggest", round -> assertEquals(Bench.LARGE,
                admin.request("POST", "/@suggest").body(file).send().ok().json().at("/file/rows").asInt()))
                .with("dry", round -> assertEquals(Bench.LARGE, importFile(admin, app.path(), file,
                    "dryRun", true, "columns", Kit.map("@id", null)).get("created").asInt())).runCold(1);
            report.row(format, Report.time(times.get("suggest")), Report.time(times.get("dry")),
                Report.ratio(times.get("suggest") / times.get("dry")));
        }
    }

    /** Each row refers to another of the 10,000 entries. */
    private void importLabels() {
        App app = bench.host().app("Referring", Field.dbList("film", Bench.TYPE.name()).with("valueField", "name")
            .with("idField", "doc.fullName")).load();
        JsonNode films = bench.user().get(bench.app(Bench.SMALL) + "/items", "limit", IMPORTED).ok().json();
        Race race = new Race();
        for (String way : List.of("/data/name", "/doc/reference")) {
            String file = films.valueStream().map(film -> film.at(way).asText())
                .collect(Collectors.joining("\n", "film\n", ""));
            race.with(way, round -> assertEquals(IMPORTED,
                importFile(bench.user(), app.path(), file).get("created").asInt()));
        }
        Map<String, Double> times = race.run(0, 3);
        report.table("An import of 1,000 references", "By label", "By key", "Ratio");
        report.row(Report.time(times.get("/data/name")), Report.time(times.get("/doc/reference")),
            Report.ratio(times.get("/data/name") / times.get("/doc/reference")));
    }
}
