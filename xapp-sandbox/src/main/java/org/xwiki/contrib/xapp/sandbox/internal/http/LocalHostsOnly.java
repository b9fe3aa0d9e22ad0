package org.xwiki.contrib.xapp.sandbox.internal.http;

import java.util.Locale;
import java.util.Set;

import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Refuses requests for other hosts: a foreign site can point its own name at 127.0.0.1. */
final class LocalHostsOnly extends Handler.Wrapper {
    private static final Set<String> LOCAL = Set.of("localhost", "127.0.0.1", "[::1]");

    LocalHostsOnly(Handler next) {
        super(next);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        if (!LOCAL.contains(Request.getServerName(request).toLowerCase(Locale.ROOT))) {
            response.setStatus(HttpStatus.FORBIDDEN_403);
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain");
            Content.Sink.write(response, true, "The sandbox answers only to localhost and 127.0.0.1.\n", callback);
            return true;
        }
        if (Set.of("/", "/xwiki").contains(request.getHttpURI().getPath())) {
            String query = request.getHttpURI().getQuery();
            Response.sendRedirect(request, response, callback, "/xwiki/" + (query == null ? "" : "?" + query));
            return true;
        }
        return super.handle(request, response, callback);
    }
}
