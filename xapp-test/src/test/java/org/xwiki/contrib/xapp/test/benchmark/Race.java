package org.xwiki.contrib.xapp.test.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** Times several ways of doing a thing. Each warms up for as long as the others, and then they take turns. */
final class Race {
    /** Shows that everything runs, with figures that mean nothing. */
    static final boolean TRIAL = Boolean.getBoolean("xapp.trial");

    private final Map<String, IntConsumer> ways = new LinkedHashMap<>();

    /** @param way is given a number that grows with each of its calls */
    Race with(String name, IntConsumer way) {
        ways.put(name, way);
        return this;
    }

    /** The median milliseconds of each way. */
    Map<String, Double> run(int warmUpSeconds, int rounds) {
        return TRIAL ? time(0, 1) : time(warmUpSeconds, rounds);
    }

    /** The same with no warm-up, for what is slow or must be new each time. The numbers start at 0. */
    Map<String, Double> runCold(int rounds) {
        return takeTurns(0, TRIAL ? 1 : rounds);
    }

    private Map<String, Double> time(int warmUpSeconds, int rounds) {
        int first = 0;
        for (IntConsumer way : ways.values()) {
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(warmUpSeconds);
            int calls = 0;
            do {
                way.accept(calls++);
            } while (System.nanoTime() < end);
            first = Math.max(first, calls);
        }
        return takeTurns(first, rounds);
    }

    private Map<String, Double> takeTurns(int first, int rounds) {
        Map<String, double[]> times = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<String, IntConsumer> way : ways.entrySet()) {
                long start = System.nanoTime();
                way.getValue().accept(first + round);
                times.computeIfAbsent(way.getKey(), name -> new double[rounds])[round] =
                    (System.nanoTime() - start) / 1e6;
            }
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        times.forEach((name, each) -> medians.put(name, median(each)));
        return medians;
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
