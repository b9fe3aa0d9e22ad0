package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.concurrent.atomic.AtomicBoolean;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.job.Job;
import org.xwiki.job.JobExecutor;

/** Runs a job's work in the background, as the caller. */
@Component(roles = JobStarter.class)
@Singleton
public class JobStarter {
    @Inject
    private JobRegistry registry;

    @Inject
    private Guard guard;

    @Inject
    private JobExecutor executor;

    @Inject
    @Named(BackgroundJob.TYPE)
    private Provider<Job> jobs;

    /** @param last runs when the work is over, or could not start */
    void start(RunningJob job, Runnable work, Runnable last) {
        AtomicBoolean finished = new AtomicBoolean();
        Runnable end = () -> {
            try {
                if (!finished.get()) {
                    job.progress.fail(new Problem(null, null, ErrorCode.INTERNAL.toString(),
                        "The job broke off; the server's log has the cause"));
                }
                last.run();
            } finally {
                job.progress.end();
            }
        };
        try {
            BackgroundJob background = (BackgroundJob) jobs.get();
            background.prepare(guard.inCurrentContext(() -> {
                work.run();
                finished.set(true);
            }), end);
            registry.share(job);
            executor.execute(background);
        } catch (RuntimeException e) {
            end.run();
            throw Errors.of(e);
        }
    }
}
