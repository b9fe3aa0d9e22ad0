package org.xwiki.contrib.xapp.test.changes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Receiver;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/**
 * Feeds, a webhook and a rule, under every kind of writer on each node, with a kill -9 in the middle of a round.
 * {@code -Dxapp.seed} picks other writes.
 */
class CrashTest {
    private static final long SEED = Long.getLong("xapp.seed", 2017);

    private static final int ROUNDS = 8;

    private static final int CRASH_ROUND = 3;

    private static final int WRITERS = 4;

    private static final XClass METHOD = XClass.of("XApp.MethodClass", Field.string("app"), Field.string("name"),
        Field.string("kind"), Field.textArea("code"));

    @TempDir
    private Path folder;

    private final Map<String, Integer> refusals = new HashMap<>();

    private int requests;

    private int failures;

    private App app;

    /** A third of all requests, but none more than twice, since the pauses grow. */
    private synchronized int answer(String id) {
        if (failures < ++requests / 3 && refusals.merge(id, 1, Integer::sum) <= 2) {
            failures++;
            return 500;
        }
        return 200;
    }

    @OnEachDatabase
    void nothingIsMissedAndNothingHiddenIsNamed(Database database) {
        assumeTrue(Database.all().size() > 1 || System.getProperty("xapp.crashCommand") != null,
            "-Dxapp.crashCommand does not say how to kill the second node");
        try (Cluster cluster = new Cluster(database, folder); Receiver receiver = new Receiver(this::answer)) {
            Host host = cluster.host();
            User admin = host.superadmin();
            User reader = host.user("Reader");
            App log = host.app("Log", Field.string("item")).load();
            app = host.app("Parts", Field.number("qty"));
            List<RandomWriter> writers =
                IntStream.range(0, WRITERS).mapToObj(i -> new RandomWriter(app, reader, i, SEED)).toList();
            writers.stream().flatMap(RandomWriter::firstPages).forEach(app::add);
            app.add(Page.at(app.space(), "Closed", "WebPreferences").deny("view", reader));
            app.load();
            host.load(Page.at(app.space(), "Code", "Rule").object(METHOD, "app", app.xclass().name(), "name", "note",
                "kind", "afterStore", "code", "$services.xapp.getApp('" + log.id()
                    + "').storeItem(\"n$item.qty\", {'item': $item.id})"));

            List<Cluster.Node> nodes = cluster.start();
            Function<String, Request> get = path -> nodes.get(0).request(admin.on(null), "GET", path);
            JsonNode webhook = nodes.get(0).request(admin.on(null), "POST", app.path("webhooks"))
                .body(map("url", receiver.url())).send().ok().json();
            Map<String, String> first = numbers(get);
            List<Follower> clients = nodes.stream().map(node -> {
                User there = reader.on(node.host());
                return new Follower(route -> node.request(there, "GET", app.path(route)), 7);
            }).toList();
            clients.forEach(Follower::catchUp);
            IntStream.range(0, ROUNDS).forEach(round -> round(round, cluster, nodes, writers, clients));

            Set<RandomWriter.Way> ways = EnumSet.allOf(RandomWriter.Way.class);
            writers.forEach(writer -> ways.removeAll(writer.ways));
            assertEquals(host.isXWiki() ? Set.of() : nodes.size() == 2 ? Set.of(RandomWriter.Way.FORM)
                : Set.of(RandomWriter.Way.FORM, RandomWriter.Way.IMPORT), ways, "Ways that were never taken");
            for (Follower client : clients) {
                assertTrue(client.copy.containsKey("late"));
                assertEquals(List.of(), client.told.stream().filter(id -> id.matches("s.*|@.*Closed.*")).toList());
            }

            // The last write's event is queued last, so every other has its delivery by then.
            nodes.get(0).request(admin.on(null), "PUT", app.item("end")).body(map("qty", -2)).send().ok();
            String webhookPath = app.path("webhooks", webhook.get("id").asText());
            awaitLong(() -> receiver.all.stream().anyMatch(each -> each.item().equals("end"))
                && get.apply(webhookPath + "/deliveries?state=pending").send().ids().isEmpty());
            assertEquals(numbers(get), replay(receiver, first, writers));
            assertTrue(failures >= requests / 3 - 2, failures + " of " + requests);
            receiver.verify(webhook.get("secret").asText(), folder);

            awaitLong(() -> get.apply(log.path("items") + "?limit=1000").send().ids().contains("n-2"));
            List<String> noted = get.apply(log.path("items") + "?limit=1000").send().ids();
            writers.stream().flatMap(writer -> writer.acknowledged.values().stream()).flatMap(List::stream)
                .filter(what -> what.matches("\\d+")).forEach(what -> assertTrue(noted.contains("n" + what), what));
            nodes.get(0).request(admin.on(null), "DELETE", webhookPath).send().ok();
        }
    }

    /** Rights change in the odd rounds only, so that in the others no reset can cover for a missed change. */
    private void round(int round, Cluster cluster, List<Cluster.Node> nodes, List<RandomWriter> writers,
        List<Follower> clients) {
        List<Integer> resets = clients.stream().map(client -> client.resets).toList();
        CountDownLatch writing = new CountDownLatch(WRITERS);
        AtomicInteger polls = new AtomicInteger();
        Kit.together(WRITERS + clients.size() + 1, task -> {
            if (task < WRITERS) {
                try {
                    writers.get(task).round(nodes.get((task + round / 2) % nodes.size()), round % 2 == 1);
                } finally {
                    writing.countDown();
                }
            } else if (task < WRITERS + clients.size()) {
                Kit.await(() -> poll(clients.get(task - WRITERS), polls) && writing.getCount() == 0);
            } else if (round == CRASH_ROUND) {
                Kit.await(() -> polls.get() > clients.size() || writing.getCount() < WRITERS);
                cluster.crash(Page.at(app.space(), "late", "WebHome").object(app.xclass(), "qty", -1));
            }
            return null;
        });
        clients.forEach(Follower::catchUp);
        clients.forEach(client -> assertEquals(client.listing(), client.copy, "Round " + round));
        if (round % 2 == 0) {
            assertEquals(resets, clients.stream().map(client -> client.resets).toList(), "Resets in round " + round);
        }
    }

    private static boolean poll(Follower client, AtomicInteger polls) {
        try {
            polls.addAndGet(client.poll().get("changes").isEmpty() ? 0 : 1);
        } catch (IllegalStateException e) {
            assertInstanceOf(IOException.class, e.getCause(), e::toString);
        }
        return true;
    }

    private Map<String, String> numbers(Function<String, Request> get) {
        Map<String, String> numbers = new TreeMap<>();
        get.apply(app.path("items") + "?limit=1000").send().ok().json()
            .forEach(item -> numbers.put(item.get("id").asText(), item.at("/data/qty").asText()));
        return numbers;
    }

    /** Applies the deliveries to the first state. Each must start from what the item's last one left. */
    private static Map<String, String> replay(Receiver receiver, Map<String, String> first,
        List<RandomWriter> writers) {
        Map<String, String> state = new TreeMap<>(first);
        Map<String, Deque<String>> awaited = new HashMap<>();
        writers.forEach(writer -> writer.acknowledged.forEach((id, all) -> awaited.put(id, new ArrayDeque<>(all))));
        for (Receiver.Received each : receiver.accepted()) {
            JsonNode data = each.json().get("data");
            String number = data.at("/item/data/qty").asText();
            boolean created = each.summary().startsWith("item.created");
            boolean deleted = each.summary().startsWith("item.deleted");
            assertEquals(state.get(each.item()), created ? null : data.at("/changes/qty/from").asText(number),
                each::body);
            state.compute(each.item(), (id, old) -> deleted ? null : number);
            Deque<String> left = awaited.getOrDefault(each.item(), new ArrayDeque<>());
            if ((deleted ? "deleted" : number).equals(left.peek()) || created && "back".equals(left.peek())) {
                left.remove();
            }
        }
        awaited.values().removeIf(Deque::isEmpty);
        assertEquals(Map.of(), awaited, "Acknowledged, and not delivered in order");
        return state;
    }

    /** An item's deliveries wait for each other's retries. */
    private static void awaitLong(BooleanSupplier condition) {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(10);
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < end, "Ten minutes were not enough");
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        }
    }
}
