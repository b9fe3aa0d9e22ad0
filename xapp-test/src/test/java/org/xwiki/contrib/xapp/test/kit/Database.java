package org.xwiki.contrib.xapp.test.kit;

import java.util.List;

/** The databases that the sandbox is tested on. An XWiki has its own, for which the first constant stands. */
public enum Database {
    HSQLDB, POSTGRESQL, MARIADB;

    private DatabaseServer server;

    private Host host;

    /** All of them; on an XWiki, only the first. */
    public static List<Database> all() {
        return Host.onXWiki() ? List.of(HSQLDB) : List.of(values());
    }

    /** A host on this database, shared by all tests. Skips the test if the server is not installed. */
    public synchronized Host host() {
        if (host == null) {
            host = this == HSQLDB ? Host.shared() : Host.sandbox(builder -> builder.jdbcUrl(newUrl()));
        }
        return host;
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
