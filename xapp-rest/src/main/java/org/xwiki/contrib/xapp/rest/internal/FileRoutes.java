package org.xwiki.contrib.xapp.rest.internal;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ItemFile;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.EntityTags;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Upload;

/** Exports, and the files of items. */
final class FileRoutes {
    /** A type from a XAR can be any text. */
    private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w.+-]{1,127}/[\\w.+-]{1,127}");

    private FileRoutes() {
    }

    /** {@link ExportBody} writes the file. */
    static ResponseBuilder export(Call call) {
        Export export = call.app().exportItems(call.options());
        return Response.ok(export, export.getContentType())
            .header(HttpHeaders.CONTENT_DISPOSITION, attachment(export.getFileName()));
    }

    /** {@link Download} writes the file. */
    static ResponseBuilder get(Call call) {
        ItemFile file = call.app().getFile(call.name(), call.fileName());
        Map<String, Object> description = file.getDescription();
        // Versions start again when a file is deleted and attached anew.
        String tag = '"' + (description.get("version") + "-" + description.get("date") + "-" + file.getSize())
            .replaceAll("[^\\w.-]", "") + '"';
        Preconditions asked = call.preconditions(false);
        if (asked.ifMatch() != null && !EntityTags.matches(asked.ifMatch(), tag)) {
            throw new XAppException(ErrorCode.PRECONDITION_FAILED, "The file does not match If-Match");
        } else if (asked.ifNoneMatch() != null && EntityTags.matches(asked.ifNoneMatch(), tag)) {
            return Response.notModified().header(HttpHeaders.ETAG, tag);
        }
        String ifRange = call.header("If-Range");
        Optional<Download> part =
            Download.part(file, ifRange == null || ifRange.equals(tag) ? call.header("Range") : null);
        if (part.filter(range -> range.length() == 0).isPresent()) {
            return Answers.error(Errors.badRequest("The range lies past the file's " + file.getSize() + " bytes"))
                .status(Status.REQUESTED_RANGE_NOT_SATISFIABLE).header("Content-Range", "bytes */" + file.getSize());
        }
        Download body = part.orElseGet(() -> new Download(file, 0, file.getSize()));
        return Response.status(part.isPresent() ? Status.PARTIAL_CONTENT : Status.OK).entity(body)
            .type(MEDIA_TYPE.matcher(file.getContentType()).matches() ? file.getContentType()
                : MediaType.APPLICATION_OCTET_STREAM)
            .header(HttpHeaders.CONTENT_LENGTH, body.length())
            .header("Content-Range", part.map(Download::contentRange).orElse(null)).header("Accept-Ranges", "bytes")
            .header(HttpHeaders.ETAG, tag).header(HttpHeaders.CONTENT_DISPOSITION, attachment(file.getFileName()))
            .header("Content-Security-Policy", "sandbox");
    }

    static ResponseBuilder store(Call call) {
        Application app = call.app();
        if (!call.options().isEmpty()) {
            return Answers.json(app.storeFile(call.name(), call.fileName(), new Upload(null, sizeToCheck(call))));
        }
        Map<String, Object> file = app.storeFile(call.name(), call.fileName(), call.body().file());
        return !"1.1".equals(file.get("version")) ? Answers.json(file) : Answers.json(file).status(Status.CREATED)
            .header(HttpHeaders.LOCATION,
                call.address().url(app.getId(), "items", call.name(), "files", call.fileName()));
    }

    private static long sizeToCheck(Call call) {
        if (call.options().size() == 1 && call.options().get("checkSize") instanceof String size
            && size.matches("\\d{1,18}")) {
            return Long.parseLong(size);
        }
        throw Errors.badRequest("This route takes one option in its URL, checkSize: a number of bytes");
    }

    static Map<String, Object> delete(Call call) {
        call.app().deleteFile(call.name(), call.fileName());
        return Map.of();
    }

    /** The name is a user's, and can hold anything. */
    private static String attachment(String name) {
        return "attachment; filename=\"" + name.replaceAll("[^\\w .-]", "_") + "\"; filename*=UTF-8''"
            + Address.encode(name);
    }
}
