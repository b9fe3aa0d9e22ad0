package org.xwiki.contrib.xapp.test.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/**
 * Stores in an app with two unique fields and a sequence, beside the same stores in an app of the same fields with no
 * definition. Each size has a wiki of its own, which holds both apps.
 */
record ConstrainedStores(Bench bench, Report report) {
    private static final int ROUNDS = 200;

    private static final List<Integer> SIZES = List.of(Bench.SMALL, Bench.LARGE);

    private static final Field[] FIELDS =
        Stream.concat(Bench.TYPE.fields().stream(), Stream.of(Field.string("code"), Field.number("number")))
            .toArray(Field[]::new);

    private static final String DEFINITION = """
        {"fields": {"name": {"unique": true}, "code": {"unique": true}, "number": {"sequence": true}}}""";

    private static Fill fill(int entries) {
        XClass type = XClass.of(Bench.TYPE.name(), FIELDS);
        return new Fill("xappdefined" + entries, entries, entries, type, () -> Stream.concat(
            Bench.appPages("Plain", XClass.of("Plain.Code.PlainClass", FIELDS)).stream(),
            Stream.of(Fill.seed(type, Bench.VALUES))).toList(), """
                insert into xwikistrings (xws_id, xws_name, xws_value) select obj, 'code', 'C' || n from copies;
                insert into xwikilongs (xwl_id, xwl_name, xwl_value) select obj, 'number', n from copies;
                analyze xwikistrings, xwikilongs;""");
    }

    void run() {
        Map<String, String> apps = new LinkedHashMap<>();
        report.table("Storing the definition, with its count of violations", "Entries", "Time");
        for (int size : SIZES) {
            String app = bench.app(fill(size));
            apps.put("defined " + size, app);
            apps.put("plain " + size, app.replaceFirst("Bench$", "Plain"));
            long start = System.nanoTime();
            assertEquals(0, bench.host().superadmin().patch(app + "/definition", DEFINITION).ok().json()
                .get("violations").asInt());
            report.row(Report.count(size), Report.time((System.nanoTime() - start) / 1e6));
            bench.user().post(app + "/items", map("code", "C" + (size - 1))).error(422, "invalid");
        }
        Map<String, List<String>> made = new HashMap<>();
        report.table("Stores under constraints", "Store", "Entries", "With a definition", "With none", "Ratio");
        try {
            compare("A new item", apps, (app, round) -> {
                Map<String, Object> values = map(Bench.VALUES);
                values.putAll(map("name", "New " + round, "code", "N" + round));
                made.computeIfAbsent(app, key -> new ArrayList<>()).add(app + "/items/"
                    + bench.user().post(app + "/items", values).expect(201).json().get("id").asText());
            });
            compare("Both unique fields of an item", apps, (app, round) -> bench.user()
                .patch(made.get(app).get(round % made.get(app).size()),
                    map("name", "Now " + round, "code", "M" + round)).ok());
        } finally {
            // The next run fills them anew, which is quicker than deleting what this one has added.
            SIZES.forEach(size -> bench.host().superadmin()
                .groovy("services.wiki.deleteWiki('" + fill(size).wiki() + "')"));
        }
    }

    private void compare(String store, Map<String, String> apps, ObjIntConsumer<String> way) {
        Race race = new Race();
        apps.forEach((name, app) -> race.with(name, round -> way.accept(app, round)));
        Map<String, Double> times = race.run(10, ROUNDS);
        for (int size : SIZES) {
            double defined = times.get("defined " + size);
            double plain = times.get("plain " + size);
            report.row(store, Report.count(size), Report.time(defined), Report.time(plain),
                Report.ratio(defined / plain));
        }
    }
}
