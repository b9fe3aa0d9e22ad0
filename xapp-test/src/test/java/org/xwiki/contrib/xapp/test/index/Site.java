package org.xwiki.contrib.xapp.test.index;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;

/** A host whose database a test can reach with SQL of its own: the XWiki under test, or a sandbox for that test. */
public record Site(Host host, String url) implements AutoCloseable {
    private static final String ON_XWIKI = """
        def context = xcontext.context
        context.getWiki().hibernateStore.executeWrite(context) { it.doWork { connection ->
            def statement = connection.createStatement()
            if (statement.execute(new String('%s'.decodeBase64(), 'UTF-8'))) {
                for (def rows = statement.resultSet; rows.next();) { println rows.getString(1) }
            }
        } }""";

    public static Site on(Database database, Path folder) {
        if (Database.all().size() == 1) {
            return new Site(Host.shared(), null);
        }
        return sandbox(database == Database.HSQLDB ? null : database.newUrl(), folder, Map.of());
    }

    /** @param url null for HSQLDB, in the folder */
    public static Site sandbox(String url, Path folder, Map<String, String> properties) {
        return new Site(Host.sandbox(builder -> properties.forEach(
            builder.jdbcUrl(url).dataDirectory(url == null ? folder : null)::property)),
            url != null ? url : "jdbc:hsqldb:file:" + folder.resolve("database") + ";user=SA");
    }

    /** The first column of what a statement gives. */
    public List<String> sql(String statement) {
        if (url == null) {
            return host.superadmin().groovy(ON_XWIKI.formatted(
                Base64.getEncoder().encodeToString(statement.getBytes(StandardCharsets.UTF_8)))).lines().toList();
        }
        return Kit.io(() -> {
            List<String> values = new ArrayList<>();
            try (Connection connection = DriverManager.getConnection(url);
                Statement sql = connection.createStatement()) {
                ResultSet rows = sql.execute(statement) ? sql.getResultSet() : null;
                while (rows != null && rows.next()) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        });
    }

    /** What the names of an index's tables start with. */
    String tableOf(App app) {
        return sql("select xi_table from xapp_indexes where xi_class = '" + app.xclass().name() + "'").get(0);
    }

    public boolean hasTable(String prefix) {
        // MariaDB lists the tables of other tests' databases too.
        return !sql("select table_name from information_schema.tables where lower(table_name) like '" + prefix + "%'"
            + (String.valueOf(url).startsWith("jdbc:mariadb") ? " and table_schema = database()" : "")).isEmpty();
    }

    @Override
    public void close() {
        if (host instanceof SandboxHost sandbox) {
            sandbox.close();
        }
    }
}
