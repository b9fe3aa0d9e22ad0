package org.xwiki.contrib.xapp.test.sandbox;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Request;

/** The command line, in a process of its own. */
public final class Cli {
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    /** A {@code serve} that has said that it is ready. */
    public record Server(Process process, String url, String greeting) implements AutoCloseable {
        Request request(String method, String path) {
            return Running.request(url, method, path);
        }

        /** SIGKILL: no hook runs and nothing is flushed. */
        @Override
        public void close() {
            Kit.io(() -> process.destroyForcibly().waitFor());
        }
    }

    private Cli() {
    }

    static Command run(Path folder, Object... arguments) {
        return Command.run(folder, Map.of(), words(folder, fromClassPath(), arguments).toArray());
    }

    static Server serve(Path folder, Object... arguments) throws IOException {
        return serve(folder, fromClassPath(), arguments);
    }

    public static Server serve(Path folder, List<String> program, Object... arguments) throws IOException {
        Process process = new ProcessBuilder(words(folder, program, arguments)).directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        BufferedReader out = process.inputReader();
        Matcher ready = Pattern.compile("xapp is ready at (\\S+)/").matcher(String.valueOf(out.readLine()));
        if (!ready.matches()) {
            process.destroyForcibly();
            throw new AssertionError("The sandbox did not start");
        }
        return new Server(process, ready.group(1), out.readLine());
    }

    public static List<String> fromClassPath() {
        return List.of("-cp", System.getProperty("java.class.path"),
            "org.xwiki.contrib.xapp.sandbox.internal.cli.Main");
    }

    /** A killed sandbox leaves its temporary folder, so that goes with the test's. */
    private static List<String> words(Path folder, List<String> program, Object... arguments) {
        return Stream.of(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + folder),
            program, List.of(arguments)).<Object>flatMap(List::stream).map(String::valueOf).toList();
    }
}
