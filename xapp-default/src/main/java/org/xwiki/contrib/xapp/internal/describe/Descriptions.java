package org.xwiki.contrib.xapp.internal.describe;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.method.Methods;
import org.xwiki.contrib.xapp.internal.schema.Schemas;

/** Describes an app to other tools, as its schema and methods are at this moment and for this caller. */
@Component(roles = Descriptions.class)
@Singleton
public class Descriptions {
    @Inject
    private Catalog catalog;

    @Inject
    private Schemas schemas;

    @Inject
    private Methods methods;

    public Map<String, Object> openApi(App app, String serverUrl) {
        return new OpenApi(resource("openapi.json"), resource("filters.md"))
            .describe(catalog.title(app), serverUrl, fields(app), methods.signatures(app));
    }

    public String types(App app) {
        return TypeScript.describe(catalog.title(app), fields(app), methods.signatures(app)) + resource("types.d.ts");
    }

    private List<Property> fields(App app) {
        return schemas.of(app).entrySet().stream().map(field -> Property.ofField(field.getKey(), field.getValue()))
            .toList();
    }

    /** The part of a description that is the same for every app. */
    private static String resource(String name) {
        try (InputStream input = Descriptions.class.getResourceAsStream(name)) {
            return new String(input.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
