package org.xwiki.contrib.xapp.internal.query.limit;

import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Limits how long a query runs and how many run at once, over all the wikis of this node, which share one pool. */
@Component(roles = QueryLimits.class)
@Singleton
public class QueryLimits {
    private static final int POOL_SHARE = 5;

    private final ThreadLocal<Boolean> inTurn = new ThreadLocal<>();

    @Inject
    private Database database;

    @Inject
    private Access access;

    @Inject
    private Wiki wiki;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    private Turns turns;

    /**
     * Waits for the caller's turn and runs a query; one deadline covers both. A query inside another shares its turn.
     * Call it outside any transaction, and keep the work clear of whatever waits for a client.
     */
    public <T> T inTurn(Supplier<T> work) {
        if (inTurn.get() != null) {
            return work.get();
        }
        int seconds = Limit.QUERY_SECONDS.get(configuration);
        return Deadline.within(seconds, () -> {
            Turns shared = turns();
            String user = user();
            Turns.Outcome outcome = shared.take(user, Deadline.nanosLeft());
            if (outcome != Turns.Outcome.TAKEN) {
                // By then, every query that is running or waiting now has ended.
                throw refusal(outcome, shared).withDetail("retryAfter", Math.max(1, seconds));
            }
            try {
                inTurn.set(true);
                return work.get();
            } finally {
                inTurn.remove();
                shared.release(user);
            }
        });
    }

    /** Runs a query under the deadline alone, for a write, which must not queue while it keeps a page locked. */
    public <T> T inTime(Supplier<T> work) {
        return Deadline.within(Limit.QUERY_SECONDS.get(configuration), work);
    }

    private static XAppException refusal(Turns.Outcome outcome, Turns turns) {
        return outcome == Turns.Outcome.QUEUE_FULL
            ? Limit.WAITING_QUERIES.exceeded(turns.mostWaiting(), "queries of one user that wait for a turn")
            : Limit.CONCURRENT_QUERIES.exceeded(turns.slots(), "queries at once, and no turn came in time");
    }

    private synchronized Turns turns() {
        if (turns == null) {
            int configured = Limit.CONCURRENT_QUERIES.get(configuration);
            // With fewer than two, none could be kept for another user.
            turns = new Turns(configured > 0 ? configured : Math.max(2, database.poolSize() / POOL_SHARE),
                Math.max(0, Limit.WAITING_QUERIES.get(configuration)));
        }
        return turns;
    }

    /** The same name in every wiki. */
    private String user() {
        String user = access.user();
        return user.equals(Access.GUEST) || user.contains(":") ? user : wiki.id() + ':' + user;
    }
}
