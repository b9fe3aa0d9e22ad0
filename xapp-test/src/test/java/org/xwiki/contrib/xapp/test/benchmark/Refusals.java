package org.xwiki.contrib.xapp.test.benchmark;

import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.Map;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Workbooks;

/** How soon a file past the limits is refused, its upload included. */
record Refusals(Bench bench, Report report) {
    private static final int MEGABYTE = 1 << 20;

    void run() {
        App app = bench.host().app("Refusing", Field.string("name")).load();
        byte[] model = bench.user().get(app.path("export"), "format", "xlsx").ok().bytes();
        byte[] large = bytes("a".repeat(100 * MEGABYTE + 1));
        String rows = "<row><c><v>1</v></c></row>".repeat(1_000);
        String padding = " ".repeat(MEGABYTE);
        Race race = new Race();
        add(race, app, "CSV of 500,001 rows", bytes("name\n" + "a\n".repeat(500_001)));
        add(race, app, "JSON Lines of 500,001 rows", bytes("{\"name\":\"a\"}\n".repeat(500_001)));
        add(race, app, "XLSX of 501,000 rows", Kit.io(() -> Workbooks.repeating(model, rows, 501, false)));
        add(race, app, "100 MB and a byte, with no length declared",
            BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)));
        add(race, app, "XLSX that unpacks to 3 GB", Kit.io(() -> Workbooks.repeating(model, padding, 3_000, false)));
        add(race, app, "The same, declaring 1 KB", Kit.io(() -> Workbooks.repeating(model, padding, 3_000, true)));
        String heap = bench.host().superadmin().groovy("print Runtime.runtime.maxMemory() >> 20");
        report.table("Refusals, with a heap of " + heap + " MB", "File", "Import", "`suggestApp`");
        Map<String, Double> times = race.run(0, 5);
        times.keySet().stream().filter(file -> !file.startsWith("/"))
            .forEach(file -> report.row(file, Report.time(times.get(file)), Report.time(times.get("/" + file))));
    }

    private void add(Race race, App app, String name, Object file) {
        race.with(name, round -> bench.user().request("POST", app.path("import")).body(file).send()
            .error(413, "too_large"));
        race.with("/" + name, round -> bench.host().superadmin().request("POST", "/@suggest").body(file).send()
            .error(413, "too_large"));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
