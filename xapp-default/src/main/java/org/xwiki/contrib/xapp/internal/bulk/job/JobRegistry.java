package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.component.phase.Disposable;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** This server's jobs, in memory: those that run, and each user's latest. On a cluster, other nodes' too. */
@Component(roles = JobRegistry.class)
@Singleton
public class JobRegistry implements Disposable {
    /** Each holds threads, a file and database connections. */
    private static final int MOST_RUNNING = 12;

    private static final int MOST_PER_USER = 4;

    private static final int KEPT_PER_USER = 20;

    private static final int KEPT = 200;

    private static final long REPORT_MILLIS = 1_000;

    private final Map<String, RunningJob> jobs = new LinkedHashMap<>();

    @Inject
    private Wiki wiki;

    @Inject
    private Access access;

    @Inject
    private Guard guard;

    @Inject
    private Database database;

    @Inject
    private Logger logger;

    synchronized RunningJob add(App app, Progress progress) {
        KnownJob.Owner owner = caller();
        List<RunningJob> running = jobs.values().stream().filter(each -> !each.progress.hasEnded()).toList();
        if (running.size() >= MOST_RUNNING
            || running.stream().filter(each -> each.owner.equals(owner)).count() >= MOST_PER_USER) {
            throw new XAppException(ErrorCode.CONFLICT, "The limit is " + MOST_PER_USER + " jobs at once for a user"
                + " and " + MOST_RUNNING + " for the server. Wait for one to end");
        }
        forget(each -> each.owner.equals(owner), KEPT_PER_USER);
        forget(each -> true, KEPT);
        RunningJob job = new RunningJob(owner, app.id(), progress);
        jobs.put(job.getId(), job);
        return job;
    }

    synchronized void remove(RunningJob job) {
        jobs.remove(job.getId());
    }

    private void forget(Predicate<RunningJob> which, int kept) {
        List<RunningJob> ended = jobs.values().stream().filter(which).filter(each -> each.progress.hasEnded()).toList();
        ended.subList(0, Math.max(0, ended.size() - kept)).forEach(each -> jobs.remove(each.getId()));
    }

    /** Lets other nodes read and cancel a job from now on. A fault of their table never stops the job. */
    void share(RunningJob job) {
        JobTable table = new JobTable(database);
        if (database.isShared() && attempt(() -> table.add(job))) {
            Thread reporter = new Thread(access.inCurrentContext(() -> report(table, job)), "xapp job report");
            reporter.setDaemon(true);
            reporter.start();
        }
    }

    private void report(JobTable table, RunningJob job) {
        try {
            for (boolean ended = false; !ended;) {
                ended = job.progress.awaitEnd(REPORT_MILLIS);
                attempt(() -> {
                    if (table.report(job)) {
                        job.cancel();
                    }
                });
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean attempt(Runnable work) {
        try {
            work.run();
            return true;
        } catch (RuntimeException e) {
            logger.warn("Other nodes cannot be told of a job: [{}]", ExceptionUtils.getRootCauseMessage(e));
            return false;
        }
    }

    /**
     * Another user's job is as unknown as one that never was, except to the wiki's administrators.
     *
     * @param kind null for any
     */
    public ImportJob get(App app, String id, String kind) {
        return local().stream().filter(job -> job.getId().equals(id)).findFirst()
            .or(() -> Optional.ofNullable(id).filter(text -> text.matches("[\\p{XDigit}-]{36}"))
                .flatMap(text -> remote(text).stream().findFirst()))
            .filter(job -> job.app.equals(app.id()) && (job.owner.equals(caller()) || guard.isAdministrator())
                && (kind == null || kind.equals(job.getStatus().get("kind"))))
            .orElseThrow(() -> Errors.notFound("You have no " + Objects.toString(kind, "job") + " " + Errors.quote(id)
                + " in this app"));
    }

    /** The jobs of the current wiki, newest first. No right is checked. */
    List<KnownJob> ofWiki() {
        Map<String, KnownJob> found = new LinkedHashMap<>();
        Stream.concat(local().stream(), remote(null).stream()).forEach(job -> found.putIfAbsent(job.getId(), job));
        return found.values().stream().sorted(Comparator.comparingLong(job -> -job.started)).toList();
    }

    private synchronized List<KnownJob> local() {
        List<KnownJob> found = new ArrayList<>(jobs.values());
        found.removeIf(job -> !job.owner.wiki().equals(wiki.id()));
        Collections.reverse(found);
        return found;
    }

    private List<KnownJob> remote(String id) {
        return database.isShared() ? new JobTable(database).find(wiki.id(), id) : List.of();
    }

    private KnownJob.Owner caller() {
        return new KnownJob.Owner(wiki.id(), access.user());
    }

    @Override
    public synchronized void dispose() {
        jobs.values().forEach(RunningJob::cancel);
    }
}
