package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.store.Stores;
import org.xwiki.contrib.xapp.internal.bulk.table.FileProblem;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;
import org.xwiki.job.Job;
import org.xwiki.job.JobExecutor;

/** Starts imports. What can be refused without reading every value is refused at once; the rest is the job's. */
@Component(roles = Imports.class)
@Singleton
public class Imports {
    @Inject
    private Guard guard;

    @Inject
    private ImportRights rights;

    @Inject
    private Labels labels;

    @Inject
    private Uploads uploads;

    @Inject
    private Lookups lookups;

    @Inject
    private Targets targets;

    @Inject
    private Stores stores;

    @Inject
    private ImportRegistry registry;

    @Inject
    private JobExecutor executor;

    @Inject
    @Named(BackgroundJob.TYPE)
    private Provider<Job> jobs;

    @Inject
    private Logger logger;

    public ImportJob start(App app, Object source, Map<String, ?> options) {
        guard.checkWritable();
        rights.check(app);
        Plan plan = Plan.of(app, options, field -> labels.of(app, field));
        targets.checkKey(plan);
        Progress progress = new Progress(plan.dryRun());
        // Taking the file is costly too, so it counts against the limit on running imports.
        ImportJob started = registry.add(app, progress);
        boolean running = false;
        try {
            launch(plan, uploads.take(source, plan), progress);
            running = true;
            return started;
        } finally {
            if (!running) {
                registry.remove(started);
            }
        }
    }

    private void launch(Plan plan, TableFile upload, Progress progress) {
        try {
            progress.format(upload.format());
            BackgroundJob job = (BackgroundJob) jobs.get();
            AtomicBoolean finished = new AtomicBoolean();
            job.prepare(guard.inCurrentContext(() -> {
                run(plan, upload, progress);
                finished.set(true);
            }), () -> end(upload, progress, finished.get()));
            executor.execute(job);
        } catch (RuntimeException e) {
            end(upload, progress, false);
            throw Errors.of(e);
        }
    }

    private void run(Plan plan, TableFile upload, Progress progress) {
        if (upload.isEmptyExport()) {
            progress.enter(Progress.Phase.READING, 0);
            return;
        }
        try (Lanes lanes = new Lanes(guard, progress, plan.isOrdered())) {
            Entries entries = new Entries(plan, upload.table(plan.columns()::isHeader), progress,
                field -> lookups.of(plan.app(), field));
            progress.failOnErrors();
            new Passes(plan, entries, targets, stores.series(plan.app(), PlannedWrites.importing()), lanes, progress)
                .run();
        } catch (FileProblem e) {
            progress.fail(new Problem(e.row(), null, e.code(), e.getMessage()));
        } catch (IOException | RuntimeException e) {
            progress.fail(Problem.of(null, e));
        }
    }

    private void end(TableFile upload, Progress progress, boolean finished) {
        try {
            if (!finished) {
                progress.fail(new Problem(null, null, ErrorCode.INTERNAL.toString(),
                    "The import broke off; the server's log has the cause"));
            }
            upload.close();
        } catch (IOException e) {
            logger.warn("Failed to close the file of an import", e);
        } finally {
            progress.end();
        }
    }
}
