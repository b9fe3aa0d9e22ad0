package org.xwiki.contrib.xapp.internal.query.sql;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

import org.xwiki.contrib.xapp.internal.spi.Deadline;

/** Runs a prepared statement. */
final class Jdbc {
    private Jdbc() {
    }

    static void select(PreparedStatement statement, List<Object> values, Consumer<Object[]> action) {
        Deadline.statement(seconds -> {
            try {
                if (seconds > 0) {
                    statement.setQueryTimeout(seconds);
                }
                bind(statement, values);
                try (ResultSet results = statement.executeQuery()) {
                    read(results, action);
                }
                return null;
            } catch (SQLException e) {
                throw new IllegalStateException("A statement failed", e);
            }
        });
    }

    static int update(PreparedStatement statement, List<Object> values) {
        try {
            bind(statement, values);
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw new IllegalStateException("A statement failed", e);
        }
    }

    static void batch(PreparedStatement statement, Collection<List<Object>> rows) {
        try {
            for (List<Object> values : rows) {
                bind(statement, values);
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw new IllegalStateException("A statement failed", e);
        }
    }

    private static void bind(PreparedStatement statement, List<Object> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            // Drivers try each class in turn, and most values are texts.
            if (values.get(i) instanceof String text) {
                statement.setString(i + 1, text);
            } else {
                statement.setObject(i + 1, values.get(i));
            }
        }
    }

    private static void read(ResultSet results, Consumer<Object[]> action) throws SQLException {
        ResultSetMetaData description = results.getMetaData();
        int[] types = new int[description.getColumnCount()];
        for (int i = 0; i < types.length; i++) {
            types[i] = description.getColumnType(i + 1);
        }
        while (results.next()) {
            Object[] row = new Object[types.length];
            for (int i = 0; i < types.length; i++) {
                // Left to themselves, drivers choose different classes for these.
                row[i] = switch (types[i]) {
                    case Types.TIMESTAMP -> results.getTimestamp(i + 1);
                    case Types.CLOB, Types.LONGVARCHAR -> results.getString(i + 1);
                    default -> results.getObject(i + 1);
                };
            }
            action.accept(row);
        }
    }
}
