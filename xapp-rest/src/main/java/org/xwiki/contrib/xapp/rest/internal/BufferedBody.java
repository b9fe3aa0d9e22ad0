package org.xwiki.contrib.xapp.rest.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.Status;

/**
 * Sends an answer of middling size round Jersey, to which XWiki gives a stream that passes on one byte at a time. The
 * body waits in the container's buffer while Jersey sets the status and the headers, as for an answer that has none.
 */
final class BufferedBody {
    private static final int SMALLEST = 2_000;

    /** Containers keep buffers of this size for reuse. */
    private static final int BUFFER = 64 * 1024;

    private BufferedBody() {
    }

    /** Empty if the answer must go another way. Jersey turns an error with no body into the container's own page. */
    static Optional<Response> of(Response answer, Exchange exchange) {
        HttpServletResponse response = exchange.response();
        if (!(answer.getEntity() instanceof byte[] bytes) || bytes.length < SMALLEST || bytes.length >= BUFFER
            || answer.getStatus() != Status.OK.getStatusCode() || exchange.method().equals("HEAD")) {
            return Optional.empty();
        }
        response.setBufferSize(BUFFER);
        try {
            OutputStream buffer = exchange.host().unwrap(response.getOutputStream());
            // Jetty sends a long block at once, whatever room its buffer has.
            for (int start = 0; start < bytes.length; start += SMALLEST) {
                buffer.write(bytes, start, Math.min(SMALLEST, bytes.length - start));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Told the length, the container would end the answer before the other headers. It counts the bytes itself.
        return Optional.of(Response.fromResponse(answer).entity(null).header(HttpHeaders.CONTENT_LENGTH, null).build());
    }
}
