package org.xwiki.contrib.xapp.test.kit;

import java.util.List;
import java.util.function.Consumer;

import org.xwiki.contrib.xapp.sandbox.Sandbox;

/** The databases that the sandbox is tested on. An XWiki has its own, for which the first constant stands. */
public enum Database {
    HSQLDB, POSTGRESQL, MARIADB;

    private DatabaseServer server;

    private Host host;

    /** All of them; on an XWiki, only the first. */
    public static List<Database> all() {
        return Host.onXWiki() ? List.of(HSQLDB) : List.of(values());
    }

    /** Those on which a host has a {@link Host#secondNode()}. */
    public static List<Database> shareable() {
        return Host.onXWiki() ? all() : List.of(POSTGRESQL, MARIADB);
    }

    /** A host on this database, shared by all tests. Skips the test if the server is not installed. */
    public synchronized Host host() {
        if (host == null) {
            host = this == HSQLDB ? Host.shared() : sandbox(Host::patient);
        }
        return host;
    }

    /**
     * As {@link #host}, for tests that join many apps. HSQLDB's joins slow down with every page that other tests have
     * left, until they reach the time limit, so there it is a new sandbox.
     */
    public Host hostForJoins() {
        return this == HSQLDB && !Host.onXWiki() ? sandbox(Host::patient) : host();
    }

    /** Starts a sandbox with other settings on a new database, which the test closes. Skips the test on an XWiki. */
    public SandboxHost sandbox(Consumer<Sandbox.Builder> settings) {
        return Host.sandbox(builder -> settings.accept(this == HSQLDB ? builder : builder.jdbcUrl(newUrl())));
    }

    /** The JDBC URL of a new, empty database in PostgreSQL or MariaDB. */
    public synchronized String newUrl() {
        if (server == null) {
            server = switch (this) {
                case POSTGRESQL -> DatabaseServer.postgresql();
                case MARIADB -> DatabaseServer.mariadb();
                case HSQLDB -> throw new IllegalStateException("HSQLDB has no server");
            };
        }
        return server.newDatabase();
    }
}
