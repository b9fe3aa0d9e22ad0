package org.xwiki.contrib.xapp.test.kit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** A program that has run to its end, with both of its outputs as one text. */
public record Command(int status, String output) {
    /** Runs an ES module in Node, which finds the host's URL in {@code process.env.XAPP_URL}. */
    public static Command node(Host host, String source) {
        return run(Path.of("."), Map.of("XAPP_URL", host.url()), Needs.program("node"), "--input-type=module",
            "--eval", source);
    }

    public static Command run(Path folder, Map<String, String> environment, Object... words) {
        return Kit.io(() -> {
            Path log = Files.createTempFile("xapp-command", ".log");
            ProcessBuilder builder = new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
                .directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            try {
                process.getOutputStream().close();
                assertTrue(process.waitFor(5, TimeUnit.MINUTES), words[0] + " did not end");
                return new Command(process.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            } finally {
                process.destroyForcibly();
                Files.delete(log);
            }
        });
    }

    /** The output without its outer white space, after checking that the program succeeded. */
    public String ok() {
        assertEquals(0, status, output);
        return output.strip();
    }
}
