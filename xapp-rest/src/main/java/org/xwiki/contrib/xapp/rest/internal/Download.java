package org.xwiki.contrib.xapp.rest.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import javax.ws.rs.core.Response;
import javax.ws.rs.core.StreamingOutput;

import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.xwiki.contrib.xapp.ItemFile;
import org.xwiki.contrib.xapp.internal.Errors;

/** The bytes of a file that an answer sends: all of them, or a range. */
record Download(ItemFile file, long start, long length) {
    private static final Pattern RANGE = Pattern.compile("(?i)bytes=(?:(\\d{1,18})-(\\d{0,18})|-(\\d{1,18}))");

    /**
     * The range that a header asks for, of length 0 if the file has none of it. Several ranges get the whole file, as
     * HTTP allows.
     *
     * @param header null if there is none
     */
    static Optional<Download> part(ItemFile file, String header) {
        Matcher range = RANGE.matcher(Objects.toString(header, "").strip());
        if (!range.matches()) {
            return Optional.empty();
        }
        long size = file.getSize();
        long first = range.group(1) == null ? Math.max(0, size - Long.parseLong(range.group(3)))
            : Long.parseLong(range.group(1));
        long last = NumberUtils.toLong(range.group(2), Long.MAX_VALUE);
        return last < first ? Optional.empty()
            : Optional.of(new Download(file, first, Math.max(0, Math.min(last, size - 1) + 1 - first)));
    }

    String contentRange() {
        return "bytes " + start + "-" + (start + length - 1) + "/" + file.getSize();
    }

    /** The file is opened before the answer begins, so that a failure to do so is still a JSON error. */
    Response answer(Response headers, Exchange exchange) {
        if (exchange.method().equals("HEAD")) {
            return Response.fromResponse(headers).entity((StreamingOutput) output -> { }).build();
        }
        InputStream bytes = null;
        try {
            bytes = file.openStream();
            bytes.skipNBytes(start);
            StreamingOutput entity = new LongBody(BoundedInputStream.builder().setInputStream(bytes).setMaxCount(length)
                .get(), exchange.response(), exchange.host()::unwrap);
            return Response.fromResponse(headers).entity(entity).build();
        } catch (IOException | RuntimeException e) {
            IOUtils.closeQuietly(bytes);
            return exchange.finish(exchange.error(Errors.of(e)));
        }
    }
}
