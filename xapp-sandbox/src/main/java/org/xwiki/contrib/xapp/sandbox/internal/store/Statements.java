package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;

import org.xwiki.contrib.xapp.sandbox.SandboxException;

/** Statements on one connection. */
record Statements(Connection connection) {
    /** Reads the row that a result is at. */
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    void update(String statement, Object... values) {
        try (PreparedStatement prepared = prepare(statement, values)) {
            prepared.executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    void insert(String table, String columns, Object... values) {
        update("insert into " + table + " (" + columns + ") values (?" + ", ?".repeat(values.length - 1) + ")", values);
    }

    <T> List<T> list(Row<T> reader, String statement, Object... values) {
        try (PreparedStatement prepared = prepare(statement, values); ResultSet result = prepared.executeQuery()) {
            List<T> rows = new ArrayList<>();
            while (result.next()) {
                rows.add(reader.read(result));
            }
            return rows;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    List<String> texts(String statement, Object... values) {
        return list(row -> row.getString(1), statement, values);
    }

    /** @param from what follows "from" */
    boolean exists(String from, Object... values) {
        return !list(row -> true, "select 1 from " + from + " limit 1", values).isEmpty();
    }

    private PreparedStatement prepare(String statement, Object... values) throws SQLException {
        PreparedStatement prepared = connection.prepareStatement(statement);
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Date date) {
                prepared.setTimestamp(i + 1, new java.sql.Timestamp(date.getTime()));
            } else if (values[i] instanceof Float number) {
                prepared.setFloat(i + 1, number);
            } else {
                prepared.setObject(i + 1, values[i]);
            }
        }
        return prepared;
    }

    static SandboxException failure(SQLException cause) {
        return new SandboxException("The database failed: " + cause.getMessage(), cause);
    }
}
