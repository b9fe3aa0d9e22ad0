package org.xwiki.contrib.xapp.test.kit;

import java.util.Map;

/**
 * A host with some keys of {@code xwiki.properties} set, until it is closed: a sandbox of its own, or the XWiki itself.
 * So a class that uses it must be {@code @Isolated}.
 */
public final class Configured implements AutoCloseable {
    /** What XWiki has read from the file. */
    private static final String FILE = "services.component"
        + ".getInstance(org.xwiki.configuration.ConfigurationSource, 'xwikiproperties').getConfiguration()";

    private final Host host;

    private final Runnable undo;

    private Configured(Host host, Runnable undo) {
        this.host = host;
        this.undo = undo;
    }

    /** @param pairs alternating keys, which the file must not have, and values, in which commas make a list */
    public static Configured with(Object... pairs) {
        Map<String, Object> values = Kit.map(pairs);
        if (Host.onXWiki()) {
            User root = Host.shared().superadmin();
            values.forEach((key, value) -> root.groovy(FILE + ".setProperty('%s', '%s')".formatted(key, value)));
            return new Configured(root.host(),
                () -> values.keySet().forEach(key -> root.groovy(FILE + ".clearProperty('%s')".formatted(key))));
        }
        SandboxHost sandbox = Host.sandbox(settings -> {
            Host.patient(settings);
            values.forEach((key, value) -> settings.property(key, value.toString()));
        });
        return new Configured(sandbox, sandbox::close);
    }

    public Host host() {
        return host;
    }

    @Override
    public void close() {
        undo.run();
    }
}
