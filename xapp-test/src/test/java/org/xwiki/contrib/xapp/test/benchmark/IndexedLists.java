package org.xwiki.contrib.xapp.test.benchmark;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

import org.xwiki.contrib.xapp.test.kit.Indexes;
import org.xwiki.contrib.xapp.test.kit.Response;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

/** Lists of both sizes with an index, beside Directus and the Live Table. The indexes are deleted afterwards. */
record IndexedLists(Bench bench, Report report) {
    private static final List<Integer> SIZES = List.of(Bench.SMALL, Bench.LARGE);

    private static final int PAGES = 30;

    private static final String DRAMAS = "genre = 'drama'";

    /** Each side gives the options of a round. */
    private record Row(String name, String route, IntFunction<Object[]> ours, IntFunction<Object[]> theirs) {
    }

    private static final List<Row> ROWS = List.of(
        new Row("50 rows, filtered, by a number", "/items",
            round -> options("query", DRAMAS, "order", "budget", "offset", offset(round)),
            round -> options("filter[genre][_eq]", "drama", "sort", "budget", "limit", 50, "offset", offset(round))),
        new Row("The same, with the total", "/items",
            round -> options("query", DRAMAS, "order", "budget", "offset", offset(round), "total", true),
            round -> options("filter[genre][_eq]", "drama", "sort", "budget", "limit", 50, "offset", offset(round),
                "meta", "filter_count")),
        new Row("1,000 rows", "/items",
            round -> options("query", DRAMAS, "order", "budget", "limit", 1000, "offset", round % 2 * 1000),
            round -> options("filter[genre][_eq]", "drama", "sort", "budget", "limit", 1000, "offset",
                round % 2 * 1000)),
        new Row("50 rows, by a text", "/items", round -> options("order", "name", "offset", offset(round)),
            round -> options("sort", "name", "limit", 50, "offset", offset(round))),
        new Row("`contains`", "/items",
            round -> options("query", "name contains '" + part(round) + "'", "order", "budget"),
            round -> options("filter[name][_icontains]", part(round), "sort", "budget", "limit", 50)),
        new Row("Sum by genre", "/aggregate", round -> options("groupBy", "genre", "select", "sum(budget)"),
            round -> options("groupBy", "genre", "aggregate[sum]", "budget")));

    private static Object[] options(Object... pairs) {
        return pairs;
    }

    private static int offset(int round) {
        return round % PAGES * 50;
    }

    /** Three digits, which about one name in 400 has. */
    private static String part(int round) {
        return "%03X".formatted(0x100 + round % PAGES * 97);
    }

    void run() {
        try {
            SIZES.forEach(size -> bench.index(size == Bench.SMALL ? Bench.IN_MAIN_WIKI : Bench.IN_SUBWIKI));
            if (Directus.of(bench, Bench.SMALL).isPresent()) {
                report.table("With an index, beside Directus", "Request", "Entries", "xapp", "Directus",
                    "Times faster");
                ROWS.forEach(row -> SIZES.forEach(size -> besideDirectus(row, size)));
            }
            report.table("With an index, 50 rows and their total", "Entries", "xapp", "Live Table", "Times faster");
            SIZES.forEach(this::besideLiveTable);
            report.table("With an index, a search and its total", "Words", "Entries", "One word", "Five", "Ratio");
            for (int size : SIZES) {
                search("In every entry", size, false, "film", "notes", "not", "entry", "fil");
                search("The same, ignoring accents", size, true, "fílm", "notes", "nöt", "entry", "fil");
                search("The last in a few", size, false, "a7c", "film", "notes", "not", "entry");
            }
            SIZES.forEach(size -> Indexes.await(bench.host().superadmin(), bench.app(size) + "/index"));
        } finally {
            SIZES.forEach(size -> bench.host().superadmin().delete(bench.app(size) + "/index").ok());
        }
    }

    private void besideDirectus(Row row, int size) {
        Directus directus = Directus.of(bench, size).orElseThrow();
        IntFunction<Response> ours = round -> bench.user().get(bench.app(size) + row.route(), row.ours().apply(round));
        IntFunction<Response> theirs = round -> directus.get(row.theirs().apply(round));
        for (int round = 0; round < 3; round++) {
            if (row.route().equals("/items")) {
                Directus.assertSameItems(ours.apply(round).ok(), theirs.apply(round));
            } else {
                Directus.assertSameSums(ours.apply(round).ok(), theirs.apply(round));
            }
        }
        // The first row also warms both servers up.
        Map<String, Double> times = new Race().with("ours", round -> ours.apply(round).ok())
            .with("theirs", theirs::apply).run(row == ROWS.get(0) && size == Bench.SMALL ? 30 : 3, 3 * PAGES);
        report.row(row.name(), Report.count(size), Report.time(times.get("ours")), Report.time(times.get("theirs")),
            Report.ratio(times.get("theirs") / times.get("ours")));
    }

    private void besideLiveTable(int size) {
        Lists.Way liveTable = Lists.liveTable(bench, size);
        IntFunction<Response> ours =
            round -> bench.user().get(bench.app(size) + "/items", ROWS.get(1).ours().apply(round));
        assertEquals(Lists.names(liveTable.page(offset(2), 50)), Lists.names(ours.apply(2)));
        Map<String, Double> times = new Race().with("ours", round -> ours.apply(round).ok())
            .with("theirs", round -> liveTable.page(offset(round), 50).ok()).run(8, PAGES);
        report.row(Report.count(size), Report.time(times.get("ours")), Report.time(times.get("theirs")),
            Report.ratio(times.get("theirs") / times.get("ours")));
    }

    /** @param words the first is searched alone, and comes last among the five, which find as many entries */
    private void search(String name, int size, boolean ignoreAccents, String... words) {
        Function<String, String> total = search -> bench.user().get(bench.app(size) + "/items", "search", search,
            "ignoreAccents", ignoreAccents, "total", true).ok().header("X-Total-Count");
        String five = String.join(" ", List.of(words).subList(1, words.length)) + " " + words[0];
        assertEquals(total.apply(words[0]), total.apply(five));
        assertNotEquals("0", total.apply(five));
        Map<String, Double> times = new Race().with("one", round -> total.apply(words[0]))
            .with("five", round -> total.apply(five)).run(1, 21);
        report.row(name, Report.count(size), Report.time(times.get("one")), Report.time(times.get("five")),
            Report.ratio(times.get("five") / times.get("one")));
    }
}
