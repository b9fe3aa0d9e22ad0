package org.xwiki.contrib.xapp.rest.internal;

import java.util.Objects;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/** What the page that sent a request may do, by its origin. */
final class Cors {
    /** Never the form token, which would open the rest of the wiki. */
    private static final String EXPOSED = "ETag, Location, Link, X-Total-Count, X-Next-Cursor, Retry-After, Allow,"
        + " WWW-Authenticate, Content-Disposition, Content-Range, Accept-Ranges";

    /** What any page may send. Not a header of its own choice, since an authenticator may take one on trust. */
    private static final String ACCEPTED = "Authorization, Content-Type, If-Match, If-None-Match, If-Range, Range,"
        + " Idempotency-Key, Cache-Control, X-Requested-With, MCP-Protocol-Version, Mcp-Method, Mcp-Name";

    private static final int PREFLIGHT_SECONDS = 600;

    private final HttpHeaders headers;

    private final Origins origins;

    /** Null unless a browser sent the request. */
    private final String origin;

    private final boolean named;

    Cors(Origins origins, HttpHeaders headers) {
        this.headers = headers;
        this.origins = origins;
        origin = headers.getHeaderString("Origin");
        named = origin != null && origins.names(origin);
    }

    boolean isPreflight(String method) {
        return !origins.isEmpty() && method.equals("OPTIONS") && origin != null
            && headers.getHeaderString("Access-Control-Request-Method") != null;
    }

    /** The same for every path, so that the page can read why its real request is wrong. */
    ResponseBuilder preflight() {
        if (!isAllowed()) {
            throw notListed();
        }
        return Response.noContent().header("Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, PATCH, DELETE")
            .header("Access-Control-Allow-Headers",
                named ? headers.getHeaderString("Access-Control-Request-Headers") : ACCEPTED)
            .header("Access-Control-Max-Age", PREFLIGHT_SECONDS);
    }

    /** A browser sends some requests with the visitor's cookies before it asks. Those must not run as the visitor. */
    void checkSession(XAppResource host) {
        if (origins.isEmpty() || origin == null || named || headers.getHeaderString(HttpHeaders.COOKIE) == null
            || isOwn() || host.isGuest()) {
            return;
        }
        // Behind a proxy that changes the host, only the token tells the wiki's own pages.
        String token = headers.getHeaderString(Call.FORM_TOKEN);
        if (token == null || !host.isFormTokenValid(token)) {
            throw new XAppException(ErrorCode.FORBIDDEN, "A page of " + Errors.quote(origin) + " cannot use the"
                + " visitor's session: it is not listed by name in " + Origins.KEY + ", and sent no valid form token");
        }
    }

    /**
     * Refuses every page that is not listed. Having the server's host is not enough: with DNS rebinding a foreign site
     * points its own name at the server. It cannot do so with an address or with localhost.
     */
    void checkListed() {
        if (origin != null && !isAllowed()
            && !(hasOwnHost() && origin.matches("(?i)https?://(localhost|[\\d.]+|\\[.+])(:\\d+)?"))) {
            throw notListed();
        }
    }

    ResponseBuilder addTo(ResponseBuilder answer) {
        if (!origins.isEmpty()) {
            answer.header(HttpHeaders.VARY, "Origin");
        }
        if (isAllowed()) {
            answer.header("Access-Control-Allow-Origin", named ? origin : "*")
                .header("Access-Control-Expose-Headers", EXPOSED);
        }
        return named ? answer.header("Access-Control-Allow-Credentials", "true") : answer;
    }

    private boolean isAllowed() {
        return named || origin != null && origins.hasAny();
    }

    /** Browsers send {@code Sec-Fetch-Site} only over HTTPS and to localhost. */
    private boolean isOwn() {
        String site = headers.getHeaderString("Sec-Fetch-Site");
        return site == null ? hasOwnHost() : site.equals("same-origin");
    }

    private boolean hasOwnHost() {
        return origin.replaceFirst("^https?://", "")
            .equalsIgnoreCase(Objects.toString(headers.getHeaderString(HttpHeaders.HOST), ""));
    }

    private XAppException notListed() {
        return new XAppException(ErrorCode.FORBIDDEN,
            "The origin " + Errors.quote(origin) + " is not listed in " + Origins.KEY);
    }
}
