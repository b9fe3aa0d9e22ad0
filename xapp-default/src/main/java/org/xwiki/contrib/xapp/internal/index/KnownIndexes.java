package org.xwiki.contrib.xapp.internal.index;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.index.table.IndexColumns;
import org.xwiki.contrib.xapp.internal.index.table.IndexLayout;
import org.xwiki.contrib.xapp.internal.spi.Database;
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

    @Inject
    private Logger logger;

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

    /** By class, in the current wiki. Call it outside any transaction, as all that read the list. */
    Map<String, Listed> all() {
        return within(wiki.id(), LEASE.dividedBy(2)).orElseGet(this::refresh);
    }

    /** As {@link #all}, for those who must go on whatever has happened to the list. */
    Map<String, Listed> orNone() {
        try {
            return all();
        } catch (XAppException e) {
            logger.warn("No index is read: [{}]", e.getMessage());
            return Map.of();
        }
    }

    /** Empty if it is older than the lease. */
    Optional<Map<String, Listed>> current(String wikiId) {
        return within(wikiId, LEASE);
    }

    /** As of the last reading, however old. */
    Map<String, Listed> last(String wikiId) {
        Known last = slot(wikiId).get();
        return last == null ? Map.of() : last.byClass();
    }

    private Optional<Map<String, Listed>> within(String wikiId, Duration age) {
        return Optional.ofNullable(slot(wikiId).get())
            .filter(known -> !database.isShared() || System.nanoTime() - known.readAt() < age.toNanos())
            .map(Known::byClass);
    }

    /** Call it after each change. */
    Map<String, Listed> refresh() {
        AtomicReference<Known> slot = slot(wiki.id());
        long start = System.nanoTime();
        Map<String, Listed> before = last(wiki.id());
        Map<String, Listed> byClass = new HashMap<>();
        entries().forEach((className, entry) -> {
            Listed old = before.get(className);
            byClass.put(className, old != null && old.entry().layout().equals(entry.layout())
                ? new Listed(entry, old.columns()) : Listed.of(entry));
        });
        // Of two readings, the one that began later has seen every change that the other must have.
        return slot.accumulateAndGet(new Known(byClass, start),
            (kept, read) -> kept == null || read.readAt() - kept.readAt() >= 0 ? read : kept).byClass();
    }

    private Map<String, IndexEntry> entries() {
        try {
            return new IndexList(database).all();
        } catch (RuntimeException e) {
            throw e instanceof XAppException timeout && timeout.getCode() != ErrorCode.INTERNAL ? timeout
                : new XAppException(ErrorCode.INTERNAL, "The table xapp_indexes cannot be read. If it is damaged, drop"
                    + " it and create the indexes again (" + ExceptionUtils.getRootCauseMessage(e) + ")");
        }
    }

    void forget(String wikiId) {
        wikis.remove(wikiId);
    }

    private AtomicReference<Known> slot(String wikiId) {
        return wikis.computeIfAbsent(wikiId, any -> new AtomicReference<>());
    }
}
