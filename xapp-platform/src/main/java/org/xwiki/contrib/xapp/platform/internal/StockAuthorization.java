package org.xwiki.contrib.xapp.platform.internal;

import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.slf4j.Logger;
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

    /** They protect the pages of extensions, and replicated pages, from changes. Neither touches view right. */
    private static final Set<String> HARMLESS_EXTRAS = Set.of(
        "org.xwiki.extension.xar.internal.security.XarSecurityEntryReaderExtra",
        "org.xwiki.contrib.replication.entity.internal.security.DocumentReplicationSecurityEntryReaderExtra");

    /** The licensor's settler takes the place of XWiki's by reflection, and hides the pages of unlicensed apps. */
    private static final String LICENSING = "licensing";

    /** The mode that was last logged, by wiki. */
    private final Map<String, Optional<String>> logged = new ConcurrentHashMap<>();

    @Inject
    private ComponentManager root;

    @Inject
    @Named("context")
    private Provider<ComponentManager> current;

    @Inject
    private AuthorizationManagerConfiguration configuration;

    @Inject
    private Documents documents;

    @Inject
    private Logger logger;

    /** Asked each time, since an extension can replace a component while the wiki runs. */
    boolean isInstalled() {
        Optional<String> other = otherComponent();
        String wiki = documents.context().getWikiId();
        if (!other.equals(logged.put(wiki, other))) {
            other.ifPresentOrElse(
                name -> logger.warn("In wiki [{}], lists check rights page by page, which is slow, because of [{}]",
                    wiki, name),
                () -> logger.info("In wiki [{}], lists check rights by scope", wiki));
        }
        return other.isEmpty();
    }

    /** The name of a component that is not XWiki's own and may decide on view right. */
    private Optional<String> otherComponent() {
        String settler = current.get().hasComponent((Type) AuthorizationSettler.class, LICENSING) ? LICENSING
            : configuration.getAuthorizationSettler();
        if (!"default".equals(settler)) {
            return Optional.of("the authorization settler " + settler);
        }
        Stream<String> replaced = DEFAULTS.keySet().stream().flatMap(role -> Stream
            .of(name(root.getComponentDescriptor(role, "default"))).filter(name -> !name.equals(DEFAULTS.get(role))));
        Stream<String> added = current.get().getComponentDescriptorList((Type) SecurityEntryReaderExtra.class).stream()
            .map(StockAuthorization::name).filter(name -> !HARMLESS_EXTRAS.contains(name));
        return Stream.concat(replaced, added).findFirst();
    }

    private static String name(ComponentDescriptor<?> component) {
        return component == null ? "a missing component" : component.getImplementation().getName();
    }
}
