package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.sandbox.SandboxException;

/** Creates the tables in an empty database, and checks that any other holds this version's. */
public final class Schema {
    public static final int STRING_LENGTH = 768;
    static final String FORMAT = "1";
    private static final Pattern CREATE = Pattern.compile("create table (\\w+)");

    private Schema() {
    }

    /** Makes sure of the tables. A first start that was cut short left no format, and is begun again. */
    static void prepare(Connections connections, Supplier<List<String>> commands) {
        connections.transaction(sql -> {
            if (hasTable(sql, "sandboxformat")) {
                List<String> found = sql.texts("select version from sandboxformat");
                if (found.contains(FORMAT)) {
                    return null;
                } else if (!found.isEmpty()) {
                    throw new SandboxException("Cannot use the database: " + otherFormat(found.get(0)));
                }
            } else if (hasTable(sql, "xwikidoc")) {
                throw new SandboxException("Cannot use the database: it holds a wiki that the sandbox did not make. "
                    + "Give an empty database, and load an export of the wiki");
            } else {
                sql.update("create table sandboxformat (version varchar(20))");
            }
            create(sql, commands.get(), connections.kind() == Database.Kind.MARIADB);
            sql.insert("sandboxformat", "version", FORMAT);
            return null;
        });
        connections.transaction(sql -> {
            new BinRows(sql).prepare(connections.kind());
            return null;
        });
    }

    private static void create(Statements sql, List<String> commands, boolean mariadb) {
        if (mariadb) {
            sql.update("set foreign_key_checks = 0");
        }
        for (String command : commands) {
            Matcher table = CREATE.matcher(command);
            if (table.lookingAt()) {
                sql.update("drop table if exists " + table.group(1) + " cascade");
            }
            sql.update(mariadb && table.lookingAt() ? command + " charset utf8mb4 collate utf8mb4_bin" : command);
        }
        if (mariadb) {
            sql.update("set foreign_key_checks = 1");
        }
    }

    static boolean hasTable(Statements sql, String name) {
        Connection connection = sql.connection();
        try {
            DatabaseMetaData about = connection.getMetaData();
            String stored = about.storesUpperCaseIdentifiers() ? name.toUpperCase(Locale.ROOT) : name;
            try (ResultSet tables = about.getTables(connection.getCatalog(), connection.getSchema(), stored, null)) {
                return tables.next();
            }
        } catch (SQLException e) {
            throw Statements.failure(e);
        }
    }

    static String otherFormat(String found) {
        return "its format is " + found + ", and this version of xapp reads format " + FORMAT;
    }
}
