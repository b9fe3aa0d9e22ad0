package org.xwiki.contrib.xapp.sandbox.internal.http;

import javax.ws.rs.Path;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;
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
        if (wiki != null && !Names.WIKI.equals(wiki)) {
            throw Errors.notFound("There is no wiki " + Errors.quote(wiki));
        }
        return components.get(XAppManager.class);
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
