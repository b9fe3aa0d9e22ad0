package org.xwiki.contrib.xapp.test.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Queries that follow a reference to one of 1,000 makers, or back, each beside a like query that follows none. */
record RelatedQueries(Bench bench, Report report) {
    private static final int MAKERS = 1000;
    private static final int PAGE = 50;
    private static final String DRAMAS = "genre = 'drama'";
    private static final String REVERSE = "maker@Bench";
    private static final List<String> CITIES = List.of("Lyon", "Porto", "Ghent", "Turin", "Graz");
    private static final XClass MAKER = XClass.of("Makers.Code.MakersClass", Field.string("name"),
        Field.string("city"), Field.number("founded"));
    private static final XClass TYPE = new XClass(Bench.TYPE.name(),
        Stream.concat(Bench.TYPE.fields().stream(), Stream.of(Field.dbList("maker", MAKER.name()))).toList());

    /** What the fill gives an entry. */
    private record Entry(String id, String genre, int budget, int maker) {
        static Entry of(int n) {
            return new Entry(Fill.id(n), Fill.genre(n), Fill.budget(n), Fill.dice(n, "maker", MAKERS));
        }

        boolean drama() {
            return genre.equals("drama");
        }
    }

    void run() {
        List<Fill> fills = Stream.of(Bench.SMALL, Bench.LARGE).map(size -> new Fill("xapprelations" + size, size, size,
            TYPE, RelatedQueries::pages, Bench.resource("makers.sql"))).toList();
        fills.forEach(bench::app);
        for (Fill fill : fills) {
            int size = fill.entries();
            List<Entry> entries = IntStream.range(0, size).mapToObj(Entry::of)
                .sorted(Comparator.comparing(Entry::budget)).toList();
            report.table("Relations, with " + Report.count(size) + " entries", "Request", "Median", "Beside", "Median",
                "Ratio");
            forward(bench.app(fill), entries);
            reverse(bench.rest(fill.wiki()) + "/xapp/Makers", entries);
        }
    }

    private static List<Page> pages() {
        List<Page> pages = new ArrayList<>(Bench.appPages("Makers", MAKER));
        IntStream.range(0, MAKERS).forEach(maker -> pages.add(Page.of(reference(maker)).object(MAKER, "name",
            "Maker " + id(maker), "city", city(maker), "founded", 1000 + maker)));
        pages.add(Fill.seed(TYPE,
            Stream.concat(Stream.of(Bench.VALUES), Stream.of("maker", reference(0))).toArray()));
        return pages;
    }

    /** Padded, so that makers sort alike by key, by name and by year. */
    private static String id(int maker) {
        return "M" + String.valueOf(MAKERS + maker).substring(1);
    }

    private static String reference(int maker) {
        return "Makers." + id(maker) + ".WebHome";
    }

    private static String city(int maker) {
        return CITIES.get(maker % CITIES.size());
    }

    private void forward(String app, List<Entry> entries) {
        Function<Predicate<Entry>, Stream<String>> ids = filter -> entries.stream().filter(filter).map(Entry::id);
        Supplier<Response> plain = list(app, ids.apply(Entry::drama), "query", DRAMAS, "order", "budget");
        compare("A fifth, by `maker.city = …`", list(app, ids.apply(entry -> city(entry.maker()).equals("Lyon")),
            "query", "maker.city = 'Lyon'", "order", "budget"), "`genre = …`", plain, 5, 60);

        Predicate<Entry> ofOneMaker = entry -> entry.maker() == 7;
        compare("A thousandth, by `maker.name = …`",
            list(app, ids.apply(ofOneMaker), "query", "maker.name = 'Maker " + id(7) + "'", "order", "budget"),
            "`maker = …`",
            list(app, ids.apply(ofOneMaker), "query", "maker = '" + reference(7) + "'", "order", "budget"), 1, 30);

        List<String> byMaker = entries.stream().filter(Entry::drama).sorted(Comparator.comparing(Entry::maker))
            .map(Entry::id).toList();
        compare("A fifth, in the order of `maker.name`",
            list(app, byMaker.stream(), "query", DRAMAS, "order", "maker.name, budget"), "of `maker`",
            list(app, byMaker.stream(), "query", DRAMAS, "order", "maker, budget"), 1, 15);

        compare("Count and sum by `maker.city`", aggregate(app, "maker.city", entries, entry -> city(entry.maker())),
            "by `genre`", aggregate(app, "genre", entries, Entry::genre), 1, 11);

        Supplier<Response> expanded = list(app, ids.apply(Entry::drama), "query", DRAMAS, "order", "budget", "expand",
            "maker");
        expanded.get().json().forEach(item -> assertEquals(item.at("/data/maker").asText(),
            "Makers." + item.at("/expanded/maker/id").asText() + ".WebHome"));
        compare("A page with `expand=maker`", expanded, "without", plain, 1, 30);
    }

    private void reverse(String makers, List<Entry> entries) {
        Map<Integer, Set<String>> made = entries.stream()
            .collect(Collectors.groupingBy(Entry::maker, Collectors.mapping(Entry::id, Collectors.toSet())));
        Function<Integer, Integer> count = maker -> made.getOrDefault(maker, Set.of()).size();
        List<Integer> all = IntStream.range(0, MAKERS).boxed().toList();
        Supplier<Response> plain = list(makers, all.stream().map(RelatedQueries::id), "order", "founded");
        String beside = "a page of makers";

        // About a fifth of the makers have a drama among the 1,100 cheapest entries, at either size.
        int cheap = entries.get(1100).budget();
        compare("Makers by `" + REVERSE + " some (…)`", list(makers, entries.stream()
            .filter(entry -> entry.drama() && entry.budget() < cheap).map(Entry::maker).distinct().sorted()
            .map(RelatedQueries::id), "query", REVERSE + " some (" + DRAMAS + " and budget < " + cheap + ")", "order",
            "founded"), beside, plain, 1, 15);

        String counted = "count(" + REVERSE + ")";
        int average = entries.size() / MAKERS;
        compare("Makers by `" + counted + " > …`", list(makers, all.stream()
            .filter(maker -> count.apply(maker) > average).map(RelatedQueries::id), "query", counted + " > " + average,
            "order", "founded"), beside, plain, 1, 11);
        compare("Makers in the order of `" + counted + "`", list(makers, all.stream()
            .sorted(Comparator.comparing(count).reversed()).map(RelatedQueries::id), "order",
            counted + " desc, founded"), beside, plain, 1, 11);

        Supplier<Response> expanded = list(makers, all.stream().map(RelatedQueries::id), "order", "founded", "expand",
            REVERSE);
        JsonNode page = expanded.get().json();
        for (int maker = 0; maker < PAGE; maker++) {
            List<String> ids = new ArrayList<>();
            page.get(maker).required("expanded").required(REVERSE).forEach(item -> ids.add(item.get("id").asText()));
            assertEquals(Math.min(PAGE, count.apply(maker)), Set.copyOf(ids).size());
            assertTrue(made.getOrDefault(maker, Set.of()).containsAll(ids), ids::toString);
        }
        compare("Makers with `expand=" + REVERSE + "`", expanded, beside, plain, 1, 11);
    }

    /** Checks a page of 50 once, so that the check is not timed. */
    private Supplier<Response> list(String app, Stream<String> expected, Object... options) {
        Supplier<Response> request = () -> bench.user().get(app + "/items", options).ok();
        assertEquals(expected.limit(PAGE).toList(), request.get().ids(), List.of(options).toString());
        return request;
    }

    private Supplier<Response> aggregate(String app, String groupBy, List<Entry> entries, Function<Entry, String> key) {
        Supplier<Response> request =
            () -> bench.user().get(app + "/aggregate", "groupBy", groupBy, "select", "count,sum(budget)").ok();
        Map<String, List<Long>> expected = new HashMap<>();
        entries.stream().collect(Collectors.groupingBy(key, Collectors.summarizingLong(Entry::budget)))
            .forEach((group, budgets) -> expected.put(group, List.of(budgets.getCount(), budgets.getSum())));
        Map<String, List<Long>> found = new HashMap<>();
        request.get().json().forEach(group -> found.put(group.required(groupBy).asText(),
            List.of(group.get("count").asLong(), group.get("sum(budget)").asLong())));
        assertEquals(expected, found, groupBy);
        return request;
    }

    private void compare(String request, Supplier<Response> related, String beside, Supplier<Response> plain,
        int warmUpSeconds, int rounds) {
        Map<String, Double> times = new Race().with("related", round -> related.get())
            .with("plain", round -> plain.get()).run(warmUpSeconds, rounds);
        report.row(request, Report.time(times.get("related")), beside, Report.time(times.get("plain")),
            Report.ratio(times.get("related") / times.get("plain")));
    }
}
