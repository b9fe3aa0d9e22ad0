package org.xwiki.contrib.xapp.internal.bulk;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.Job;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.export.Exports;
import org.xwiki.contrib.xapp.internal.bulk.job.FilterJobs;
import org.xwiki.contrib.xapp.internal.bulk.job.Imports;
import org.xwiki.contrib.xapp.internal.bulk.job.JobRegistry;
import org.xwiki.contrib.xapp.internal.bulk.store.Batches;

/** Batches, exports and jobs. */
@Component(roles = Bulk.class)
@Singleton
public class Bulk {
    @Inject
    private FilterJobs filterJobs;

    @Inject
    private Batches batches;

    @Inject
    private Exports exports;

    @Inject
    private Imports imports;

    @Inject
    private JobRegistry registry;

    public List<Map<String, Object>> batch(App app, List<?> operations) {
        return batches.run(app, operations);
    }

    public Export export(App app, Map<String, ?> options) {
        return exports.of(app, options);
    }

    public ImportJob startImport(App app, Object source, Map<String, ?> options) {
        return imports.start(app, source, options);
    }

    public ImportJob getImport(App app, String job) {
        return registry.get(app, job, "import");
    }

    public Job getJob(App app, String job) {
        return registry.get(app, job, null);
    }

    public Job update(App app, Map<String, ?> options) {
        return filterJobs.start(app, options, false);
    }

    public Job delete(App app, Map<String, ?> options) {
        return filterJobs.start(app, options, true);
    }
}
