package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.internal.Json;

/** An import, as its starter and administrators see it. */
final class RunningImport implements ImportJob {
    /** Who started it, and where. */
    record Owner(String wiki, String user) {
    }

    final Owner owner;

    final String app;

    final Progress progress;

    private final String id = UUID.randomUUID().toString();

    private final long started = System.currentTimeMillis();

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

    /** Who started what and when, and the status without its long parts. */
    Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("id", id);
        summary.put("app", app);
        summary.put("user", owner.user());
        summary.put("started", started);
        summary.putAll(getStatus());
        summary.keySet().removeAll(Set.of("errors", "columns", "preview"));
        return summary;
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
