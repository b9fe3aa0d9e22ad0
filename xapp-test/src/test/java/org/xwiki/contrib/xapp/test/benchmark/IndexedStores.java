package org.xwiki.contrib.xapp.test.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Indexes;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.XClass;

/** Stores in an indexed app of 100,000 entries, beside the same stores in a plain app of the same wiki. */
record IndexedStores(Bench bench, Report report) {
    private static final Fill FILL = withPlainTwin("xappindexed");

    /** The large app, and an empty one with the same fields that is called Plain. */
    static Fill withPlainTwin(String wiki) {
        XClass twin = XClass.of("Plain.Code.PlainClass", Bench.TYPE.fields().toArray(Field[]::new));
        return new Fill(wiki, Bench.LARGE, Bench.LARGE, Bench.TYPE, () -> Stream.concat(
            Bench.appPages("Plain", twin).stream(), Stream.of(Fill.seed(Bench.TYPE, Bench.VALUES))).toList(), "");
    }

    void run() {
        Map<String, List<String>> made = new HashMap<>();
        try {
            bench.index(FILL);
            report.table("Stores with an index", "Store", "With an index", "With none", "Ratio");
            compare("A new item", (app, round) -> {
                Map<String, Object> values = Kit.map(Bench.VALUES);
                values.putAll(Kit.map("name", "New " + round, "budget", Fill.budget(round)));
                made.computeIfAbsent(app, key -> new ArrayList<>()).add(app + "/items/"
                    + bench.user().post(app + "/items", values).expect(201).json().get("id").asText());
            });
            compare("One field of an item", (app, round) -> bench.user()
                .patch(made.get(app).get(round % made.get(app).size()), Kit.map("budget", -round - 1)).ok());
            Indexes.await(bench.host().superadmin(), bench.app(FILL) + "/index");
        } finally {
            bench.drop(FILL);
        }
    }

    private void compare(String store, ObjIntConsumer<String> way) {
        String indexed = bench.app(FILL);
        Map<String, Double> times = new Race().with("indexed", round -> way.accept(indexed, round))
            .with("plain", round -> way.accept(indexed.replaceFirst("Bench$", "Plain"), round)).run(10, 200);
        report.row(store, Report.time(times.get("indexed")), Report.time(times.get("plain")),
            Report.ratio(times.get("indexed") / times.get("plain")));
    }
}
