package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Objects;

import jakarta.inject.Named;

import org.xwiki.component.annotation.Component;
import org.xwiki.job.AbstractJob;
import org.xwiki.job.DefaultJobStatus;
import org.xwiki.job.DefaultRequest;

/**
 * The XWiki job that xapp's run in. XWiki shows the status and log of a job to whoever knows its id, and keeps
 * them on disk; so this one has no id, and its request and status hold nothing of the work.
 */
@Component
@Named(BackgroundJob.TYPE)
public class BackgroundJob extends AbstractJob<DefaultRequest, DefaultJobStatus<DefaultRequest>> {
    static final String TYPE = "xapp.import";

    private Runnable work;

    private Runnable atEnd;

    /** @param last runs even if the task could not start */
    void prepare(Runnable task, Runnable last) {
        DefaultRequest anonymous = new DefaultRequest();
        anonymous.setVerbose(false);
        anonymous.setStatusSerialized(false);
        anonymous.setStatusLogIsolated(false);
        initialize(anonymous);
        work = task;
        atEnd = last;
    }

    @Override
    public String getType() {
        return TYPE;
    }

    @Override
    public void run() {
        try {
            super.run();
        } finally {
            if (atEnd != null) {
                atEnd.run();
            }
        }
    }

    @Override
    protected void runInternal() {
        Objects.requireNonNull(work, "These jobs are started through xapp").run();
    }
}
