package org.xwiki.contrib.xapp.sandbox.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;

import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.LoggerFactory;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionClass;
import org.xwiki.contrib.xapp.internal.journal.JournalWrites;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.RecycleBin;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.contrib.xapp.sandbox.internal.host.Caller;
import org.xwiki.contrib.xapp.sandbox.internal.host.Callers;
import org.xwiki.contrib.xapp.sandbox.internal.host.Components;
import org.xwiki.contrib.xapp.sandbox.internal.host.SandboxAccess;
import org.xwiki.contrib.xapp.sandbox.internal.host.SandboxAttachments;
import org.xwiki.contrib.xapp.sandbox.internal.host.SandboxClasses;
import org.xwiki.contrib.xapp.sandbox.internal.host.SandboxPages;
import org.xwiki.contrib.xapp.sandbox.internal.host.SandboxRecycleBin;
import org.xwiki.contrib.xapp.sandbox.internal.host.SandboxWiki;
import org.xwiki.contrib.xapp.sandbox.internal.host.Scripts;
import org.xwiki.contrib.xapp.sandbox.internal.host.Vetoes;
import org.xwiki.contrib.xapp.sandbox.internal.http.Visitors;
import org.xwiki.contrib.xapp.sandbox.internal.http.WebServer;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.rights.Authorization;
import org.xwiki.contrib.xapp.sandbox.internal.rights.RightsGuard;
import org.xwiki.contrib.xapp.sandbox.internal.store.Connections;
import org.xwiki.contrib.xapp.sandbox.internal.store.HibernateDatabase;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;
import org.xwiki.contrib.xapp.sandbox.internal.xar.Loader;
import org.xwiki.observation.ObservationManager;

/** Puts the sandbox's parts together, and takes them down in reverse. */
public final class Host implements AutoCloseable {
    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();
    private WebServer server;
    private PageStore store;
    private Loader loader;
    private Scripts scripts;

    /**
     * How to start.
     *
     * @param port null for no server
     */
    public record Options(Integer port, String jdbcUrl, Path dataDirectory, String adminPassword,
        Map<String, String> properties, boolean samples, List<Path> sources) {
    }

    public Host(Options options) {
        try {
            start(options);
        } catch (IOException e) {
            close();
            throw new SandboxException("Cannot make a temporary folder (" + e + ")", e);
        } catch (RuntimeException e) {
            close();
            throw e instanceof CompletionException ? ExceptionUtils.asRuntimeException(e.getCause()) : e;
        }
    }

    private void start(Options options) throws IOException {
        // Logging is set up once, before two threads ask for it.
        LoggerFactory.getILoggerFactory();
        server = options.port() == null ? null : keep(new WebServer(options.port()));
        Path folder = Files.createTempDirectory("xapp-sandbox");
        parts.push(() -> PathUtils.deleteDirectory(folder));
        ConfigurationSource configuration = Components.configuration(options.properties());
        Connections connections = keep(new Connections(options.jdbcUrl(), options.dataDirectory()));
        store = new PageStore(connections);
        loader = new Loader(store, configuration);
        // The database and the server each take about half of the start.
        CompletableFuture<Database> database = CompletableFuture.supplyAsync(() -> {
            Database opened = keep(new HibernateDatabase(connections));
            loader.define(MethodClass.DEFINITION);
            loader.define(DefinitionClass.DEFINITION);
            loader.load(sources(options, store.isEmpty(), folder), true);
            return opened;
        });
        try {
            Components components = keep(new Components(configuration, folder));
            Callers callers = new Callers(components);
            if (server != null) {
                // Kept a second time, so that it stops before what it serves.
                keep(server).prepare(components, new Visitors(store, options.adminPassword()), callers);
            }
            register(components, callers, database.join());
        } finally {
            // Nothing is closed under the other thread.
            database.exceptionally(failure -> null).join();
        }
        if (server != null) {
            server.start();
        }
    }

    /** The sandbox's own pages go only into a new database, and under the user's. */
    private static List<Path> sources(Options options, boolean fresh, Path folder) {
        Loader.check(options.sources());
        List<Path> sources = new ArrayList<>();
        if (fresh) {
            sources.add(Loader.bundled("basics", folder));
        }
        if (fresh && options.samples()) {
            sources.add(Loader.bundled("samples", folder));
        }
        sources.addAll(options.sources());
        return sources;
    }

    private void register(Components components, Callers callers, Database database) {
        Authorization authorization = new Authorization(store, database);
        Access access = new SandboxAccess(callers, authorization, store);
        scripts = new Scripts(components, callers, access);
        components.register(Database.class, "default", database);
        components.register(Access.class, "default", access);
        Vetoes vetoes = new Vetoes(new RightsGuard(authorization), components);
        SandboxRecycleBin bin = new SandboxRecycleBin(store, access);
        components.register(RecycleBin.class, "default", bin);
        components.register(Pages.class, "default", new SandboxPages(store, vetoes, bin));
        components.register(Classes.class, "default", new SandboxClasses(store, database, access, scripts));
        components.register(Attachments.class, "default", new SandboxAttachments(store, callers));
        components.register(Wiki.class, "default", new SandboxWiki(store, database, callers));
        ObservationManager observation = components.get(ObservationManager.class);
        store.onChange(event -> observation.notify(event, null));
        store.start(components.get(JournalWrites.class));
    }

    private <T extends AutoCloseable> T keep(T part) {
        parts.push(part);
        return part;
    }

    public String url() {
        return server.url();
    }

    /** Whether this names a user with a page, superadmin or the guest. */
    public boolean hasUser(String reference) {
        String user = Names.user(reference);
        return Set.of(Names.SUPERADMIN, Access.GUEST).contains(user)
            || PageRef.tryParse(user).flatMap(store::find).isPresent();
    }

    public void load(List<Path> sources) {
        scripts.callers().run(Caller.of(Names.SUPERADMIN), () -> loader.load(sources, false));
    }

    public String run(String source, String language, String user, String author, String page) {
        PageRef current = page == null ? null : PageRef.tryParse(Names.local(page)).orElseThrow(
            () -> new SandboxException("\"" + page + "\" is not a page's reference, such as Movies.WebHome"));
        return scripts.run(source, language, new Caller(Names.user(user), Names.user(author), null, current));
    }

    public void runAs(String user, Consumer<XAppManager> work) {
        if (!hasUser(user)) {
            throw new SandboxException("There is no user \"" + user + "\"");
        }
        scripts.callers().run(Caller.of(Names.user(user)),
            () -> work.accept(scripts.components().get(XAppManager.class)));
    }

    @Override
    public void close() {
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LoggerFactory.getLogger(Host.class).warn("Failed to stop [{}]", part, e);
            }
        }
    }
}
