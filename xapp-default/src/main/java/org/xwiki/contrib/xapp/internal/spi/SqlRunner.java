package org.xwiki.contrib.xapp.internal.spi;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.function.Consumer;

/** Somewhere to run SQL: the wiki's database, or one transaction of it. */
public interface SqlRunner {
    Database.Kind kind();

    /** Prepares SQL, lets the work run it, and closes it. XWiki's tables have their own names. */
    void prepare(String sql, Consumer<PreparedStatement> work);

    /** Runs statements in the transaction that a connection is in. */
    static SqlRunner on(Connection connection, Database.Kind kind) {
        return on(connection, kind, 0);
    }

    /** @param seconds after which a statement is cancelled; 0 for never */
    static SqlRunner on(Connection connection, Database.Kind kind, int seconds) {
        return new SqlRunner() {
            @Override
            public Database.Kind kind() {
                return kind;
            }

            @Override
            public void prepare(String sql, Consumer<PreparedStatement> work) {
                try (PreparedStatement statement = connection.prepareStatement(sql)) {
                    statement.setQueryTimeout(seconds);
                    work.accept(statement);
                } catch (SQLException e) {
                    throw new IllegalStateException("A statement failed", e);
                }
            }
        };
    }
}
