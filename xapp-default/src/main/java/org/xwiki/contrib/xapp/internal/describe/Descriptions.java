package org.xwiki.contrib.xapp.internal.describe;

import java.util.Map;

import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;

/** Describes an app to other tools. */
@Component(roles = Descriptions.class)
@Singleton
public class Descriptions {
    public Map<String, Object> openApi(App app, String serverUrl) {
        throw Errors.notFound("OpenAPI is not built yet");
    }

    public String types(App app) {
        throw Errors.notFound("Types are not built yet");
    }
}
