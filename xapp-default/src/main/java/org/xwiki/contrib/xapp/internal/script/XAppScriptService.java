package org.xwiki.contrib.xapp.internal.script;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.method.AppBinding;
import org.xwiki.contrib.xapp.internal.method.MethodErrors;
import org.xwiki.script.service.ScriptService;
import org.xwiki.stability.Unstable;

/** {@code $services.xapp} in Velocity, {@code services.xapp} in Groovy. */
@Component
@Named("xapp")
@Singleton
public class XAppScriptService implements ScriptService {
    @Inject
    private XAppManager manager;

    @Inject
    private AppBinding apps;

    @Inject
    private MethodErrors methodErrors;

    public List<Map<String, Object>> getApps() {
        return manager.getApps();
    }

    public List<Map<String, Object>> getApps(Object options) {
        return manager.getApps(Given.options(options));
    }

    /** Without it, Velocity would print the call. */
    public Object getApp() {
        return getApp(null);
    }

    public Object getApp(Object id) {
        return apps.of(manager.getApp(Given.text(id, "The app's id")));
    }

    /**
     * Makes an app, and gives its definition.
     *
     * @since 1.1
     */
    @Unstable
    public Map<String, Object> createApp(Object definition) {
        return manager.createApp(Given.map(definition, "The definition"));
    }

    /**
     * Suggests the app that a spreadsheet would fit.
     *
     * @since 1.1
     */
    @Unstable
    public Map<String, Object> suggestApp(Object source) {
        return manager.suggestApp(source, Map.of());
    }

    /**
     * The same, with options.
     *
     * @since 1.1
     */
    @Unstable
    public Map<String, Object> suggestApp(Object source, Object options) {
        return manager.suggestApp(source, Given.options(options));
    }

    /** The app that the current page belongs to, or null. */
    public Object getCurrent() {
        Application app = manager.getCurrent();
        return app == null ? null : apps.of(app);
    }

    /**
     * The app without its declared methods, to reach a built-in call that one of them hides.
     *
     * @since 1.1
     */
    @Unstable
    public Object builtIn(Object app) {
        if (!(app instanceof ScriptApp known)) {
            throw Given.wrong(app, "The argument of builtIn", "an app from getApp");
        }
        return apps.builtIn(ScriptApp.applicationOf(known));
    }

    /** Why methods and rules on a page cannot run, as {@code objectNumber}, {@code name}, {@code error}. */
    public List<Map<String, Object>> getMethodErrors(Object page) {
        return methodErrors.on(Given.text(page, "The page's reference"));
    }
}
