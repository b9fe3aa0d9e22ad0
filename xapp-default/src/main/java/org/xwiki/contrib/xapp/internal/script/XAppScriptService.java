package org.xwiki.contrib.xapp.internal.script;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.script.service.ScriptService;

/** {@code $services.xapp} in Velocity, {@code services.xapp} in Groovy. */
@Component
@Named("xapp")
@Singleton
public class XAppScriptService implements ScriptService {
    @Inject
    private XAppManager manager;

    public List<Map<String, Object>> getApps() {
        return manager.getApps();
    }

    public List<Map<String, Object>> getApps(Object options) {
        return manager.getApps(Given.options(options));
    }

    public ScriptApp getApp(Object id) {
        return new ScriptApp(manager.getApp(Given.text(id, "The app's id")));
    }

    /** The app that the current page belongs to, or null. */
    public ScriptApp getCurrent() {
        Application app = manager.getCurrent();
        return app == null ? null : new ScriptApp(app);
    }
}
