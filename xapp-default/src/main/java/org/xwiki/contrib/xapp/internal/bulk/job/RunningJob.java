package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Map;
import java.util.UUID;

/** A job of this node. */
final class RunningJob extends KnownJob {
    final Progress progress;

    RunningJob(Owner owner, String app, Progress progress) {
        super(UUID.randomUUID().toString(), owner, app, System.currentTimeMillis());
        this.progress = progress;
    }

    @Override
    public Map<String, Object> getStatus() {
        return progress.toMap(getId());
    }

    @Override
    public void cancel() {
        progress.cancel();
    }

    @Override
    public Map<String, Object> join() {
        try {
            progress.awaitEnd(0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return getStatus();
    }
}
