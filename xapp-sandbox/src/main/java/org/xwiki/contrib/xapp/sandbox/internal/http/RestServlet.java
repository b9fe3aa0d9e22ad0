package org.xwiki.contrib.xapp.sandbox.internal.http;

import java.util.logging.Logger;

import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import javax.servlet.http.HttpServletResponse;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.function.Failable;
import org.eclipse.jetty.io.EofException;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.servlet.ServletContainer;
import org.xwiki.contrib.xapp.sandbox.internal.host.Caller;
import org.xwiki.contrib.xapp.sandbox.internal.host.Callers;

/** Jersey, run as the user who sent the request. */
final class RestServlet extends ServletContainer {
    private static final long serialVersionUID = 1L;
    /** Held here, since the JDK forgets a logger's filter along with the logger. */
    private static final Logger RESPONSES = Logger.getLogger("org.glassfish.jersey.server.ServerRuntime$Responder");

    static {
        // A client that hangs up is no news.
        RESPONSES.setFilter(entry -> ExceptionUtils.indexOfType(entry.getThrown(), EofException.class) < 0);
    }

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
