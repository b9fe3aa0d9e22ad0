package org.xwiki.contrib.xapp.internal.script;

import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.method.AppBinding;
import org.xwiki.contrib.xapp.internal.method.Methods;

/** Makes the apps that scripts see. */
@Component
@Singleton
public class ScriptApps implements AppBinding {
    private final ScriptAppClasses classes = new ScriptAppClasses(ScriptApp.class);

    @Inject
    private Catalog catalog;

    @Inject
    private Methods methods;

    @Override
    public ScriptApp of(Application application) {
        return classes.create(application, methods.arities(app(application)),
            (name, arguments) -> methods.callByPosition(app(application), name, arguments));
    }

    @Override
    public ScriptApp builtIn(Application application) {
        return classes.create(application, Map.of(), null);
    }

    private App app(Application application) {
        return catalog.get(application.getId());
    }
}
