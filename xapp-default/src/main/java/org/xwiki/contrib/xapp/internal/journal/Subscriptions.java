package org.xwiki.contrib.xapp.internal.journal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.ThreadUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.query.sql.LeasedCache;
import org.xwiki.contrib.xapp.internal.query.sql.OwnTables;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Knows and changes each wiki's subscriptions, so that saves of other pages cost no statement. */
@Component(roles = Subscriptions.class)
@Singleton
public class Subscriptions {
    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Provider<Dispatcher> dispatcher;

    @Inject
    private Logger logger;

    private final LeasedCache<List<Subscription>> known = new LeasedCache<>(() -> database.isShared());

    /** Those of the current wiki, oldest first. Call it outside any transaction, as all that follow. */
    public List<Subscription> all() {
        return known.recent(wiki.id()).orElseGet(this::refresh);
    }

    public Optional<Subscription> find(long id) {
        return all().stream().filter(each -> each.id() == id).findFirst();
    }

    /** Reads them now, and makes again any table that has been dropped. */
    public List<Subscription> refresh() {
        List<Subscription> all = known.refresh(wiki.id(), this::read);
        if (!all.isEmpty()) {
            dispatcher.get().keepLooking(wiki.id());
        }
        return all;
    }

    private List<Subscription> read() {
        JournalTables tables = new JournalTables(database);
        Set<String> present = tables.present();
        if (!present.contains(JournalTables.SUBSCRIPTIONS)) {
            return List.of();
        }
        SubscriptionTable table = new SubscriptionTable(database);
        if (!present.equals(JournalTables.ALL)) {
            logger.warn("Of the journal's tables only {} are left; the others are made again, empty", present);
            createTables();
            table.all().forEach(each -> write(() -> table.markLost(each.id())));
        } else if (known.last(wiki.id()).isEmpty()) {
            tables.checkFormat();
        }
        return table.all();
    }

    private void createTables() {
        JournalTables tables = new JournalTables(database);
        OwnTables.create(database, tables::isComplete, () -> {
            tables.create();
            return null;
        });
    }

    /** It is no failure if another node has added the same at that moment. */
    public void add(Subscription made) {
        if (!new JournalTables(database).isComplete()) {
            createTables();
        }
        try {
            write(() -> new SubscriptionTable(database).insert(made));
        } catch (RuntimeException e) {
            if (refresh().stream().noneMatch(each -> each.id() == made.id())) {
                // The database's own message could quote a webhook's secret.
                throw new XAppException(ErrorCode.INTERNAL, "The table xapp_subscriptions could not be written");
            }
        }
        changed();
    }

    /** Changes one under its lock; empty if there is none. The change must not load pages or ask for rights. */
    public Optional<Subscription> change(long id, UnaryOperator<Subscription> change) {
        SubscriptionTable table = new SubscriptionTable(database);
        Optional<Subscription> written = database.write(() -> {
            Optional<Subscription> next = table.lock(id).map(change);
            next.ifPresent(table::update);
            return next;
        });
        changed();
        return written;
    }

    public void remove(long id) {
        write(() -> new SubscriptionTable(database).delete(id));
        changed();
    }

    private void changed() {
        refresh();
        dispatcher.get().wake(wiki.id());
    }

    /**
     * Waits until every node must know of a change.
     *
     * @param since when it was made, in epoch milliseconds
     */
    public void awaitNodes(long since, Duration margin) {
        long whole = known.lease().plus(margin).toMillis();
        long left = Math.min(whole, since + whole - System.currentTimeMillis());
        if (left > 0) {
            ThreadUtils.sleepQuietly(Duration.ofMillis(left));
        }
    }

    /** Empty if other nodes may have changed them since they were read. */
    Optional<List<Subscription>> current(String wikiId) {
        return known.current(wikiId);
    }

    void forget(String wikiId) {
        known.forget(wikiId);
    }

    private void write(Runnable work) {
        OwnTables.write(database, work);
    }
}
