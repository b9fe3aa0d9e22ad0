package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;

import javax.sql.DataSource;

import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.sandbox.SandboxException;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;

/** The way to the database: HSQLDB in memory or in a folder, or a PostgreSQL or MariaDB server. */
public final class Connections implements AutoCloseable {
    private final Database.Kind kind;
    private final DataFolder folder;
    private final HikariDataSource pool;

    /** With neither a URL nor a folder, the data is in memory. */
    public Connections(String jdbcUrl, Path dataFolder) {
        kind = kind(jdbcUrl);
        folder = dataFolder == null ? null : new DataFolder(dataFolder);
        String embedded = folder == null ? "jdbc:hsqldb:mem:" + UUID.randomUUID() : folder.url();
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(jdbcUrl == null ? embedded + ";user=SA;hsqldb.tx=mvcc" : jdbcUrl);
        config.setAutoCommit(false);
        config.setMinimumIdle(1);
        config.setMaximumPoolSize(32);
        try {
            // The pool would wait, retry and log a trace before saying the same.
            DriverManager.getConnection(config.getJdbcUrl()).close();
            pool = new HikariDataSource(config);
        } catch (SQLException | RuntimeException e) {
            closeFolder();
            String message = "Cannot open the database " + config.getJdbcUrl() + " (" + e.getMessage() + ")";
            throw new SandboxException(message.replaceAll("(?i)(password=)[^&\\s]*", "$1…"));
        }
    }

    private static Database.Kind kind(String url) {
        if (url == null) {
            return Database.Kind.HSQLDB;
        } else if (url.startsWith("jdbc:postgresql:")) {
            return Database.Kind.POSTGRESQL;
        } else if (url.startsWith("jdbc:mariadb:")) {
            return Database.Kind.MARIADB;
        }
        throw new SandboxException("The database's URL must start with jdbc:postgresql: or jdbc:mariadb:, as in "
            + "jdbc:postgresql://localhost/xapp?user=xapp&password=secret");
    }

    Database.Kind kind() {
        return kind;
    }

    DataSource source() {
        return pool;
    }

    /**
     * Has the writers of this sandbox take turns. HSQLDB holds up new transactions while a table is being made, and
     * that waits for the open ones; so no table may be made while a writer could still need a page that is not cached.
     */
    synchronized <T> T inTurn(Supplier<T> write) {
        return write.get();
    }

    /** The pool rolls back a connection that comes back uncommitted. */
    <T> T transaction(Function<Statements, T> work) {
        try (Connection connection = pool.getConnection()) {
            T result = work.apply(new Statements(connection));
            connection.commit();
            return result;
        } catch (SQLException e) {
            throw Statements.failure(e);
        }
    }

    @Override
    public void close() {
        pool.close();
        try {
            if (kind == Database.Kind.HSQLDB) {
                try (Connection last = DriverManager.getConnection(pool.getJdbcUrl())) {
                    new Statements(last).update("shutdown");
                }
            }
        } catch (SQLException e) {
            throw Statements.failure(e);
        } finally {
            closeFolder();
        }
    }

    private void closeFolder() {
        if (folder != null) {
            folder.close();
        }
    }
}
