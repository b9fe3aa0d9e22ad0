package org.xwiki.contrib.xapp.internal.index;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.index.table.IndexColumns;
import org.xwiki.contrib.xapp.internal.index.table.IndexLayout;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Knows each wiki's indexes, so that saves of other pages cost no statement. Where other nodes can add one, what it
 * knows lasts for {@link #lease} only, and a build waits for longer than that before it reads any page.
 */
@Component(roles = KnownIndexes.class)
@Singleton
public class KnownIndexes {
    private static final Duration LEASE = Duration.ofSeconds(1);

    private final Map<String, AtomicReference<Known>> wikis = new ConcurrentHashMap<>();

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    /** @param columns null if this version cannot keep up its tables */
    record Listed(IndexEntry entry, IndexColumns columns) {
        static Listed of(IndexEntry entry) {
            return new Listed(entry, IndexLayout.parse(entry.layout()).map(IndexColumns::new).orElse(null));
        }
    }

    private record Known(Map<String, Listed> byClass, long readAt) {
    }

    Duration lease() {
        return database.isShared() ? LEASE : Duration.ZERO;
    }

    /** By class, in the current wiki. */
    Map<String, Listed> all() {
        return kept(wiki.id()).orElseGet(() -> read(wiki.id(), database));
    }

    /** Empty if they must be {@link #read}. */
    Optional<Map<String, Listed>> kept(String wikiId) {
        return Optional.ofNullable(slot(wikiId).get())
            .filter(known -> !database.isShared() || System.nanoTime() - known.readAt() < LEASE.toNanos())
            .map(Known::byClass);
    }

    /** What is read gives way to what was kept meanwhile, since a save's transaction may see an older state. */
    Map<String, Listed> read(String wikiId, SqlRunner from) {
        AtomicReference<Known> slot = slot(wikiId);
        Known before = slot.get();
        Known read = read(before, from);
        slot.compareAndSet(before, read);
        return read.byClass();
    }

    /** Call it after each change, and outside any transaction. */
    Map<String, Listed> refresh() {
        AtomicReference<Known> slot = slot(wiki.id());
        synchronized (slot) {
            Known read = read(slot.get(), database);
            slot.set(read);
            return read.byClass();
        }
    }

    private static Known read(Known before, SqlRunner from) {
        long start = System.nanoTime();
        Map<String, Listed> byClass = new HashMap<>();
        new IndexList(from).all().forEach((className, entry) -> {
            Listed old = before == null ? null : before.byClass().get(className);
            byClass.put(className, old != null && old.entry().layout().equals(entry.layout())
                ? new Listed(entry, old.columns()) : Listed.of(entry));
        });
        return new Known(byClass, start);
    }

    /** As of the last reading, however old. */
    boolean hasHeardOf(String wikiId, String className) {
        Known last = slot(wikiId).get();
        return last != null && last.byClass().containsKey(className);
    }

    void forget(String wikiId) {
        wikis.remove(wikiId);
    }

    private AtomicReference<Known> slot(String wikiId) {
        return wikis.computeIfAbsent(wikiId, any -> new AtomicReference<>());
    }
}
