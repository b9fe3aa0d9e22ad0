package org.xwiki.contrib.xapp.test.kit;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;

import static org.junit.jupiter.api.Assertions.assertTrue;

/** Small helpers, meant for static import. */
public final class Kit {
    /** Reads every digit of a number. */
    public static final ObjectMapper JSON =
        JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

    private static final String RUN = Long.toString(System.currentTimeMillis() / 10 % 2_176_782_336L, 36);

    private static final AtomicInteger NAMES = new AtomicInteger();

    private Kit() {
    }

    /** A name that no other test has, nor an earlier run on the same wiki. */
    public static String unique(String prefix) {
        return prefix + RUN + "n" + NAMES.incrementAndGet();
    }

    /** An ordered map of alternating keys and values, which may be null. */
    public static Map<String, Object> map(Object... pairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put((String) pairs[i], pairs[i + 1]);
        }
        return map;
    }

    /** A string is parsed as JSON; any other value becomes the tree that its JSON would. */
    public static JsonNode json(Object value) {
        return io(() -> JSON.readTree(value instanceof String text ? text : JSON.writeValueAsString(value)));
    }

    /** Joins segments into a path, encoding each. */
    public static String path(Object... segments) {
        return Stream.of(segments).map(each -> "/" + encode(each.toString())).collect(Collectors.joining());
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** Runs a task for each number below the count, all at once, and gives their results in order. */
    public static <T> List<T> together(int count, IntFunction<T> task) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        CyclicBarrier start = new CyclicBarrier(count);
        try {
            List<Future<T>> results = IntStream.range(0, count).mapToObj(i -> threads.submit(() -> {
                start.await();
                return task.apply(i);
            })).toList();
            return results.stream().map(each -> io(() -> each.get(10, TimeUnit.MINUTES))).toList();
        } finally {
            threads.shutdownNow();
        }
    }

    /** Waits up to a minute for what happens in the background, or on another node. */
    public static void await(BooleanSupplier condition) {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < end, "A minute was not enough");
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    /** Spares a test from declaring checked exceptions. */
    public static <T> T io(Callable<T> task) {
        try {
            return task.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
