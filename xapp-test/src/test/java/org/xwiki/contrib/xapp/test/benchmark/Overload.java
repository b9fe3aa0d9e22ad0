package org.xwiki.contrib.xapp.test.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/**
 * Guests send the costliest list that the default limits allow, all at once, on the larger app. Meanwhile a guest views
 * pages and a signed-in user lists items. It fails if either is refused.
 */
final class Overload {
    private static final int GUESTS = 60;

    /** The most words in a search, and the most conditions in a filter. */
    private static final int TERMS = 200;

    private static final int PAUSE_MILLISECONDS = 250;

    /** Ends the watch on a database that never comes to rest. */
    private static final int MOST_SECONDS = 180;

    private record Timed(int status, long sent, long answered) {
        static Timed of(Supplier<Response> request) {
            long sent = System.nanoTime();
            int status = request.get().status();
            return new Timed(status, sent, System.nanoTime());
        }

        double milliseconds() {
            return (answered - sent) / 1e6;
        }
    }

    private final Bench bench;

    private final Report report;

    private final Queue<Timed> costly = new ConcurrentLinkedQueue<>();

    private final Queue<Timed> views = new ConcurrentLinkedQueue<>();

    private final Queue<Timed> lists = new ConcurrentLinkedQueue<>();

    private final CountDownLatch unanswered = new CountDownLatch(GUESTS);

    private final AtomicInteger mostStatements = new AtomicInteger();

    private long end;

    Overload(Bench bench, Report report) {
        this.bench = bench;
        this.report = report;
    }

    void run() {
        String app = bench.app(Bench.LARGE);
        bench.app(Bench.SMALL);
        String activity = bench.script("activity.groovy");
        User guest = bench.host().guest();
        Supplier<Integer> statements = () -> Integer.valueOf(bench.user().get(activity).ok().text().strip());
        // Each view is of another entry, so that it needs a connection.
        List<IntConsumer> others = List.of(
            round -> views.add(Timed.of(() -> guest.get(bench.host().url() + "/bin/view/Bench/E" + round + "/"))),
            round -> lists.add(Timed.of(() -> bench.user().get(app + "/items", "query", "genre = 'drama'", "order",
                "budget"))),
            round -> mostStatements.accumulateAndGet(statements.get(), Math::max));
        others.forEach(each -> each.accept(0));
        List.of(views, lists).forEach(Queue::clear);

        Map<String, Object> query = costliest();
        end = System.nanoTime() + TimeUnit.SECONDS.toNanos(MOST_SECONDS);
        Kit.together(GUESTS + others.size(), client -> {
            if (client < GUESTS) {
                ask(() -> guest.post(app + "/query", query));
            } else {
                repeat(others.get(client - GUESTS));
            }
            return null;
        });
        int left = statements.get();
        while (left > 0 && System.nanoTime() < end) {
            left = statements.get();
        }
        write(System.nanoTime());

        assertEquals(0, left, "Statements still running");
        assertTrue(mostStatements.get() > 0, "The watch on the database saw no statement");
        assertTrue(Set.of(200, 429, 503).containsAll(statuses(costly).keySet()), statuses(costly)::toString);
        assertEquals(Set.of(200), statuses(views).keySet(), "Page views");
        assertEquals(Set.of(200), statuses(lists).keySet(), "The user's lists");
    }

    /** Every term holds for every entry, so none is skipped, and both the order and the total read every match. */
    private static Map<String, Object> costliest() {
        Set<String> words = new LinkedHashSet<>();
        for (String text : List.of("notes", "film", "entry")) {
            for (int start = 0; start < text.length(); start++) {
                for (int stop = start + 1; stop <= text.length(); stop++) {
                    words.addAll(inEveryCase(text.substring(start, stop)));
                }
            }
        }
        return Kit.map("search", words.stream().limit(TERMS).collect(Collectors.joining(" ")),
            "query", IntStream.range(0, TERMS).mapToObj(i -> "notes not contains 'z" + i + "'")
                .collect(Collectors.joining(" and ")),
            "order", "notes, name, genre, doc.title, budget, rating, released, seen", "limit", 1000, "total", true);
    }

    private static List<String> inEveryCase(String word) {
        return IntStream.range(0, 1 << word.length()).mapToObj(capitals -> IntStream.range(0, word.length())
            .mapToObj(at -> Character.toString((capitals >> at & 1) == 0 ? word.charAt(at)
                : Character.toUpperCase(word.charAt(at)))).collect(Collectors.joining())).toList();
    }

    private void ask(Supplier<Response> request) {
        try {
            costly.add(Timed.of(request));
        } finally {
            unanswered.countDown();
        }
    }

    private void repeat(IntConsumer request) {
        int round = 1;
        while (!Kit.io(() -> unanswered.await(PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS)) && System.nanoTime() < end) {
            request.accept(round++);
        }
    }

    /** @param idle when the database was seen to have no statement left */
    private void write(long idle) {
        report.table("Beside " + GUESTS + " of the costliest guest requests", "Requests", "Answers by status", "Median",
            "Slowest");
        row("The costly lists", costly);
        row("Page views", views);
        row("A signed-in user's lists", lists);
        long lastSent = costly.stream().mapToLong(Timed::sent).max().orElseThrow();
        long lastAnswered = costly.stream().mapToLong(Timed::answered).max().orElseThrow();
        report.table("From the last of those requests", "To the last answer", "To the database seen idle",
            "Most statements at once");
        report.row(Report.time((lastAnswered - lastSent) / 1e6), Report.time((idle - lastSent) / 1e6), mostStatements);
    }

    private void row(String name, Queue<Timed> requests) {
        List<Timed> sorted = new ArrayList<>(requests);
        sorted.sort(Comparator.comparingDouble(Timed::milliseconds));
        report.row(name, statuses(requests).entrySet().stream().map(each -> each.getValue() + " × " + each.getKey())
            .collect(Collectors.joining(", ")), Report.time(sorted.get(sorted.size() / 2).milliseconds()),
            Report.time(sorted.get(sorted.size() - 1).milliseconds()));
    }

    private static Map<Integer, Long> statuses(Queue<Timed> requests) {
        return requests.stream().collect(Collectors.groupingBy(Timed::status, TreeMap::new, Collectors.counting()));
    }
}
