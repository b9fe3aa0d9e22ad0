package org.xwiki.contrib.xapp.platform.internal;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.block.XDOM;
import org.xwiki.uiextension.UIExtension;
import org.xwiki.webjars.WebJarsUrlFactory;

/** Adds {@code xapp} to the RequireJS configuration of every page. */
@Component
@Named(RequireModule.ID)
@Singleton
public class RequireModule implements UIExtension {
    static final String ID = "org.xwiki.contrib.xapp.requirejs";

    @Inject
    private WebJarsUrlFactory webJars;

    @Override
    public String getId() {
        return ID;
    }

    @Override
    public String getExtensionPointId() {
        return "org.xwiki.platform.requirejs.module";
    }

    @Override
    public Map<String, String> getParameters() {
        // The URL depends on the request's wiki and context path.
        return Map.of("id", "xapp", "path", webJars.url("org.xwiki.contrib.xapp:xapp-webjar", "xapp.js"));
    }

    @Override
    public Block execute() {
        return new XDOM(List.of());
    }
}
