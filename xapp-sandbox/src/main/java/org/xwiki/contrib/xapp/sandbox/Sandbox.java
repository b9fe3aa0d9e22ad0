package org.xwiki.contrib.xapp.sandbox;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.sandbox.internal.Host;
import org.xwiki.contrib.xapp.sandbox.internal.page.Digests;
import org.xwiki.stability.Unstable;

/** xapp on an embedded server and database. Every method throws {@link SandboxException} on bad input. */
public final class Sandbox implements AutoCloseable {
    private final Host host;

    private Sandbox(Host host) {
        this.host = host;
    }

    /** Starts describing a sandbox; {@link Builder#start} runs it. */
    public static Builder builder() {
        return new Builder();
    }

    /** Such as {@code http://127.0.0.1:8080/xwiki}. */
    public String url() {
        return host.url();
    }

    /** Loads XARs, folders or files of page XML: all of their pages or none. An existing page gets a new version. */
    public void load(Path... sources) {
        host.load(List.of(sources));
    }

    /**
     * Runs a script and gives its output.
     *
     * @param language {@code velocity} or {@code groovy}
     * @param user such as {@code XWiki.Reader}; {@code XWiki.XWikiGuest} for the guest
     * @param author the script's author, who needs script right, or for Groovy programming right
     * @param page the current page's reference, or null
     */
    public String run(String source, String language, String user, String author, String page) {
        return host.run(source, language, user, author, page);
    }

    /**
     * Runs Java code with a user's rights, on the calling thread. What the code throws comes out as it is.
     *
     * @param user such as {@code XWiki.Reader}; {@code XWiki.XWikiGuest} for the guest
     * @since 1.1
     */
    @Unstable
    public void runAs(String user, Consumer<XAppManager> work) {
        host.runAs(user, work);
    }

    @Override
    public void close() {
        host.close();
    }

    /** The options of a sandbox. With none it has a free port, and its data is in memory. */
    public static final class Builder {
        private final Map<String, String> properties = new HashMap<>();
        private final List<Path> sources = new ArrayList<>();
        private int port;
        private String jdbcUrl;
        private Path dataDirectory;
        private String adminPassword = Digests.random(16);
        private boolean samples;

        private Builder() {
        }

        /** 0 for any free port. */
        public Builder port(int number) {
            port = number;
            return this;
        }

        /** A PostgreSQL or MariaDB database, with its user and password in the URL. */
        public Builder jdbcUrl(String url) {
            jdbcUrl = url;
            return this;
        }

        /** A folder for the embedded database to persist in. */
        public Builder dataDirectory(Path folder) {
            dataDirectory = folder;
            return this;
        }

        /** The password of {@code superadmin}, who cannot sign in without one. */
        public Builder adminPassword(String password) {
            adminPassword = password;
            return this;
        }

        /** A key of {@code xwiki.properties}. System properties that start with {@code xapp.} count too. */
        public Builder property(String key, String value) {
            properties.put(key, value);
            return this;
        }

        /** Loads the sample apps, if the database is new. */
        public Builder samples() {
            samples = true;
            return this;
        }

        /** Loads these at the start, apart from the files that an earlier start loaded just as they are. */
        public Builder load(Path... paths) {
            sources.addAll(List.of(paths));
            return this;
        }

        /** Returns once the server answers. The caller closes the sandbox. */
        public Sandbox start() {
            if (jdbcUrl != null && dataDirectory != null) {
                throw new SandboxException("Give a database's URL or a data folder, not both");
            }
            return new Sandbox(new Host(
                new Host.Options(port, jdbcUrl, dataDirectory, adminPassword, properties, samples, sources)));
        }
    }
}
