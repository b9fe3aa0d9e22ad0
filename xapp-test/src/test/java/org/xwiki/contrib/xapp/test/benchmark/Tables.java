package org.xwiki.contrib.xapp.test.benchmark;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Field;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The list of {@link Lists} as a table in a page asks for it: XWiki's own source and result page beside xapp's. */
record Tables(Bench bench, Report report) {
    private static final List<String> COLUMNS =
        Stream.concat(Stream.of("doc.title"), Bench.TYPE.fields().stream().map(Field::name)).toList();

    /** Under which an empty cell is empty, as in an app's home page. */
    private static final String TRANSLATIONS = "platform.index.";

    private static final String THEIRS = "XWiki";

    private static final String OURS = "xapp";

    void run() {
        String index = bench.app(Bench.SMALL) + "/index";
        assertEquals("none", bench.host().superadmin().get(index).ok().json().get("state").asText());
        report.table("A table's page, of 10,000 entries with no index", "Way", "Rows", THEIRS, OURS, "Times faster");
        for (int limit : List.of(50, 15)) {
            race("Live Data source", limit, source("liveTable?sourceParams.className=" + Bench.TYPE.name()
                + "&sourceParams.translationPrefix=" + TRANSLATIONS),
                source("xapp?sourceParams.app=Bench"), Tables::ofSource);
            race("Live Table result page", limit, resultPage("XWiki"), resultPage("XApp"), Tables::ofResultPage);
        }
    }

    private void race(String name, int limit, Lists.Way theirs, Lists.Way ours,
        Function<JsonNode, List<String>> contents) {
        for (int offset : List.of(0, 100, Lists.MATCHES - limit)) {
            List<String> expected = contents.apply(theirs.page(offset, limit).ok().json());
            assertEquals(limit + 1, expected.size());
            assertEquals(expected, contents.apply(ours.page(offset, limit).ok().json()), name);
        }
        int pages = Lists.MATCHES / limit;
        Map<String, Double> times = new Race().with(THEIRS, round -> theirs.page(round % pages * limit, limit).ok())
            .with(OURS, round -> ours.page(round % pages * limit, limit).ok()).run(8, 40);
        report.row(name, limit, Report.time(times.get(THEIRS)), Report.time(times.get(OURS)),
            Report.ratio(times.get(THEIRS) / times.get(OURS)));
    }

    private Lists.Way source(String source) {
        String url = bench.host().url() + "/rest/liveData/sources/" + source.replace("?", "/entries?")
            + COLUMNS.stream().map(column -> "&properties=" + column).collect(Collectors.joining())
            + "&namespace=wiki:xwiki&filters.genre=equals:drama&sort=budget&descending=false";
        return (offset, limit) -> bench.user().request("GET", url + "&offset=" + offset + "&limit=" + limit)
            .header("Accept", "application/json").send();
    }

    private Lists.Way resultPage(String space) {
        return (offset, limit) -> bench.user().get(bench.host().url() + "/bin/get/" + space + "/LiveTableResults",
            "outputSyntax", "plain", "classname", Bench.TYPE.name(), "collist", String.join(",", COLUMNS),
            "queryFilters", "currentlanguage,hidden", "genre", "drama", "genre_match", "exact", "sort", "budget", "dir",
            "asc", "offset", offset + 1, "limit", limit, "reqNo", 1, "transprefix", TRANSLATIONS);
    }

    private static List<String> ofSource(JsonNode answer) {
        // XWiki's source words a boolean on the server, and xapp's in the browser.
        return contents(answer.get("count"), answer.get("entries").valueStream().map(entry -> entry.get("values")),
            (row, key) -> key.equals("seen") ? String.valueOf(row.path("seen_value").asInt() == 1
                || row.get(key).asBoolean()) : row.get(key).asText());
    }

    private static List<String> ofResultPage(JsonNode answer) {
        return contents(answer.get("totalrows"), answer.get("rows").valueStream(),
            (row, key) -> row.get(key.replace('.', '_')).asText());
    }

    /** The total, and of each row its link, its actions and the words in its cells. */
    private static List<String> contents(JsonNode total, Stream<JsonNode> rows,
        BiFunction<JsonNode, String, String> cell) {
        List<String> keys = Stream.concat(Stream.of("doc.url", "doc.hasedit", "doc.hasdelete"), COLUMNS.stream())
            .toList();
        return Stream.concat(Stream.of(total.asText()), rows.map(row -> keys.stream().map(key -> cell.apply(row, key)
            .replaceAll("(<[^>]*>|&nbsp;|[\\s,])+", " ").strip().replaceAll("^https?://[^/]+|\\.0$", ""))
            .collect(Collectors.joining("|")))).toList();
    }
}
