package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Map;
import java.util.UUID;

import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.internal.Json;

/** An import, as its starter sees it. */
final class RunningImport implements ImportJob {
    /** Who started it, and where. */
    record Owner(String wiki, String user) {
    }

    final Owner owner;

    final String app;

    final Progress progress;

    private final String id = UUID.randomUUID().toString();

    RunningImport(Owner owner, String app, Progress progress) {
        this.owner = owner;
        this.app = app;
        this.progress = progress;
    }

    @Override
    public String getId() {
        return id;
    }

    @Override
    public Map<String, Object> getStatus() {
        return progress.toMap(id);
    }

    @Override
    public void cancel() {
        progress.cancel();
    }

    @Override
    public Map<String, Object> join() {
        try {
            progress.awaitEnd();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return getStatus();
    }

    @Override
    public String toString() {
        return Json.pretty(getStatus());
    }
}
