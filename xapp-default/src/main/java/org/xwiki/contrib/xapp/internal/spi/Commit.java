package org.xwiki.contrib.xapp.internal.spi;

import java.sql.Connection;
import java.sql.SQLException;

/**
 * xapp's part in the transaction that saves or deletes a page. The host gives it that transaction's connection, and
 * rolls all of it back if it throws, as it does with {@link StalePageException} when another writer came first.
 */
public interface Commit {
    Commit NONE = connection -> { };

    /** Runs last, when the page's rows are written. It loads no page. */
    void complete(Connection connection) throws SQLException;

    /** Makes the checks of a deletion early, for a host that is about to do what a rollback cannot undo. */
    default void checkEarly(Connection connection) throws SQLException {
    }
}
