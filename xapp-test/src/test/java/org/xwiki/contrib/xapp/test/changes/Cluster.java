package org.xwiki.contrib.xapp.test.changes;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.sandbox.Cli;

/**
 * The nodes of a test that kills one of them. In the sandbox that is a process of its own, with the tests' sandbox
 * beside it where the database can be shared. On an XWiki it is the second node, which {@code -Dxapp.crashCommand}
 * kills and starts again.
 */
final class Cluster implements AutoCloseable {
    private final List<Node> nodes = new ArrayList<>();

    private final Host host;

    private final Path folder;

    /** How the process finds its database; null on an XWiki. */
    private final String storage;

    private volatile Cli.Server process;

    /** @param host null for the process, which imports pages only when it starts */
    record Node(Supplier<String> url, Host host) {
        Request request(User user, String method, String path) {
            return user.request(method, url.get() + "/rest/xapp" + path);
        }
    }

    /** Load the fixtures into {@link #host()}, and then call {@link #start}. */
    Cluster(Database database, Path folder) {
        this.folder = folder;
        boolean xwiki = Database.all().size() == 1;
        String url = xwiki || database == Database.HSQLDB ? null : database.newUrl();
        Path data = folder.resolve("data");
        host = xwiki ? Host.shared()
            : Host.sandbox(builder -> builder.jdbcUrl(url).dataDirectory(url == null ? data : null));
        storage = xwiki ? null : url == null ? "--data=" + data : "--db=" + url;
    }

    Host host() {
        return host;
    }

    /** The one that is killed comes first. */
    List<Node> start() {
        if (storage == null) {
            nodes.add(new Node(host.secondNode()::url, host.secondNode()));
        } else {
            if (storage.startsWith("--data")) {
                ((SandboxHost) host).close();
            }
            serve(List.of());
            nodes.add(new Node(() -> process.url(), null));
        }
        if (storage == null || storage.startsWith("--db")) {
            nodes.add(new Node(host::url, host));
        }
        return nodes;
    }

    private void serve(List<Path> sources) {
        List<String> program = new ArrayList<>(List.of("-Dxapp.webhooks.hosts=127.0.0.1"));
        program.addAll(Cli.fromClassPath());
        process = Kit.io(() -> Cli.serve(folder, program, Stream.concat(Stream.of("serve", "--port", 0,
            "--admin-password=" + host.superadmin().password(), storage), sources.stream()).toArray()));
    }

    /** Kills the node with SIGKILL, and starts it again with one more page imported. */
    void crash(Page imported) {
        if (storage == null) {
            Command.run(folder, Map.of(), "sh", "-c", System.getProperty("xapp.crashCommand")).ok();
            host.load(imported);
        } else {
            process.close();
            serve(List.of(Kit.io(() -> Files.writeString(folder.resolve("imported.xml"), imported.toXml()))));
        }
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
        }
        if (host instanceof SandboxHost sandbox && !storage.startsWith("--data")) {
            sandbox.close();
        }
    }
}
