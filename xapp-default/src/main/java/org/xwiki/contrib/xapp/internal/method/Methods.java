package org.xwiki.contrib.xapp.internal.method;

import java.util.List;
import java.util.Map;

import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;

/** The methods that apps declare. */
@Component(roles = Methods.class)
@Singleton
public class Methods {
    public List<Map<String, Object>> describe(App app) {
        return List.of();
    }

    public Object call(App app, String name, Map<String, ?> arguments) {
        throw Errors.notFound("Methods are not built yet");
    }
}
