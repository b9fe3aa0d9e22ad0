package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Job;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.DefinedApps;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Fold;
import org.xwiki.contrib.xapp.internal.write.ItemRemover;
import org.xwiki.contrib.xapp.internal.write.ItemWriter;
import org.xwiki.observation.ObservationManager;

/** Starts the jobs that change or delete the matches of a query. */
@Component(roles = FilterJobs.class)
@Singleton
public class FilterJobs {
    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private ImportRights rights;

    @Inject
    private Listing listing;

    @Inject
    private ItemWriter writer;

    @Inject
    private ItemRemover remover;

    @Inject
    private DefinedApps definedApps;

    @Inject
    private JobRegistry registry;

    @Inject
    private JobStarter starter;

    @Inject
    private ObservationManager observation;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public Job start(App app, Map<String, ?> options, boolean deletes) {
        guard.checkWritable();
        FilterPlan plan = FilterPlan.of(app, options, deletes, configuration);
        // Creators may delete what they may not edit.
        if (!deletes || access.user().equals(Access.GUEST)) {
            rights.check(app);
        }
        if (!deletes) {
            writer.checkValues(app, plan.body());
        }
        long matches = listing.list(app, plan.query().limit(0).total(true)).getTotal();
        plan.checkCount(matches);
        Limit.IMPORT_ROWS.check(configuration, matches, "items in a job");
        Progress progress = new Progress(deletes ? "delete" : "update", plan.dryRun());
        progress.enter(Progress.Phase.READING, (int) matches);
        RunningJob job = registry.add(app, progress);
        starter.start(job, () -> run(plan, progress), () -> { });
        return job;
    }

    private void run(FilterPlan plan, Progress progress) {
        App app = plan.app();
        boolean ordered = !plan.deletes() ? Plan.isOrdered(app)
            : app.isPages() || !definedApps.referringTo(app.className()).isEmpty();
        try (Lanes lanes = new Lanes(guard, progress, ordered)) {
            new FilterPasses(plan, listing, writer, remover, new Fold(observation), progress).run(lanes, ordered);
        } catch (RuntimeException e) {
            progress.fail(Problem.of(null, e));
        }
    }
}
