package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.internal.Json;

/** A job of this node or of another, as its starter and administrators see it. */
abstract class KnownJob implements ImportJob {
    /** Who started it, and where. */
    record Owner(String wiki, String user) {
    }

    final Owner owner;

    final String app;

    final long started;

    private final String id;

    KnownJob(String id, Owner owner, String app, long started) {
        this.id = id;
        this.owner = owner;
        this.app = app;
        this.started = started;
    }

    @Override
    public String getId() {
        return id;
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
    public String toString() {
        return Json.pretty(getStatus());
    }
}
