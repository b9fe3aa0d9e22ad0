package org.xwiki.contrib.xapp.sandbox.internal.http;

import java.util.Objects;
import java.util.regex.Pattern;

import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.container.ContainerResponseContext;
import javax.ws.rs.container.ContainerResponseFilter;
import javax.ws.rs.container.PreMatching;
import javax.ws.rs.core.Response;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.sandbox.internal.host.Callers;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.Passwords;

/** What XWiki's REST layer does around every resource. */
@PreMatching
final class RestFilter implements ContainerRequestFilter, ContainerResponseFilter {
    static final String TOKEN = "XWiki-Form-Token";
    /** The types that a foreign page can post without asking. */
    private static final Pattern SIMPLE =
        Pattern.compile("(?i)\\s*(application/x-www-form-urlencoded|multipart/form-data|text/plain)");

    private final Visitors visitors;
    private final Callers callers;

    RestFilter(Visitors visitors, Callers callers) {
        this.visitors = visitors;
        this.callers = callers;
    }

    @Override
    public void filter(ContainerRequestContext request) {
        if (!"POST".equals(request.getMethod())) {
            return;
        }
        String method = request.getUriInfo().getQueryParameters().getFirst("method");
        if (SIMPLE.matcher(Objects.toString(request.getHeaderString("Content-Type"), "")).lookingAt()
            && !isToken(request.getHeaderString(TOKEN))) {
            request.abortWith(Response.status(403).type("text/plain").entity("Invalid or missing form token.").build());
        } else if (StringUtils.isNotEmpty(method)) {
            request.setMethod(method);
        }
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        String user = callers.current().user();
        if (!Access.GUEST.equals(user)) {
            response.getHeaders().putSingle("XWiki-User", Names.WIKI + ":" + user);
        }
        response.getHeaders().putSingle(TOKEN, visitors.token(user));
    }

    boolean isToken(String token) {
        return token != null && Passwords.same(visitors.token(callers.current().user()), token);
    }
}
