package org.xwiki.contrib.xapp.internal.journal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.component.phase.Disposable;
import org.xwiki.contrib.xapp.internal.method.AfterRules;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.webhook.Deliverer;

/**
 * Works off each wiki's queues in the background, every queue on a thread of its own so that none holds up another.
 * A wiki with no subscription is looked at only on a cluster, at most once a minute, and only after writes.
 */
@Component(roles = Dispatcher.class)
@Singleton
public class Dispatcher implements Disposable {
    /** Writes that come within this are dealt with together. */
    private static final Duration TICK = Duration.ofMillis(100);

    /** How often to look with no write to prompt it: for retries, and for what other nodes have left. */
    private static final Duration LOOK = Duration.ofSeconds(1);

    /** How soon after another node's write to see whether that node has added the first subscription. */
    private static final Duration FIRST_LOOK = Duration.ofMinutes(1);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(10);

    private static final Duration PRUNING = Duration.ofHours(1);

    private static final long PRUNING_TASK = 0;

    private static final int STOP_SECONDS = 10;

    private final Map<String, Site> wikis = new ConcurrentHashMap<>();

    private final ThreadFactory factory =
        BasicThreadFactory.builder().namingPattern("xapp changes %d").daemon(true).build();

    private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1, factory);

    private final ExecutorService threads = Executors.newCachedThreadPool(factory);

    @Inject
    private Subscriptions subscriptions;

    @Inject
    private Provider<AfterRules> rules;

    @Inject
    private Provider<Deliverer> deliverer;

    @Inject
    private Database database;

    @Inject
    private Access access;

    @Inject
    private Logger logger;

    /** One wiki, on this node. */
    private final class Site {
        private final String wiki;

        private final WorkerLease lease = new WorkerLease(database);

        /** Whether a look is on its way. */
        private final AtomicBoolean woken = new AtomicBoolean();

        /** The same for a first look. */
        private final AtomicBoolean reminded = new AtomicBoolean();

        /** The tasks that are running, or resting after a run, by subscription. */
        private final Set<Long> busy = ConcurrentHashMap.newKeySet();

        private Future<?> nextLook = CompletableFuture.completedFuture(null);

        /** Whether it is looked at every so often. */
        private volatile boolean subscribed;

        Site(String wiki) {
            this.wiki = wiki;
        }
    }

    /** Has a wiki's queues looked at soon. */
    void wake(String wiki) {
        Site site = wikis.computeIfAbsent(wiki, Site::new);
        lookOnce(site, site.woken, TICK);
    }

    private void lookOnce(Site site, AtomicBoolean onItsWay, Duration delay) {
        if (!onItsWay.getAndSet(true)) {
            later(delay, () -> {
                onItsWay.set(false);
                look(site);
            });
        }
    }

    /** For a wiki that turns out to have subscriptions. */
    void keepLooking(String wiki) {
        if (!wikis.computeIfAbsent(wiki, Site::new).subscribed) {
            wake(wiki);
        }
    }

    /** A wiki that is still starting saves pages too, and is left alone. */
    public void onChange(PageChangedEvent change) {
        Site site = wikis.get(change.wiki());
        if (site != null && site.subscribed) {
            lookOnce(site, site.woken, TICK);
        } else if (site != null) {
            lookOnce(site, site.reminded, FIRST_LOOK);
        }
    }

    /** For a wiki that is deleted. A new one of its name has no tables. */
    void forget(String wiki) {
        wikis.remove(wiki);
        subscriptions.forget(wiki);
    }

    /** Only the clock's thread runs this. */
    private void look(Site site) {
        if (wikis.get(site.wiki) != site) {
            return;
        }
        site.nextLook.cancel(false);
        Duration pause = LOOK;
        try {
            access.runAs(site.wiki, Access.GUEST, () -> startTasks(site));
        } catch (RuntimeException e) {
            logger.warn("The queues of [{}] could not be read: [{}]", site.wiki, ExceptionUtils.getRootCauseMessage(e));
            subscriptions.forget(site.wiki);
            pause = AFTER_FAILURE;
        }
        if (site.subscribed) {
            site.nextLook = later(pause, () -> look(site));
        }
    }

    private void startTasks(Site site) {
        List<Subscription> all = subscriptions.all();
        site.subscribed = !all.isEmpty();
        boolean hasQueues = all.stream().anyMatch(each -> each.kind() != Subscription.Kind.FEED);
        if (site.subscribed && !site.busy.contains(PRUNING_TASK)) {
            start(site, PRUNING_TASK, PRUNING, () -> new Pruning(database, subscriptions, rules.get()).run());
        }
        if (!hasQueues || !site.lease.tend()) {
            return;
        }
        BooleanSupplier mayGoOn = () -> !threads.isShutdown() && site.lease.isHeld();
        List<Long> withWork = new EventQueue(database).withWork();
        all.stream().filter(each -> withWork.contains(each.id())).forEach(each -> start(site, each.id(), Duration.ZERO,
            each.kind() == Subscription.Kind.RULES ? () -> rules.get().workOff(each, mayGoOn)
                : () -> deliverer.get().workOff(each.id(), mayGoOn)));
    }

    /** @param rest how long after its end it is not started again */
    private void start(Site site, long task, Duration rest, Runnable work) {
        if (threads.isShutdown() || !site.busy.add(task)) {
            return;
        }
        threads.execute(() -> {
            Duration pause = rest;
            try {
                access.runAs(site.wiki, Access.GUEST, work);
            } catch (RuntimeException | Error e) {
                if (!threads.isShutdown()) {
                    logger.error("Work on the changes of [{}] has failed, and will be tried again", site.wiki, e);
                }
                pause = rest.plus(AFTER_FAILURE);
            }
            later(pause, () -> site.busy.remove(task));
        });
    }

    private Future<?> later(Duration delay, Runnable work) {
        try {
            return clock.schedule(work, delay.toMillis(), TimeUnit.MILLISECONDS);
        } catch (RejectedExecutionException e) {
            // This node is stopping, and the work stays in its queue.
            return CompletableFuture.completedFuture(null);
        }
    }

    /** What is under way may end. No thread is interrupted, which could close a database's file. */
    @Override
    public void dispose() {
        threads.shutdown();
        clock.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        clock.shutdown();
        try {
            if (!clock.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)
                || !threads.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)) {
                logger.warn("A rule or a delivery is still running, and will be repeated");
            }
            wikis.values().stream().filter(site -> site.lease.isTaken())
                .forEach(site -> access.runAs(site.wiki, Access.GUEST, site.lease::release));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            logger.debug("The lease on the queues is left to run out", e);
        }
    }
}
