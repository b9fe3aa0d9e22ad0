package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.component.phase.Disposable;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** The imports of this server, in memory: those that run, and each user's latest. */
@Component(roles = ImportRegistry.class)
@Singleton
public class ImportRegistry implements Disposable {
    /** Each holds threads, a file and database connections. */
    private static final int MOST_RUNNING = 12;

    private static final int MOST_PER_USER = 4;

    private static final int KEPT_PER_USER = 20;

    private static final int KEPT = 200;

    private final Map<String, RunningImport> imports = new LinkedHashMap<>();

    @Inject
    private Wiki wiki;

    @Inject
    private Access access;

    @Inject
    private Guard guard;

    synchronized RunningImport add(App app, Progress progress) {
        RunningImport.Owner owner = caller();
        List<RunningImport> running = imports.values().stream().filter(each -> !each.progress.hasEnded()).toList();
        if (running.size() >= MOST_RUNNING
            || running.stream().filter(each -> each.owner.equals(owner)).count() >= MOST_PER_USER) {
            throw new XAppException(ErrorCode.CONFLICT, "The limit is " + MOST_PER_USER + " imports at once for a user"
                + " and " + MOST_RUNNING + " for the server. Wait for one to end");
        }
        forget(each -> each.owner.equals(owner), KEPT_PER_USER);
        forget(each -> true, KEPT);
        RunningImport job = new RunningImport(owner, app.id(), progress);
        imports.put(job.getId(), job);
        return job;
    }

    synchronized void remove(ImportJob job) {
        imports.remove(job.getId());
    }

    private void forget(Predicate<RunningImport> which, int kept) {
        List<RunningImport> ended = imports.values().stream().filter(which).filter(each -> each.progress.hasEnded())
            .toList();
        ended.subList(0, Math.max(0, ended.size() - kept)).forEach(each -> imports.remove(each.getId()));
    }

    /** Another user's import is as unknown as one that never was, except to the wiki's administrators. */
    public ImportJob get(App app, String id) {
        return ofWiki().stream().filter(job -> job.getId().equals(id) && job.app.equals(app.id()))
            .filter(job -> job.owner.equals(caller()) || guard.isAdministrator()).findFirst()
            .orElseThrow(() -> Errors.notFound("You have no import " + Errors.quote(id) + " in this app"));
    }

    /** The imports of the current wiki, newest first. No right is checked. */
    synchronized List<RunningImport> ofWiki() {
        List<RunningImport> found = new ArrayList<>(imports.values());
        found.removeIf(job -> !job.owner.wiki().equals(wiki.id()));
        Collections.reverse(found);
        return found;
    }

    private RunningImport.Owner caller() {
        return new RunningImport.Owner(wiki.id(), access.user());
    }

    @Override
    public synchronized void dispose() {
        imports.values().forEach(RunningImport::cancel);
    }
}
