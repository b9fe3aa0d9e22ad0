package org.xwiki.contrib.xapp.test.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Receiver;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** What following an app costs: polls that find nothing, and stores that a webhook is told of. */
record Changes(Bench bench, Report report) {
    private static final int STORES_IN_A_ROW = 100;

    /** As if each entry had been saved once since the feed began. */
    private static final String HISTORY = """
        insert into xapp_journal (xn_place, xn_time, xn_feed, xn_page_key, xn_page, xn_rules_before, xn_rules_after,
            xn_creator, xn_kept, xn_gone, xn_delta)
        select 0, xu_since, xu_id, xwo_id, xwo_name, 0, 0, '', 1, '', 0 from xwikiobjects, xapp_subscriptions
        where xwo_classname = xu_class""";

    void run() {
        Fill small = Fill.plain("xappfeed", Bench.SMALL);
        Fill large = IndexedStores.withPlainTwin("xappfollowed");
        try (Receiver receiver = new Receiver()) {
            stores(bench.app(large), receiver);
            report.table("A poll with nothing new", "Entries", "Poll", "Cached getItem", "Ratio");
            poll(small);
            poll(large);
        } finally {
            bench.drop(small);
            bench.drop(large);
        }
    }

    private void poll(Fill fill) {
        String app = bench.app(fill);
        User user = bench.user();
        user.get(app + "/changes", "since", "now").ok();
        bench.sql(fill.wiki(), HISTORY);
        String cursor = user.get(app + "/changes", "since", "now").ok().json().get("next").asText();
        String item = app + "/items/" + user.get(app + "/items", "limit", 1).ids().get(0);
        String nothing = user.get(app + "/changes", "since", cursor).ok().text();
        assertEquals(Kit.json(Kit.map("changes", List.of(), "next", cursor, "more", false, "reset", false)),
            Kit.json(nothing));
        Map<String, Double> times = new Race()
            .with("poll", round -> assertEquals(nothing, user.get(app + "/changes", "since", cursor).text()))
            .with("item", round -> user.get(item).ok().text()).run(20, 500);
        row(Report.count(fill.entries()), times.get("poll"), times.get("item"));
    }

    private void stores(String followed, Receiver receiver) {
        String plain = followed.replaceFirst("Bench$", "Plain");
        bench.host().superadmin().post(followed + "/webhooks", Kit.map("url", receiver.url())).expect(201);
        Map<String, List<String>> made = Map.of(followed, new ArrayList<>(), plain, new ArrayList<>());
        AtomicInteger budget = new AtomicInteger();
        AtomicInteger events = new AtomicInteger();
        Consumer<String> create = app -> {
            made.get(app).add(app + "/items/"
                + bench.user().post(app + "/items", Kit.map(Bench.VALUES)).expect(201).json().get("id").asText());
            events.addAndGet(app.equals(followed) ? 1 : 0);
        };
        Consumer<String> update = app -> {
            List<String> items = made.get(app);
            int next = budget.incrementAndGet();
            bench.user().patch(items.get(next % items.size()), Kit.map("budget", next)).ok();
            events.addAndGet(app.equals(followed) ? 1 : 0);
        };
        // Taking turns one by one, both ways would share the load of the deliveries.
        Consumer<String> inARow = app -> {
            IntStream.range(0, STORES_IN_A_ROW).forEach(i -> create.accept(app));
            Kit.await(() -> receiver.all.size() >= events.get());
        };
        report.table("Stores with a webhook", "Store", "With a webhook", "With none", "Ratio");
        compare("A new item", create, followed, plain, 200);
        compare("One field of an item", update, followed, plain, 200);
        compare(STORES_IN_A_ROW + " new items in a row, until all are delivered", inARow, followed, plain, 9);
        assertEquals(events.get(), receiver.accepted().size());
    }

    private void compare(String store, Consumer<String> way, String followed, String plain, int rounds) {
        Map<String, Double> times = new Race().with("followed", round -> way.accept(followed))
            .with("plain", round -> way.accept(plain)).run(10, rounds);
        row(store, times.get("followed"), times.get("plain"));
    }

    private void row(String name, double time, double peer) {
        report.row(name, Report.time(time), Report.time(peer), Report.ratio(time / peer));
    }
}
