package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Map;

/** A job of another node, as that node last reported it. */
final class RemoteJob extends KnownJob {
    private static final long POLL_MILLIS = 500;

    private final JobTable table;

    RemoteJob(JobTable table, String id, Owner owner, String app, long started) {
        super(id, owner, app, started);
        this.table = table;
    }

    @Override
    public Map<String, Object> getStatus() {
        return table.status(getId());
    }

    @Override
    public void cancel() {
        table.cancel(getId());
    }

    @Override
    public Map<String, Object> join() {
        Map<String, Object> status = getStatus();
        try {
            for (; "running".equals(status.get("state")); status = getStatus()) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return status;
    }
}
