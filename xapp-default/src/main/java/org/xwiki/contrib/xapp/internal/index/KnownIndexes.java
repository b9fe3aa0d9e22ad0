package org.xwiki.contrib.xapp.internal.index;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.index.table.IndexColumns;
import org.xwiki.contrib.xapp.internal.index.table.IndexLayout;
import org.xwiki.contrib.xapp.internal.query.sql.LeasedCache;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Knows each wiki's indexes, so that saves of other pages cost no statement. Where other nodes can add one, what it
 * knows lasts for {@link #lease} only, and a build waits for longer than that before it reads any page.
 */
@Component(roles = KnownIndexes.class)
@Singleton
public class KnownIndexes {
    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Logger logger;

    private final LeasedCache<Map<String, Listed>> known = new LeasedCache<>(() -> database.isShared());

    /** @param columns null if this version cannot keep up its tables */
    record Listed(IndexEntry entry, IndexColumns columns) {
        static Listed of(IndexEntry entry) {
            return new Listed(entry, IndexLayout.parse(entry.layout()).map(IndexColumns::new).orElse(null));
        }
    }

    Duration lease() {
        return known.lease();
    }

    /** By class, in the current wiki. Call it outside any transaction, as all that read the list. */
    Map<String, Listed> all() {
        return known.recent(wiki.id()).orElseGet(this::refresh);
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
        return known.current(wikiId);
    }

    /** As of the last reading, however old. */
    Map<String, Listed> last(String wikiId) {
        return known.last(wikiId).orElse(Map.of());
    }

    /** Call it after each change. */
    Map<String, Listed> refresh() {
        return known.refresh(wiki.id(), this::read);
    }

    private Map<String, Listed> read() {
        Map<String, Listed> before = last(wiki.id());
        Map<String, Listed> byClass = new HashMap<>();
        entries().forEach((className, entry) -> {
            Listed old = before.get(className);
            byClass.put(className, old != null && old.entry().layout().equals(entry.layout())
                ? new Listed(entry, old.columns()) : Listed.of(entry));
        });
        return byClass;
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
        known.forget(wikiId);
    }
}
