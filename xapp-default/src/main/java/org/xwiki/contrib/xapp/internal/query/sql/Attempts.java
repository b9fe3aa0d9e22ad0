package org.xwiki.contrib.xapp.internal.query.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Optional;

import org.apache.commons.lang3.exception.ExceptionUtils;

/** Runs xapp's part of a save in such a way that its failure leaves the save standing. */
public final class Attempts {
    private Attempts() {
    }

    /** Runs work, and takes it back if it fails; PostgreSQL could not go on otherwise. Gives the cause, if any. */
    public static Optional<String> run(Connection connection, Runnable work) throws SQLException {
        Savepoint start = connection.setSavepoint();
        try {
            work.run();
            return Optional.empty();
        } catch (RuntimeException e) {
            connection.rollback(start);
            return Optional.of(ExceptionUtils.getRootCauseMessage(e));
        }
    }
}
