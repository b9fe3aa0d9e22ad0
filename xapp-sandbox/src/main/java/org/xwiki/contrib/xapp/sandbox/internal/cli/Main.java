package org.xwiki.contrib.xapp.sandbox.internal.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

import org.xwiki.contrib.xapp.sandbox.SandboxException;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line. It exits with 1 when the work fails, and with 2 when it is called wrongly. */
@Command(name = "xapp", subcommands = {Serve.class, Run.class},
    description = "Runs xapp without a wiki, on XAR files and folders of page XML.")
public final class Main {
    @Option(names = {"-h", "--help"}, usageHelp = true, scope = ScopeType.INHERIT, description = "Shows this help.")
    private boolean help;

    private Main() {
    }

    public static void main(String[] arguments) {
        System.exit(execute(new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments));
    }

    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        // A password may start with @, which would otherwise name a file of arguments.
        return new CommandLine(new Main()).setOut(out).setErr(err).setExpandAtFiles(false)
            .setExecutionExceptionHandler((failure, command, parsed) -> {
                if (!(failure instanceof SandboxException)) {
                    throw failure;
                }
                err.println(failure.getMessage());
                return 1;
            }).execute(arguments);
    }
}
