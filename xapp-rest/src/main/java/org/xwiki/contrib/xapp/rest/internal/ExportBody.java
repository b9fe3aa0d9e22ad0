package org.xwiki.contrib.xapp.rest.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.StreamingOutput;

import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/**
 * Sends an export: a quick one with its length, a slow one as it is made. Once Jersey has begun an answer it ends it
 * as if all were well, whatever fails. So a slow export goes past Jersey to the servlet container, and a failure is
 * thrown at the container, which drops the connection before the last chunk.
 */
final class ExportBody implements StreamingOutput {
    private static final int STREAM_AFTER_SECONDS = 5;

    private final Export export;

    private final Exchange exchange;

    /** The very response that Jersey is given, so it has the headers that the host's filters add. */
    private Response answer;

    private ExportBody(Export export, Exchange exchange) {
        this.export = export;
        this.exchange = exchange;
    }

    static Response of(Response answer, Export export, Exchange exchange) {
        ExportBody body = new ExportBody(export, exchange);
        body.answer = Response.fromResponse(answer).entity(body).build();
        return body.answer;
    }

    @Override
    public void write(OutputStream jersey) throws IOException {
        try (ExportStream stream = new ExportStream(this::begin, exchange.method().equals("HEAD"))) {
            FileChannel whole = make(stream);
            if (whole != null) {
                answer.getHeaders().putSingle(HttpHeaders.CONTENT_LENGTH, whole.size());
                new LongBody(Channels.newInputStream(whole), exchange.response(), exchange.host()::unwrap)
                    .write(jersey);
            }
        }
    }

    /** @return the file, or null if nothing is left to send */
    private FileChannel make(ExportStream stream) {
        try {
            stream.open();
            // HTTP/1.0 has no chunks, so only a length shows a cut. Compression would be the work of Jersey.
            if (!exchange.request().getProtocol().equals("HTTP/1.0")
                && !answer.getHeaders().containsKey(HttpHeaders.CONTENT_ENCODING)) {
                stream.beginAfter(exchange.host().getConfiguration()
                    .getProperty("xapp.rest.streamAfterSeconds", STREAM_AFTER_SECONDS));
            }
            export.writeTo(stream);
            return stream.finish();
        } catch (ExportStream.HungUp e) {
            return null;
        } catch (IOException | RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            XAppException error = Errors.of(e);
            throw stream.abandon() ? new IllegalStateException("An export was broken off: " + error.getMessage())
                : new WebApplicationException(exchange.finish(exchange.error(error)));
        }
    }

    private OutputStream begin() throws IOException {
        HttpServletResponse response = exchange.response();
        try {
            exchange.host().announceTrailers(response);
        } catch (IllegalStateException e) {
            // AJP has no trailers, and marks the end of a body in its own way.
        }
        response.setStatus(answer.getStatus());
        answer.getStringHeaders().forEach((name, values) -> {
            response.setHeader(name, values.get(0));
            values.stream().skip(1).forEach(value -> response.addHeader(name, value));
        });
        OutputStream body = exchange.host().unwrap(response.getOutputStream());
        response.flushBuffer();
        return body;
    }
}
