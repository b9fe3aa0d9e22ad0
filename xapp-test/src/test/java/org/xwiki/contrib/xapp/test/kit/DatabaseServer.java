package org.xwiki.contrib.xapp.test.kit;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A throwaway server on loopback, which ends and removes its files when the JVM does, however that ends. */
final class DatabaseServer {
    /** Reading from the JVM's pipe returns when the JVM is gone. */
    private static final String SUPERVISOR = """
        trap '' INT HUP
        { %s; } >log 2>&1 </dev/null &
        server=$!
        read -r line
        kill -s QUIT $server; wait $server; rm -rf "$PWD"
        """;

    private final Path folder;

    private final String urlFormat;

    private final String systemDatabase;

    /** Kept so that its pipe stays open. */
    private final Process supervisor;

    private DatabaseServer(String command, Path program, String urlFormat, String systemDatabase) {
        int port = Kit.io(() -> {
            try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            }
        });
        this.urlFormat = urlFormat.replace("PORT", String.valueOf(port));
        this.systemDatabase = systemDatabase;
        folder = Kit.io(() -> Files.createTempDirectory("xapp-database"));
        List<String> words = new ArrayList<>();
        // PostgreSQL refuses to run as root.
        if (System.getProperty("user.name").equals("root")) {
            Kit.io(() -> Files.setAttribute(folder, "unix:uid", 65534));
            words.addAll(List.of(Needs.program("setpriv").toString(), "--reuid=65534", "--regid=65534",
                "--clear-groups"));
        }
        words.addAll(List.of("sh", "-c", SUPERVISOR.formatted(command), "sh", program.toString(), "" + port));
        supervisor = Kit.io(() -> new ProcessBuilder(words).directory(folder.toFile())
            .redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD).start());
    }

    static DatabaseServer postgresql() {
        Path initdb = Needs.program("initdb");
        return new DatabaseServer("\"$1/initdb\" -D data -U xapp -A trust -E UTF8 --locale=C.UTF-8 --no-sync"
            + " && exec \"$1/postgres\" -D data -h 127.0.0.1 -p $2 -k '' -F -N 300"
            + " -c synchronous_commit=off -c full_page_writes=off", Kit.io(initdb::toRealPath).getParent(),
            "jdbc:postgresql://127.0.0.1:PORT/%s?user=xapp", "postgres");
    }

    /** With the collation that XWiki asks for. */
    static DatabaseServer mariadb() {
        return new DatabaseServer("mkdir data && exec \"$1\" --no-defaults --datadir=\"$PWD/data\""
            + " --socket=\"$PWD/socket\" --bind-address=127.0.0.1 --port=$2 --skip-grant-tables"
            + " --character-set-server=utf8mb4 --collation-server=utf8mb4_bin --innodb-flush-log-at-trx-commit=0"
            + " --innodb-doublewrite=0 --debug-no-sync --max-connections=300",
            Needs.program("mariadbd"), "jdbc:mariadb://127.0.0.1:PORT/%s?user=xapp", "");
    }

    /** Waits for the server to be up. */
    String newDatabase() {
        String name = Kit.unique("xapp");
        Instant deadline = Instant.now().plusSeconds(120);
        while (true) {
            try (Connection connection = DriverManager.getConnection(urlFormat.formatted(systemDatabase));
                Statement statement = connection.createStatement()) {
                statement.execute("create database " + name);
                return urlFormat.formatted(name);
            } catch (SQLException e) {
                if (!supervisor.isAlive() || Instant.now().isAfter(deadline)) {
                    throw new IllegalStateException("The database did not start:\n"
                        + Kit.io(() -> Files.readString(folder.resolve("log"))), e);
                }
                Kit.io(() -> supervisor.waitFor(200, TimeUnit.MILLISECONDS));
            }
        }
    }
}
