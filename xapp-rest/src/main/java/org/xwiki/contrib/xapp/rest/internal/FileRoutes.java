package org.xwiki.contrib.xapp.rest.internal;

import java.util.List;
import java.util.Map;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ImportJob;

/** Export and import. */
final class FileRoutes {
    private FileRoutes() {
    }

    /** {@link ExportBody} writes the file. */
    static ResponseBuilder export(Call call) {
        Export export = call.app().exportItems(call.options());
        return Response.ok(export, export.getContentType())
            .header(HttpHeaders.CONTENT_DISPOSITION, attachment(export.getFileName()));
    }

    static ResponseBuilder startImport(Call call) {
        Application app = call.app();
        ImportJob job = app.importItems(call.body().file(), call.options());
        return Answers.json(job.getStatus()).status(Status.ACCEPTED)
            .header(HttpHeaders.LOCATION, call.address().url(app.getId(), "import", job.getId()));
    }

    static Map<String, Object> cancelImport(Call call) {
        ImportJob job = call.app().getImport(call.name());
        job.cancel();
        return job.getStatus();
    }

    static List<Map<String, Object>> jobs(Call call) {
        List<Map<String, Object>> jobs = call.jobs().list();
        jobs.forEach(job -> job.put("url",
            call.address().url((String) job.get("app"), "import", (String) job.get("id"))));
        return jobs;
    }

    /** The name comes from a page's name, which can hold anything. */
    private static String attachment(String name) {
        return "attachment; filename=\"" + name.replaceAll("[^\\w .-]", "_") + "\"; filename*=UTF-8''"
            + Address.encode(name);
    }
}
