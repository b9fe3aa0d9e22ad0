package org.xwiki.contrib.xapp.rest.internal;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerResponseContext;
import javax.ws.rs.container.ContainerResponseFilter;

import org.apache.catalina.startup.Tomcat;
import org.eclipse.jetty.ee8.servlet.ServletContextHandler;
import org.eclipse.jetty.ee8.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.server.ServerProperties;
import org.glassfish.jersey.servlet.ServletContainer;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Jobs;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

/** The REST layer over a given app, on one of the servlet containers that XWiki runs in. */
record Container(int port, AutoCloseable server) {
    static Container start(String kind, Path folder, Application app, Map<String, Object> settings) throws Exception {
        ServletContainer jersey = new ServletContainer(new ResourceConfig().register(new Root(app, settings))
            .property(ServerProperties.WADL_FEATURE_DISABLE, true)
            .register(new ContainerResponseFilter() {
                @Override
                public void filter(ContainerRequestContext request, ContainerResponseContext response) {
                    response.getHeaders().addFirst("XWiki-User", "Ada");
                }
            }));
        return kind.equals("Tomcat") ? tomcat(jersey, folder) : jetty(jersey);
    }

    private static Container tomcat(ServletContainer jersey, Path folder) throws Exception {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(folder.toString());
        tomcat.setPort(0);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        Tomcat.addServlet(tomcat.addContext("", null), "rest", jersey).addMapping("/*");
        tomcat.start();
        return new Container(tomcat.getConnector().getLocalPort(), () -> {
            tomcat.stop();
            tomcat.destroy();
        });
    }

    private static Container jetty(ServletContainer jersey) throws Exception {
        Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
        ServletContextHandler context = new ServletContextHandler();
        context.addServlet(new ServletHolder(jersey), "/*");
        server.setHandler(context.get());
        server.start();
        return new Container(server.getURI().getPort(), server::stop);
    }

    /** A host with one app, where everyone is signed in. */
    @javax.ws.rs.Path("/xapp")
    public static final class Root extends XAppResource {
        private final XAppManager manager = mock(XAppManager.class);

        private final ConfigurationSource configuration;

        Root(Application app, Map<String, Object> settings) {
            when(manager.getApp(any())).thenReturn(app);
            configuration = mock(ConfigurationSource.class, call -> settings.getOrDefault(call.<String>getArgument(0),
                call.getArguments().length > 1 ? call.getArgument(1) : null));
        }

        @Override
        protected XAppManager getManager(String wiki) {
            return manager;
        }

        @Override
        protected Jobs getJobs(String wiki) {
            return List::of;
        }

        @Override
        protected boolean isGuest() {
            return false;
        }

        @Override
        protected void announceTrailers(HttpServletResponse response) {
            response.setTrailerFields(Map::of);
        }

        @Override
        protected ConfigurationSource getConfiguration() {
            return configuration;
        }

        @Override
        protected boolean isFormTokenValid(String token) {
            return false;
        }
    }
}
