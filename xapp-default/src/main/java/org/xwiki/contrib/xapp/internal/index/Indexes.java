package org.xwiki.contrib.xapp.internal.index;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.index.table.Index;
import org.xwiki.contrib.xapp.internal.index.table.IndexLayout;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Gives queries the indexes that are fit to be read, and administrators the calls on them. */
@Component(roles = Indexes.class)
@Singleton
public class Indexes {
    private static final Duration WHILE_UNFIT = Duration.ofMillis(500);

    private static final Duration BETWEEN_COUNTS = Duration.ofMinutes(1);

    /** The wikis whose indexes this node has looked at since it started. */
    private final Set<String> resumed = ConcurrentHashMap.newKeySet();

    @Inject
    private Database database;

    @Inject
    private KnownIndexes known;

    @Inject
    private IndexUpkeep upkeep;

    @Inject
    private Guard guard;

    @Inject
    private Wiki wiki;

    @Inject
    private Logger logger;

    public Map<String, Object> status(App app) {
        check(app, "see an index");
        known.refresh();
        return describe(app);
    }

    /** Starts a build; in the tables that there are, if they are ready and still fit the class. */
    public Map<String, Object> create(App app) {
        check(app, "create an index");
        guard.checkWritable();
        IndexLayout layout = IndexLayout.of(app);
        long total = IndexBuild.count(database, app);
        changes().make(app.className(), now -> now == null || !now.has(layout) ? IndexEntry.fresh(layout, total)
            : now.state() == IndexEntry.State.READY ? now.takenOver().at(IndexEntry.START, 0, total) : null)
            .ifPresent(upkeep.keeper(app.className())::order);
        Map<String, Object> status = describe(app);
        upkeep.call(app.className());
        return status;
    }

    public Map<String, Object> delete(App app) {
        check(app, "delete an index");
        guard.checkWritable();
        changes().remove(app.className(), upkeep.autoItems() > 0);
        return describe(app);
    }

    private void check(App app, String action) {
        guard.checkAdministrator(action);
        if (app.isPages()) {
            throw Errors.badRequest(App.PAGES + " cannot have an index: its items are the rows of XWiki's own table");
        } else if (!IndexList.worksOn(database.kind())) {
            throw new XAppException(ErrorCode.UNSUPPORTED, "An index needs PostgreSQL, MariaDB or HSQLDB");
        }
    }

    private Map<String, Object> describe(App app) {
        // Starting a statement on the index is what checks it.
        boolean fit = reading(indexes -> indexes.apply(app).map(index -> Statement.on(app, index)).isPresent());
        KnownIndexes.Listed listed = known.all().get(app.className());
        if (listed == null || listed.entry().state() == IndexEntry.State.NONE) {
            return status(IndexEntry.State.NONE, 0, 0);
        }
        IndexEntry entry = listed.entry();
        if (fit) {
            long count = IndexBuild.count(database, app);
            return status(IndexEntry.State.READY, count, count);
        } else if (entry.state() == IndexEntry.State.FAILED) {
            Map<String, Object> status = status(entry.state(), 0, entry.total());
            status.put("cause", entry.cause());
            return status;
        }
        // One that is ready in the list is still being checked by this node, or is about to follow its class.
        return status(IndexEntry.State.BUILDING, entry.has(IndexLayout.of(app)) ? entry.done() : 0, entry.total());
    }

    private static Map<String, Object> status(IndexEntry.State state, long done, long total) {
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("state", state.name().toLowerCase(Locale.ROOT));
        status.put("done", done);
        status.put("total", total);
        return status;
    }

    /**
     * Runs a query, and gives it each app's index. If it fails twice, it runs again on XWiki's tables; and if that
     * works, the fault was in the indexes.
     */
    public <T> T reading(Function<Function<App, Optional<Index>>, T> query) {
        for (int attempt = 1; true; attempt++) {
            Map<String, Optional<Index>> opened = new HashMap<>();
            List<IndexEntry> used = new ArrayList<>();
            try {
                return query.apply(app -> opened.computeIfAbsent(app.id(), id -> fit(app).map(listed -> {
                    used.add(listed.entry());
                    return new IndexList(database).open(listed, app);
                })));
            } catch (RuntimeException e) {
                if (used.isEmpty() || !isFault(e)) {
                    throw e;
                } else if (attempt > 1) {
                    T result = query.apply(app -> Optional.empty());
                    blame(used, ExceptionUtils.getRootCauseMessage(e));
                    return result;
                }
                // The connection may have dropped, or an index have been deleted or taken for a check.
                known.forget(wiki.id());
            }
        }
    }

    /** Whether it can be the doing of an index, unlike a refusal or a time-out. */
    private static boolean isFault(RuntimeException e) {
        return !(e instanceof XAppException known) || known.getCode() == ErrorCode.INTERNAL;
    }

    /** The app's index, if for all that this node knows it can be read. Otherwise its keeper is reminded. */
    private Optional<KnownIndexes.Listed> fit(App app) {
        if (app.isPages()) {
            return Optional.empty();
        }
        Map<String, KnownIndexes.Listed> all = known.orNone();
        if (resumed.add(wiki.id())) {
            all.keySet().forEach(className -> upkeep.remind(className, Duration.ZERO));
        }
        KnownIndexes.Listed listed = all.get(app.className());
        if (listed == null) {
            if (upkeep.autoItems() > 0) {
                upkeep.remind(app.className(), BETWEEN_COUNTS);
            }
        } else if (listed.entry().state() == IndexEntry.State.READY && listed.columns() != null
            && upkeep.keeper(app.className()).hasChecked(listed.entry())
            && listed.columns().layout().equals(IndexLayout.of(app))) {
            return Optional.of(listed);
        } else if (listed.entry().state() != IndexEntry.State.NONE) {
            upkeep.remind(app.className(), WHILE_UNFIT);
        }
        return Optional.empty();
    }

    private void blame(List<IndexEntry> used, String cause) {
        for (IndexEntry entry : used) {
            logger.error("The index of [{}] has failed, and is no longer read: [{}]", entry.className(), cause);
            try {
                changes().fail(entry, cause);
            } catch (XAppException e) {
                logger.error("Nor can it be marked as failed", e);
            }
        }
    }

    /** A change of the class is followed at once, and one of its template provider at the next query. */
    public void onChange(PageChangedEvent change) {
        if (change.page() == null) {
            known.forget(change.wiki());
        } else if (change.definesClass() && known.last(change.wiki()).containsKey(change.page().toString())
            && change.wiki().equals(wiki.id())) {
            upkeep.call(change.page().toString());
        }
    }

    private IndexChanges changes() {
        return new IndexChanges(database, known);
    }
}
