package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.IOException;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.io.IOUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.store.Stores;
import org.xwiki.contrib.xapp.internal.bulk.table.FileProblem;
import org.xwiki.contrib.xapp.internal.bulk.table.Table;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;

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
    private JobRegistry registry;

    @Inject
    private JobStarter starter;

    @Inject
    private Logger logger;

    public ImportJob start(App app, Object source, Map<String, ?> options) {
        guard.checkWritable();
        rights.check(app);
        Plan plan = Plan.of(app, options, field -> labels.of(app, field));
        targets.checkKey(plan);
        Progress progress = new Progress(Progress.IMPORT, plan.dryRun());
        // Taking the file is costly too, so it counts against the limit on running jobs.
        RunningJob started = registry.add(app, progress);
        boolean running = false;
        try {
            TableFile upload = uploads.take(source, plan.file(), plan.columns()::isHeader);
            progress.file(upload.describe(null));
            upload.warnOfEncoding(progress.warnings());
            starter.start(started, () -> run(plan, upload, progress), () -> IOUtils.closeQuietly(upload,
                failure -> logger.warn("Failed to close the file of an import", failure)));
            running = true;
            return started;
        } finally {
            if (!running) {
                registry.remove(started);
            }
        }
    }

    private void run(Plan plan, TableFile upload, Progress progress) {
        if (upload.isEmptyExport()) {
            progress.enter(Progress.Phase.READING, 0);
            return;
        }
        try (Lanes lanes = new Lanes(guard, progress, plan.isOrdered())) {
            Table table = upload.table(plan.columns()::isHeader);
            progress.file(upload.describe(table));
            Entries entries = new Entries(plan, table, progress, field -> lookups.of(plan.app(), field));
            progress.failOnErrors();
            new Passes(plan, entries, targets, stores.series(plan.app(), PlannedWrites.importing()), lanes, progress)
                .run();
        } catch (FileProblem e) {
            progress.fail(new Problem(e.row(), null, e.code(), e.getMessage()));
        } catch (IOException | RuntimeException e) {
            progress.fail(Problem.of(null, e));
        }
    }
}
