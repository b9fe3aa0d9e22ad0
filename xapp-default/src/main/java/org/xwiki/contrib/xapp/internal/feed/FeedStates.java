package org.xwiki.contrib.xapp.internal.feed;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.collections4.SetUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.journal.Journal;
import org.xwiki.contrib.xapp.internal.journal.PageSums;
import org.xwiki.contrib.xapp.internal.journal.Subscription;
import org.xwiki.contrib.xapp.internal.journal.SubscriptionTable;
import org.xwiki.contrib.xapp.internal.journal.Subscriptions;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.query.sql.OwnTables;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Opens an app's feed: it subscribes if nobody has, and has every committed entry numbered. */
@Component(roles = FeedStates.class)
@Singleton
public class FeedStates {
    /** What a save may take between looking for subscriptions and its commit. */
    private static final Duration COMMIT = Duration.ofSeconds(1);

    private static final Duration USE_NOTED = Duration.ofDays(1);

    /** The feeds whose pages this node has compared with the journal, each as its wiki, its id and its start. */
    private final Set<List<Object>> compared = ConcurrentHashMap.newKeySet();

    @Inject
    private Database database;

    @Inject
    private Subscriptions subscriptions;

    @Inject
    private QueryLimits limits;

    @Inject
    private Wiki wiki;

    @Inject
    private Logger logger;

    static long id(App app) {
        return Subscription.idOf(Subscription.Kind.FEED, Subscription.classOf(app));
    }

    Journal.State open(App app) {
        try {
            Optional<Journal.State> state = read(app);
            if (state.isPresent()) {
                return state.get();
            }
        } catch (XAppException e) {
            throw e;
        } catch (RuntimeException e) {
            logger.warn("The journal could not be read: [{}]", ExceptionUtils.getRootCauseMessage(e));
        }
        // A table was dropped, or the subscription has just expired.
        subscriptions.refresh();
        return read(app).orElseThrow(() -> new XAppException(ErrorCode.INTERNAL,
            "The table xapp_journal_state is damaged. Drop it, and xapp makes it again"));
    }

    private Optional<Journal.State> read(App app) {
        Subscription feed = subscribe(app);
        subscriptions.awaitNodes(feed.since(), COMMIT);
        Journal journal = new Journal(database);
        List<Object> key = List.of(wiki.id(), feed.id(), feed.since());
        if (!compared.contains(key)) {
            journal.state(feed.id()).ifPresent(state -> limits.inTurn(() -> {
                PageSums.compare(database, feed, state.secret());
                return compared.add(key);
            }));
        }
        Optional<Journal.State> state = journal.state(feed.id());
        if (state.filter(now -> now.used() < System.currentTimeMillis() - USE_NOTED.toMillis()).isPresent()) {
            OwnTables.write(database, () -> new SubscriptionTable(database).markUsed(feed.id()));
        }
        if (state.filter(Journal.State::hasUnnumbered).isPresent()) {
            Journal.number(database);
            return journal.state(feed.id());
        }
        return state;
    }

    private Subscription subscribe(App app) {
        Set<String> spaces = app.isPages() ? Set.of()
            : app.layout().places().stream().map(place -> PageRef.join(place.space())).collect(Collectors.toSet());
        Subscription wanted = Subscription.only(Subscription.Kind.FEED, Subscription.classOf(app), spaces);
        Subscription found = subscriptions.find(wanted.id()).orElse(null);
        if (found == null) {
            subscriptions.add(wanted);
        } else if (!found.spaces().containsAll(spaces)) {
            subscriptions.change(wanted.id(), now -> Subscription.only(now.kind(), now.className(),
                SetUtils.union(now.spaces(), spaces)));
        } else {
            return found;
        }
        // From the moment at which other nodes could first read it.
        subscriptions.awaitNodes(System.currentTimeMillis(), COMMIT);
        return subscriptions.find(wanted.id()).orElse(wanted);
    }
}
