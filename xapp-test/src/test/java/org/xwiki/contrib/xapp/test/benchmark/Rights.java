package org.xwiki.contrib.xapp.test.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.Subject;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Entries that only their owners may view, beside the same entries with the wiki's stock rights. */
record Rights(Bench bench, Report report) {
    private static final int PRIVATE = 20_000;
    private static final int PAGE = 50;
    private static final Subject USER = () -> "xwiki:XWiki." + Bench.USER;

    private static final List<Copy> ALL_PRIVATE = List.of(Copy.of("stock", PRIVATE, 100, Form.NONE),
        Copy.of("pages", PRIVATE, 100, Form.PAGE), Copy.of("spaces", PRIVATE, 100, Form.SPACE));
    private static final List<Copy> SOME_PRIVATE = List.of(new Copy("large", Bench.IN_SUBWIKI, entry -> true),
        Copy.of("somepages", Bench.LARGE, 5, Form.PAGE), Copy.of("somespaces", Bench.LARGE, 5, Form.SPACE));

    /** Where an entry's rule is. XWiki's editor of rights puts a nested page's in its own WebPreferences. */
    private enum Form { NONE, PAGE, SPACE }

    /** Each has a subwiki to itself, since how xapp checks rights depends on all the rules of a wiki. */
    private record Copy(String name, Fill fill, IntPredicate mayView) {
        /** @param share how many of every 100 entries have an owner, as in owners.sql */
        static Copy of(String name, int entries, int share, Form form) {
            IntPredicate mayView = n -> form == Form.NONE || n % 100 >= share
                || (n / 100 * share + n % 100) % 1999 == 0;
            String sql = Bench.resource("owners.sql").replace("SHARE", String.valueOf(share));
            if (form != Form.NONE) {
                sql += Bench.resource("rules.sql")
                    .replace("RULE_PAGE", form == Form.PAGE ? "WebHome" : "WebPreferences")
                    .replace("RULE_CLASS", (form == Form.PAGE ? XClass.RIGHTS : XClass.GLOBAL_RIGHTS).name());
            }
            int visible = (int) IntStream.range(0, entries).filter(mayView).count();
            return new Copy(name, new Fill("xapp" + name, entries, visible, Bench.TYPE, () -> seed(form), sql),
                mayView);
        }

        private static List<Page> seed(Form form) {
            Page entry = Fill.seed(Bench.TYPE, Bench.VALUES).creator(USER).author(USER);
            return switch (form) {
                case NONE -> List.of(entry);
                case PAGE -> List.of(entry.allow("view,edit", USER));
                case SPACE -> List.of(entry, Page.of("Bench.E0.WebPreferences").hidden().allow("view,edit", USER));
            };
        }

        Stream<Integer> visible() {
            return IntStream.range(0, fill.entries()).filter(mayView).boxed();
        }

        List<String> firstPage() {
            Map<Integer, Integer> budgets = visible().collect(Collectors.toMap(entry -> entry, Fill::budget));
            return visible().sorted(Comparator.comparing(budgets::get)).limit(PAGE).map(Fill::id).toList();
        }
    }

    void run() {
        Stream.concat(ALL_PRIVATE.stream(), SOME_PRIVATE.stream()).forEach(this::checkPages);

        table("20,000 entries, each private to one of 2,000 owners");
        compare("First page, by `budget`", ALL_PRIVATE, race -> race.run(5, 60), (copy, app) -> {
            List<String> expected = copy.firstPage();
            return round -> assertEquals(expected, page(app, "budget").ids());
        });
        newOrders("a number or a date", List.of("budget desc", "rating", "rating desc", "released", "released desc"));
        newOrders("a text", directions("name", "genre", "doc.title"));
        newOrders("two keys", directions("rating", "released", "seen").stream()
            .flatMap(first -> directions("budget", "name").stream().map(second -> first + ", " + second)).toList());
        total("Total", ALL_PRIVATE, "", entry -> true);

        table("5,000 of 100,000 entries restricted");
        total("Total", SOME_PRIVATE, "", entry -> true);
        total("Total of a fifth", SOME_PRIVATE, "genre = 'drama'", entry -> Fill.genre(entry).equals("drama"));
        aggregate("Count and sum by genre", "genre", Fill::genre, group -> group.get("genre").asText());
        // Only the sums over all the years are checked.
        aggregate("Count and sum by year", "released:year", entry -> "", group -> "");
    }

    /** Times one request, so the wiki must have been filled by {@link #run} and then restarted. */
    void first() {
        Map<String, Copy> copies = Stream.concat(ALL_PRIVATE.stream(), SOME_PRIVATE.stream())
            .collect(Collectors.toMap(Copy::name, copy -> copy));
        Copy copy = copies.get(System.getProperty("xapp.app", ""));
        assertTrue(copy != null, "-Dxapp.app must be one of " + copies.keySet());
        String wiki = bench.rest(copy.fill().wiki());
        // Starts the subwiki and signs the user in, without calling xapp.
        assertEquals(USER.reference(), bench.user().get(wiki).ok().header("XWiki-User"));
        long start = System.nanoTime();
        Response page = page(wiki + "/xapp/Bench", "budget");
        double time = (System.nanoTime() - start) / 1e6;
        assertEquals(copy.firstPage(), page.ids());
        report.table("The first page after a start", "App", "Time");
        report.row(copy.name(), Report.time(time));
    }

    /** XWiki's own REST API shows that the copied rules load and count. */
    private void checkPages(Copy copy) {
        bench.app(copy.fill());
        for (int entry : new int[] {0, 1, 5, 1999, 19_901}) {
            bench.user().get(bench.rest(copy.fill().wiki()) + "/spaces/Bench/spaces/" + Fill.id(entry)
                + "/pages/WebHome").expect(copy.mayView().test(entry) ? 200 : 401);
        }
    }

    private void newOrders(String kind, List<String> orders) {
        compare("A new order each time, by " + kind, ALL_PRIVATE, race -> race.runCold(orders.size()), (copy, app) -> {
            Set<String> visible = copy.visible().map(Fill::id).collect(Collectors.toSet());
            return round -> {
                List<String> ids = page(app, orders.get(round)).ids();
                assertEquals(Math.min(PAGE, visible.size()), Set.copyOf(ids).size());
                assertTrue(visible.containsAll(ids), ids::toString);
            };
        });
    }

    private static List<String> directions(String... keys) {
        return Stream.of(keys).flatMap(key -> Stream.of(key, key + " desc")).toList();
    }

    private void total(String request, List<Copy> copies, String query, IntPredicate matches) {
        compare(request, copies, race -> race.run(2, 21), (copy, app) -> {
            String expected = String.valueOf(copy.visible().filter(matches::test).count());
            return round -> assertEquals(expected, bench.user().get(app + "/items", "query", query, "limit", 0, "total",
                true).ok().header("X-Total-Count"));
        });
    }

    private void aggregate(String request, String groupBy, Function<Integer, String> keyOfEntry,
        Function<JsonNode, String> keyOfGroup) {
        compare(request, SOME_PRIVATE, race -> race.run(2, 11), (copy, app) -> {
            Map<String, Long> expected = new HashMap<>();
            copy.visible().forEach(entry -> add(expected, keyOfEntry.apply(entry), 1, Fill.budget(entry)));
            return round -> {
                Map<String, Long> found = new HashMap<>();
                bench.user().get(app + "/aggregate", "groupBy", groupBy, "select", "count,sum(budget)").ok().json()
                    .forEach(group -> add(found, keyOfGroup.apply(group), group.get("count").asLong(),
                        group.get("sum(budget)").asLong()));
                assertEquals(expected, found);
            };
        });
    }

    private static void add(Map<String, Long> sums, String key, long count, long budget) {
        sums.merge(key + " count", count, Long::sum);
        sums.merge(key + " budget", budget, Long::sum);
    }

    private Response page(String app, String order) {
        return bench.user().get(app + "/items", "order", order, "limit", PAGE).ok();
    }

    private void table(String title) {
        report.table(title, "Request", "Stock rights", "A rule on the page", "Ratio", "A rule in its `WebPreferences`",
            "Ratio");
    }

    /** @param way is given a copy and its URL */
    private void compare(String request, List<Copy> copies, Function<Race, Map<String, Double>> run,
        BiFunction<Copy, String, IntConsumer> way) {
        Race race = new Race();
        copies.forEach(copy -> race.with(copy.name(), way.apply(copy, bench.app(copy.fill()))));
        List<Double> times = new ArrayList<>(run.apply(race).values());
        report.row(request, Report.time(times.get(0)), Report.time(times.get(1)),
            Report.ratio(times.get(1) / times.get(0)), Report.time(times.get(2)),
            Report.ratio(times.get(2) / times.get(0)));
    }
}
