package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.xwiki.cache.CacheFactory;
import org.xwiki.component.descriptor.DefaultComponentDescriptor;
import org.xwiki.component.embed.EmbeddableComponentManager;
import org.xwiki.component.manager.ComponentLookupException;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.configuration.internal.MapConfigurationSource;
import org.xwiki.environment.Environment;
import org.xwiki.environment.internal.StandardEnvironment;

/** XWiki's component manager, with every component on the class path and what those expect of a host. */
public final class Components implements AutoCloseable {
    private static final String GROOVY_CUSTOMIZERS = "groovy.compilationCustomizers";

    private final EmbeddableComponentManager manager = new EmbeddableComponentManager();

    /** @param folder for the files of jobs and other temporary ones */
    public Components(ConfigurationSource configuration, Path folder) {
        manager.initialize(Components.class.getClassLoader());
        register(ConfigurationSource.class, "default", configuration);
        register(ConfigurationSource.class, "xwikiproperties", configuration);
        // The hints that the cache manager asks for unless it is configured.
        register(CacheFactory.class, "infinispan", new Caches());
        register(CacheFactory.class, "infinispan/local", new Caches());
        StandardEnvironment environment = (StandardEnvironment) get(Environment.class);
        environment.setPermanentDirectory(folder.toFile());
        environment.setTemporaryDirectory(folder.toFile());
    }

    /** The system properties that start with {@code xapp.}, and over them the given ones. */
    public static ConfigurationSource configuration(Map<String, String> properties) {
        MapConfigurationSource configuration = new MapConfigurationSource();
        System.getProperties().stringPropertyNames().stream().filter(key -> key.startsWith("xapp."))
            .forEach(key -> configuration.setProperty(key, System.getProperty(key)));
        properties.forEach(configuration::setProperty);
        // The one list among the settings; xwiki.properties splits it in the same way.
        Optional.ofNullable(properties.get(GROOVY_CUSTOMIZERS)).ifPresent(names ->
            configuration.setProperty(GROOVY_CUSTOMIZERS, List.of(names.strip().split("\\s*,\\s*"))));
        return configuration;
    }

    public <T> void register(Class<T> role, String hint, T instance) {
        DefaultComponentDescriptor<T> descriptor = new DefaultComponentDescriptor<>();
        descriptor.setRoleType(role);
        descriptor.setRoleHint(hint);
        descriptor.setImplementation(instance.getClass().asSubclass(role));
        manager.registerComponent(descriptor, instance);
    }

    public <T> T get(Class<T> role) {
        return get(role, "default");
    }

    public <T> T get(Class<T> role, String hint) {
        try {
            return manager.getInstance(role, hint);
        } catch (ComponentLookupException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        manager.dispose();
    }
}
