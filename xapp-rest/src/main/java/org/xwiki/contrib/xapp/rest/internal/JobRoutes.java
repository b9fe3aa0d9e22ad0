package org.xwiki.contrib.xapp.rest.internal;

import java.util.List;
import java.util.Map;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Job;

/** Imports, and changes by filter. */
final class JobRoutes {
    private JobRoutes() {
    }

    static ResponseBuilder startImport(Call call) {
        Application app = call.app();
        return started(call, app, "import", app.importItems(call.body().table(), call.options()));
    }

    static ResponseBuilder update(Call call) {
        Application app = call.app();
        return started(call, app, "jobs", app.updateItems(call.body().object()));
    }

    static ResponseBuilder delete(Call call) {
        Application app = call.app();
        return started(call, app, "jobs", app.deleteItems(call.body().object()));
    }

    private static ResponseBuilder started(Call call, Application app, String route, Job job) {
        return Answers.json(job.getStatus()).status(Status.ACCEPTED)
            .header(HttpHeaders.LOCATION, call.address().url(app.getId(), route, job.getId()));
    }

    static Map<String, Object> cancel(Job job) {
        job.cancel();
        return job.getStatus();
    }

    static List<Map<String, Object>> list(Call call) {
        List<Map<String, Object>> jobs = call.jobs().list();
        jobs.forEach(job -> job.put("url", call.address().url((String) job.get("app"),
            "import".equals(job.get("kind")) ? "import" : "jobs", (String) job.get("id"))));
        return jobs;
    }
}
