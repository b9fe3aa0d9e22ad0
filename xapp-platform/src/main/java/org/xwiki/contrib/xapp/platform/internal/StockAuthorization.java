package org.xwiki.contrib.xapp.platform.internal;

import java.lang.reflect.Type;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.component.descriptor.ComponentDescriptor;
import org.xwiki.component.manager.ComponentManager;
import org.xwiki.security.authorization.AuthorizationManager;
import org.xwiki.security.authorization.AuthorizationManagerConfiguration;
import org.xwiki.security.authorization.AuthorizationSettler;
import org.xwiki.security.authorization.SecurityEntryReader;
import org.xwiki.security.authorization.SecurityEntryReaderExtra;
import org.xwiki.security.authorization.cache.SecurityCacheLoader;

/** Compares the components that decide on rights with those whose rules xapp can work out by scope. */
@Component(roles = StockAuthorization.class)
@Singleton
public class StockAuthorization {
    private static final String STOCK = "org.xwiki.security.authorization.";

    private static final Map<Type, String> DEFAULTS = Map.of(
        AuthorizationManager.class, STOCK + "internal.BridgeAuthorizationManager",
        SecurityEntryReader.class, STOCK + "internal.DefaultSecurityEntryReader",
        AuthorizationSettler.class, STOCK + "internal.DefaultAuthorizationSettler",
        SecurityCacheLoader.class, STOCK + "cache.internal.DefaultSecurityCacheLoader");

    /** It protects the pages of extensions from edits, and never touches view right. */
    private static final String XAR_RULES = "org.xwiki.extension.xar.internal.security.XarSecurityEntryReaderExtra";

    @Inject
    private ComponentManager root;

    @Inject
    @Named("context")
    private Provider<ComponentManager> current;

    @Inject
    private AuthorizationManagerConfiguration configuration;

    /** Asked each time, since an extension can replace a component while the wiki runs. */
    boolean isInstalled() {
        return "default".equals(configuration.getAuthorizationSettler())
            && DEFAULTS.entrySet().stream()
                .allMatch(role -> is(root.getComponentDescriptor(role.getKey(), "default"), role.getValue()))
            && current.get().getComponentDescriptorList((Type) SecurityEntryReaderExtra.class).stream()
                .allMatch(extra -> is(extra, XAR_RULES));
    }

    private static boolean is(ComponentDescriptor<?> component, String implementation) {
        return component != null && component.getImplementation().getName().equals(implementation);
    }
}
