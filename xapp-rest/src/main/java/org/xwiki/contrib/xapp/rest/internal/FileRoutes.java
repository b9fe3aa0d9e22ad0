package org.xwiki.contrib.xapp.rest.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Map;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.internal.Errors;

/** Export and import. */
final class FileRoutes {
    private static final int BUFFER_BYTES = 64 * 1024;

    private FileRoutes() {
    }

    /**
     * The rows stream into a temporary file, and that to the client. Once a response has begun, Jersey ends it as if
     * all were well whatever fails; this way a failure is an error, and a cut download is short of its length.
     */
    static ResponseBuilder export(Call call) {
        Export export = call.app().exportItems(call.options());
        try {
            FileChannel file = spool(export);
            return Response.ok(Channels.newInputStream(file), export.getContentType())
                .header(HttpHeaders.CONTENT_LENGTH, file.size())
                .header(HttpHeaders.CONTENT_DISPOSITION, attachment(export.getFileName()));
        } catch (IOException e) {
            throw Errors.internal("The export could not be written", e);
        }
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

    private static FileChannel spool(Export export) throws IOException {
        FileChannel file = FileChannel.open(Files.createTempFile("xapp-export", null), StandardOpenOption.READ,
            StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        try {
            OutputStream output = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES);
            export.writeTo(output);
            output.flush();
            return file.position(0);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** The name comes from a page's name, which can hold anything. */
    private static String attachment(String name) {
        return "attachment; filename=\"" + name.replaceAll("[^\\w .-]", "_") + "\"; filename*=UTF-8''"
            + Address.encode(name);
    }
}
