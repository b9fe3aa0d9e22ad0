package org.xwiki.contrib.xapp.sandbox.internal.http;

import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import javax.servlet.http.HttpServletResponse;

import org.apache.commons.lang3.function.Failable;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.servlet.ServletContainer;
import org.xwiki.contrib.xapp.sandbox.internal.host.Caller;
import org.xwiki.contrib.xapp.sandbox.internal.host.Callers;

/** Jersey, run as the user who sent the request. */
final class RestServlet extends ServletContainer {
    private static final long serialVersionUID = 1L;

    private final transient Visitors visitors;
    private final transient Callers callers;

    RestServlet(ResourceConfig resources, Visitors visitors, Callers callers) {
        super(resources);
        this.visitors = visitors;
        this.callers = callers;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) {
        // XWiki reads a plus in the path as a space.
        HttpServletRequest spaced = new HttpServletRequestWrapper(request) {
            @Override
            public String getRequestURI() {
                return request.getRequestURI().replace("+", "%20");
            }

            @Override
            public StringBuffer getRequestURL() {
                return new StringBuffer(request.getRequestURL().toString().replace("+", "%20"));
            }
        };
        callers.run(Caller.of(visitors.user(request.getHeader("Authorization"))),
            () -> Failable.run(() -> super.service(spaced, response)));
    }
}
