package org.xwiki.contrib.xapp.sandbox.internal.http;

import java.io.IOException;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.function.Failable;
import org.eclipse.jetty.ee8.servlet.ServletContextHandler;
import org.eclipse.jetty.ee8.servlet.ServletHolder;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.glassfish.jersey.CommonProperties;
import org.glassfish.jersey.internal.inject.AbstractBinder;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.server.ServerProperties;
import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.contrib.xapp.sandbox.internal.host.Callers;
import org.xwiki.contrib.xapp.sandbox.internal.host.Components;

/** Jetty on the loopback address, with XWiki's paths. */
public final class WebServer implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final Server server = new Server();
    private final ServerConnector connector;

    /** Takes the port at once, so that a busy one is the first thing said. Requests wait until the start. */
    public WebServer(int port) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // Ids may hold an encoded slash, backslash or percent sign.
        http.setUriCompliance(UriCompliance.from(
            "RFC3986,AMBIGUOUS_PATH_ENCODING,AMBIGUOUS_EMPTY_SEGMENT,AMBIGUOUS_PATH_SEPARATOR,"
                + "AMBIGUOUS_PATH_SEGMENT,AMBIGUOUS_PATH_PARAMETER,SUSPICIOUS_PATH_CHARACTERS"));
        connector = new ServerConnector(server, new HttpConnectionFactory(http));
        connector.setHost(HOST);
        connector.setPort(port);
        server.addConnector(connector);
        try {
            connector.open();
        } catch (IOException e) {
            throw new SandboxException("Cannot listen on port " + port + ": "
                + ExceptionUtils.getRootCause(e).getMessage() + ". Choose another with --port", e);
        }
    }

    /** Gets the servlets ready, which needs no database. */
    public void prepare(Components components, Visitors visitors, Callers callers) {
        RestFilter filter = new RestFilter(visitors, callers);
        ResourceConfig resources = new ResourceConfig(Roots.Plain.class, Roots.OfWiki.class).register(filter)
            .register(new AbstractBinder() {
                @Override
                protected void configure() {
                    bind(new Roots.Plain(components, filter)).to(Roots.Plain.class);
                    bind(new Roots.OfWiki(components, filter)).to(Roots.OfWiki.class);
                }
            })
            .property(ServerProperties.WADL_FEATURE_DISABLE, true)
            .property(CommonProperties.PROVIDER_DEFAULT_DISABLE, "ALL")
            .property(CommonProperties.FEATURE_AUTO_DISCOVERY_DISABLE, true);
        ServletContextHandler context = new ServletContextHandler();
        context.setContextPath("/xwiki");
        ServletHolder rest = new ServletHolder(new RestServlet(resources, visitors, callers));
        rest.setInitOrder(0);
        context.addServlet(rest, "/rest/*");
        context.addServlet(new ServletHolder(new SiteServlet(visitors, components)), "/*");
        server.setHandler(new LocalHostsOnly(context.get()));
        connector.setAccepting(false);
        Failable.run(server::start);
    }

    public void start() {
        connector.setAccepting(true);
    }

    public String url() {
        return "http://" + HOST + ":" + connector.getLocalPort() + "/xwiki";
    }

    @Override
    public void close() {
        Failable.run(server::stop);
        connector.close();
    }
}
