package org.xwiki.contrib.xapp.rest.internal;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Function;

import javax.servlet.ServletInputStream;
import javax.servlet.ServletOutputStream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.OPTIONS;
import javax.ws.rs.PATCH;
import javax.ws.rs.POST;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Request;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Jobs;

/**
 * The root of the REST API, which a host subclasses at {@code /xapp} and at {@code /wikis/{wiki}/xapp}.
 * <p>
 * XWiki shares its JAX-RS providers between all resources, and its own answer in plain text. So every request under
 * the root is taken as bytes and matched by {@link Routes}, which lets each failure have the same JSON shape.
 */
public abstract class XAppResource {
    /**
     * @param wiki the wiki that the path names, or null under {@code /xapp}
     * @throws XAppException if there is no such wiki
     */
    protected abstract XAppManager getManager(String wiki);

    /** As {@link #getManager}, for the wiki's jobs. */
    protected abstract Jobs getJobs(String wiki);

    /** Whether the host has signed nobody in for this request. */
    protected abstract boolean isGuest();

    /**
     * Calls {@code setTrailerFields} with none, which XWiki's javax wrapper lacks. Jetty then sends chunks even to a
     * client that asks it to close the connection, and which could otherwise not tell a cut body from a whole one.
     */
    protected abstract void announceTrailers(HttpServletResponse response);

    /** The source with the hint {@code xwikiproperties}. */
    protected abstract ConfigurationSource getConfiguration();

    /** Whether a token, never null, is the caller's form token. */
    protected abstract boolean isFormTokenValid(String token);

    /** The container's own stream, where the host has wrapped it in a slower one. */
    protected OutputStream unwrap(ServletOutputStream stream) {
        return stream;
    }

    protected InputStream unwrap(ServletInputStream stream) {
        return stream;
    }

    @Path("/")
    public Endpoint root(@Context Request request, @Context UriInfo uri, @Context HttpHeaders headers,
        @Context HttpServletRequest servletRequest, @Context HttpServletResponse response) {
        Exchange exchange = new Exchange(this, request.getMethod(), headers, servletRequest, response,
            new Cors(Origins.of(getConfiguration()), headers));
        return new Endpoint(body -> exchange.answer(uri, body));
    }

    @Path("{path: .+}")
    public Endpoint below(@Context Request request, @Context UriInfo uri, @Context HttpHeaders headers,
        @Context HttpServletRequest servletRequest, @Context HttpServletResponse response) {
        return root(request, uri, headers, servletRequest, response);
    }

    /** Takes every HTTP method; JAX-RS derives HEAD from GET. */
    public static final class Endpoint {
        private final Function<InputStream, Response> handler;

        private Endpoint(Function<InputStream, Response> handler) {
            this.handler = handler;
        }

        @GET
        public Response get() {
            return handler.apply(InputStream.nullInputStream());
        }

        @OPTIONS
        public Response options() {
            return get();
        }

        @DELETE
        public Response delete(InputStream body) {
            return post(body);
        }

        @POST
        public Response post(InputStream body) {
            return handler.apply(body);
        }

        @PUT
        public Response put(InputStream body) {
            return post(body);
        }

        @PATCH
        public Response patch(InputStream body) {
            return post(body);
        }
    }
}
