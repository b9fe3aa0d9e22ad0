package org.xwiki.contrib.xapp.test.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Response;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A filtered and sorted list of 10,000 entries, page after page, through xapp and through what XWiki offers. */
record Lists(Bench bench, Report report) {
    static final int MATCHES = Bench.SMALL / 5;
    private static final String LIVE_TABLE = "Live Table results page";
    private static final String VELOCITY = "Velocity with XWQL and `getDocument`";

    /** Asks for some rows. */
    interface Way {
        Response page(int offset, int limit);
    }

    void run() {
        Map<String, Way> ours = throughXapp();
        Map<String, Way> ways = new LinkedHashMap<>();
        ways.put(LIVE_TABLE, liveTable(bench, Bench.SMALL));
        ways.put(VELOCITY, velocity());
        ways.putAll(ours);
        Map<String, Double> times = race(ways, 50, 8, 40);
        report.table("50 rows", "Way", "Median", "Times faster than the Live Table", "Times faster than Velocity");
        times.forEach((name, time) -> report.row(name, Report.time(time), Report.ratio(times.get(LIVE_TABLE) / time),
            Report.ratio(times.get(VELOCITY) / time)));

        ways.remove(LIVE_TABLE);
        besideVelocity("1,000 rows", race(ways, 1000, 8, 16));

        // The peer's best case: its pages stay in XWiki's cache.
        Race same = new Race();
        ways.forEach((name, way) -> same.with(name, round -> way.page(0, 50).ok()));
        besideVelocity("The same 50 rows again and again", same.run(2, 40));
    }

    Map<String, Way> throughXapp() {
        String app = bench.app(Bench.SMALL);
        String script = bench.script("xapp.vm");
        Map<String, Way> ways = new LinkedHashMap<>();
        ways.put("xapp over REST", (offset, limit) -> xapp(app, offset, limit, false));
        ways.put("xapp over REST, with the total", (offset, limit) -> xapp(app, offset, limit, true));
        ways.put("xapp from Velocity", (offset, limit) -> bench.user().get(script, "offset", offset, "limit", limit));
        return ways;
    }

    private void besideVelocity(String title, Map<String, Double> times) {
        report.table(title, "Way", "Median", "Times faster than Velocity");
        times.forEach((name, time) -> report.row(name, Report.time(time), Report.ratio(times.get(VELOCITY) / time)));
    }

    private static Map<String, Double> race(Map<String, Way> ways, int limit, int warmUpSeconds, int rounds) {
        List<String> expected = names(ways.get(VELOCITY).page(100, limit));
        assertEquals(limit, expected.size());
        ways.forEach((name, way) -> assertEquals(expected, names(way.page(100, limit)), name));
        Race race = new Race();
        ways.forEach((name, way) -> {
            // Half the list apart, so that neither peer finds pages that the other has just loaded.
            int start = name.equals(VELOCITY) ? MATCHES / 2 : 0;
            race.with(name, round -> way.page((start + round * limit) % MATCHES, limit).ok());
        });
        return race.run(warmUpSeconds, rounds);
    }

    static List<String> names(Response response) {
        return Pattern.compile("Film [0-9a-f]{12}").matcher(response.ok().text()).results().map(found -> found.group())
            .distinct().toList();
    }

    Way velocity() {
        String script = bench.script("xwql.vm");
        return (offset, limit) -> bench.user().get(script, "offset", offset, "limit", limit);
    }

    private Response xapp(String app, int offset, int limit, boolean total) {
        return bench.user().get(app + "/items", "query", "genre = 'drama'", "order", "budget", "offset", offset,
            "limit", limit, "total", total);
    }

    static Way liveTable(Bench bench, int entries) {
        String wiki = Bench.IN_SUBWIKI.wiki();
        if (entries == Bench.LARGE) {
            bench.host().superadmin().groovy("""
                ['XWiki.LiveTableResults', 'XWiki.LiveTableResultsMacros'].each {
                    xwiki.copyDocument(it, it, 'xwiki', '%s', null, false, true)
                }""".formatted(wiki));
        }
        String url = bench.host().url() + (entries == Bench.LARGE ? "/wiki/" + wiki : "/bin");
        return (offset, limit) -> bench.user().get(url + "/get/XWiki/LiveTableResults", "outputSyntax", "plain",
            "classname", Bench.TYPE.name(), "collist", "doc.title," + Bench.TYPE.fields().stream().map(Field::name)
                .collect(Collectors.joining(",")), "genre", "drama", "genre_match", "exact", "sort", "budget", "dir",
            "asc", "offset", offset + 1, "limit", limit, "reqNo", 1);
    }
}
