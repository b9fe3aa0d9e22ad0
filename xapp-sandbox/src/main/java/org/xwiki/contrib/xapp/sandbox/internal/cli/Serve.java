package org.xwiki.contrib.xapp.sandbox.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

import org.xwiki.contrib.xapp.sandbox.internal.Host;
import org.xwiki.contrib.xapp.sandbox.internal.page.Digests;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code xapp serve}. */
@Command(name = "serve", sortOptions = false, description = "Serves the REST API and the explorer on 127.0.0.1.")
final class Serve implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--port", paramLabel = "N", description = "The port: 8080 by default, 0 for any free one.")
    private int port = 8080;

    @Option(names = "--data", paramLabel = "DIR", description = "Keeps the data in this folder instead of in memory.")
    private Path data;

    @Option(names = "--db", paramLabel = "JDBC_URL", description = "Keeps the data in PostgreSQL or MariaDB.")
    private String database;

    @Option(names = "--admin-password", paramLabel = "P",
        description = "The password of superadmin. By default one is made up and printed.")
    private String password;

    @Parameters(paramLabel = "XAR or folder", description = "The pages to load; the sample apps by default.")
    private List<Path> sources = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException {
        if (port < 0 || port > 65_535) {
            throw new ParameterException(command.commandLine(), "--port must be from 0 to 65535, not " + port);
        } else if (data != null && database != null) {
            throw new ParameterException(command.commandLine(), "Give --data or --db, not both");
        } else if ("".equals(password) || data != null && data.toString().isEmpty()) {
            throw new ParameterException(command.commandLine(), "--admin-password and --data cannot be empty");
        }
        String secret = password == null ? Digests.random(8) : password;
        Host host = new Host(new Host.Options(port, database, data, secret, Map.of(), sources.isEmpty(), sources));
        Runtime.getRuntime().addShutdownHook(new Thread(host::close));
        command.commandLine().getOut().println("xapp is ready at " + host.url() + "/");
        command.commandLine().getOut().println("Sign in as superadmin"
            + (password == null ? " with the password " + secret : "") + ". Stop with Ctrl+C.");
        Thread.currentThread().join();
        return 0;
    }
}
