package org.xwiki.contrib.xapp.internal.query.sql;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * What each wiki's own tables said when they were last read. Where other nodes can change them, that is trusted for
 * a lease only, so whoever changes them can wait until every node must know.
 */
public final class LeasedCache<T> {
    private static final Duration LEASE = Duration.ofSeconds(1);

    private final Map<String, AtomicReference<Reading<T>>> wikis = new ConcurrentHashMap<>();

    private final BooleanSupplier shared;

    private record Reading<T>(T value, long startedAt) {
    }

    /** @param shared whether other nodes use the database */
    public LeasedCache(BooleanSupplier shared) {
        this.shared = shared;
    }

    public Duration lease() {
        return shared.getAsBoolean() ? LEASE : Duration.ZERO;
    }

    /** Empty unless half of the lease is left. */
    public Optional<T> recent(String wiki) {
        return within(wiki, LEASE.dividedBy(2));
    }

    /** Empty if it is older than the lease. */
    public Optional<T> current(String wiki) {
        return within(wiki, LEASE);
    }

    /** However old it is. */
    public Optional<T> last(String wiki) {
        return Optional.ofNullable(slot(wiki).get()).map(Reading::value);
    }

    private Optional<T> within(String wiki, Duration age) {
        return Optional.ofNullable(slot(wiki).get())
            .filter(kept -> !shared.getAsBoolean() || System.nanoTime() - kept.startedAt() < age.toNanos())
            .map(Reading::value);
    }

    public T refresh(String wiki, Supplier<T> reader) {
        AtomicReference<Reading<T>> slot = slot(wiki);
        long start = System.nanoTime();
        // Of two readings, the one that began later has seen every change that the other must have.
        return slot.accumulateAndGet(new Reading<>(reader.get(), start),
            (kept, read) -> kept == null || read.startedAt() - kept.startedAt() >= 0 ? read : kept).value();
    }

    public void forget(String wiki) {
        wikis.remove(wiki);
    }

    private AtomicReference<Reading<T>> slot(String wiki) {
        return wikis.computeIfAbsent(wiki, any -> new AtomicReference<>());
    }
}
