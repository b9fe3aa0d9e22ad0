package org.xwiki.contrib.xapp.platform.internal;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

import javax.servlet.ServletInputStream;
import javax.servlet.ServletOutputStream;
import javax.servlet.http.HttpServletResponse;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Jobs;
import org.xwiki.contrib.xapp.rest.internal.XAppResource;
import org.xwiki.csrf.CSRFToken;
import org.xwiki.jakartabridge.servlet.JakartaServletBridge;
import org.xwiki.rest.XWikiRestComponent;
import org.xwiki.wiki.descriptor.WikiDescriptor;
import org.xwiki.wiki.descriptor.WikiDescriptorManager;
import org.xwiki.wiki.manager.WikiManagerException;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;

/** What both REST roots take from XWiki. */
public abstract class AbstractRestRoot extends XAppResource implements XWikiRestComponent {
    @Inject
    private Provider<XAppManager> manager;

    @Inject
    private Provider<Jobs> jobs;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    @Inject
    private CSRFToken tokens;

    @Inject
    private WikiDescriptorManager wikis;

    @Inject
    private Provider<XWikiContext> contexts;

    @Override
    protected XAppManager getManager(String wiki) {
        if (wiki != null) {
            enter(wiki);
        }
        return manager.get();
    }

    @Override
    protected Jobs getJobs(String wiki) {
        if (wiki != null) {
            enter(wiki);
        }
        return jobs.get();
    }

    @Override
    protected boolean isGuest() {
        return contexts.get().getUserReference() == null;
    }

    @Override
    protected void announceTrailers(HttpServletResponse response) {
        JakartaServletBridge.toJakarta(response).setTrailerFields(Map::of);
    }

    private void enter(String wiki) {
        XWikiContext context = contexts.get();
        try {
            if (!wiki.equals(context.getMainXWiki())) {
                // XWiki ignores case in finding a wiki, but not in the keys of its caches.
                WikiDescriptor descriptor = wikis.getById(wiki);
                if (descriptor == null || !wiki.equals(descriptor.getId()) || context.isMainWiki(wiki)) {
                    throw Errors.notFound("There is no wiki " + Errors.quote(wiki));
                }
                // Only a page view would otherwise give a subwiki its mandatory classes.
                context.getWiki().initializeWiki(wiki, true, context);
            }
        } catch (WikiManagerException | XWikiException e) {
            throw Errors.internal("The wiki " + Errors.quote(wiki) + " could not be opened", e);
        }
        context.setWikiId(wiki);
    }

    @Override
    protected ConfigurationSource getConfiguration() {
        return configuration;
    }

    @Override
    protected OutputStream unwrap(ServletOutputStream stream) {
        return JakartaServletBridge.toJakarta(stream);
    }

    @Override
    protected InputStream unwrap(ServletInputStream stream) {
        return JakartaServletBridge.toJakarta(stream);
    }

    @Override
    protected boolean isFormTokenValid(String token) {
        return tokens.isTokenValid(token);
    }
}
