package org.xwiki.contrib.xapp.rest.internal;

import java.io.InputStream;
import java.util.Arrays;

import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;
import javax.ws.rs.core.StreamingOutput;
import javax.ws.rs.core.UriInfo;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/** Takes one request from its credentials to the last byte of its answer. */
record Exchange(XAppResource host, String method, HttpHeaders headers, HttpServletRequest request,
    HttpServletResponse response, Cors cors) {

    Response answer(UriInfo uri, InputStream given) {
        InputStream body = new LongUpload(given, request, host::unwrap);
        ResponseBuilder builder;
        try {
            builder = cors.isPreflight(method) ? cors.preflight() : route(uri, body);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            builder = error(Errors.of(e));
        }
        boolean allRead = Body.discard(headers, body);
        Response answer = finish(allRead ? builder : builder.header("Connection", "close"));
        if (answer.getEntity() instanceof Export export) {
            return ExportBody.of(answer, export, this);
        } else if (answer.getEntity() instanceof Download download) {
            return download.answer(answer, this);
        }
        if (!allRead && answer.getStatus() >= Status.BAD_REQUEST.getStatusCode()
            && answer.getEntity() instanceof byte[] reason) {
            return refuseUpload(answer, reason, body);
        }
        return BufferedBody.of(answer, this).orElseGet(() -> LongBody.of(answer, response, host::unwrap));
    }

    private ResponseBuilder route(UriInfo uri, InputStream body) {
        cors.checkSession(host);
        SignIn.check(host, headers);
        return Routes.answer(new Call(host, method, new Address(uri), headers, cors, body));
    }

    /** Adds the headers that every answer has. */
    Response finish(ResponseBuilder answer) {
        return Answers.finish(cors.addTo(answer));
    }

    ResponseBuilder error(XAppException error) {
        return Answers.error(error).header(HttpHeaders.WWW_AUTHENTICATE,
            error.getCode() == ErrorCode.UNAUTHENTICATED ? SignIn.challenge(headers) : null);
    }

    /** The reason goes first, for the clients that listen while they send. Spaces take it past Jersey's buffer. */
    private Response refuseUpload(Response answer, byte[] reason, InputStream body) {
        byte[] padded = Arrays.copyOf(reason, Math.max(reason.length, LongBody.START));
        Arrays.fill(padded, reason.length, padded.length, (byte) ' ');
        boolean guest = host.isGuest();
        StreamingOutput entity = output -> {
            output.write(padded);
            output.flush();
            Body.drain(body, guest);
        };
        return Response.fromResponse(answer).entity(entity).header(HttpHeaders.CONTENT_LENGTH, null)
            .header(HttpHeaders.CONTENT_LENGTH, padded.length).build();
    }
}
