package org.xwiki.contrib.xapp.sandbox.internal.http;

import java.util.Map;

import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.Path;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Jobs;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.rest.internal.XAppResource;
import org.xwiki.contrib.xapp.sandbox.internal.host.Components;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;

/** The two roots of the REST API, which are the same in a farm of one wiki. */
public abstract class Roots extends XAppResource {
    private final Components components;
    private final RestFilter filter;

    private Roots(Components components, RestFilter filter) {
        this.components = components;
        this.filter = filter;
    }

    @Override
    protected XAppManager getManager(String wiki) {
        return component(wiki, XAppManager.class);
    }

    @Override
    protected Jobs getJobs(String wiki) {
        return component(wiki, Jobs.class);
    }

    private <T> T component(String wiki, Class<T> role) {
        if (wiki != null && !Names.WIKI.equals(wiki)) {
            throw Errors.notFound("There is no wiki " + Errors.quote(wiki));
        }
        return components.get(role);
    }

    @Override
    protected boolean isGuest() {
        return Access.GUEST.equals(components.get(Access.class).user());
    }

    @Override
    protected void announceTrailers(HttpServletResponse response) {
        response.setTrailerFields(Map::of);
    }

    @Override
    protected ConfigurationSource getConfiguration() {
        return components.get(ConfigurationSource.class, "xwikiproperties");
    }

    @Override
    protected boolean isFormTokenValid(String token) {
        return filter.isToken(token);
    }

    /** With no wiki in the path. */
    @Path("/xapp")
    public static final class Plain extends Roots {
        Plain(Components components, RestFilter filter) {
            super(components, filter);
        }
    }

    /** With a wiki in the path. */
    @Path("/wikis/{wiki}/xapp")
    public static final class OfWiki extends Roots {
        OfWiki(Components components, RestFilter filter) {
            super(components, filter);
        }
    }
}
