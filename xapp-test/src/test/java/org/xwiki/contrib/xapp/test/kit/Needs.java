package org.xwiki.contrib.xapp.test.kit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import org.opentest4j.TestAbortedException;

/** What a test needs from the machine. With {@code -Dxapp.strict}, a missing program fails rather than skips. */
public final class Needs {
    static final boolean STRICT = !System.getProperty("xapp.strict", "false").equals("false");

    private static final Set<String> SAID = ConcurrentHashMap.newKeySet();

    private Needs() {
    }

    /** The first of these programs that is installed. */
    public static Path program(String... names) {
        return Stream.of(names).flatMap(name -> folders().map(folder -> folder.resolve(name)))
            .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file)).findFirst()
            .orElseThrow(() -> missing(names[0] + " is not installed"));
    }

    /** For a tool that is not on the path, such as one under {@code node_modules}: throw the result. */
    public static RuntimeException missing(String reason) {
        return STRICT ? new IllegalStateException(reason + ", and xapp.strict forbids skipping") : skip(reason);
    }

    /**
     * The real applications that may lie beside the project, one in each folder. The calling class has them to itself
     * until it ends.
     */
    public static Path sharedApps() {
        Path apps = projectRoot().resolveSibling("shared").resolve("apps");
        if (!Files.isDirectory(apps)) {
            String reason = "the real applications are not in " + apps;
            throw Files.exists(apps.getParent()) ? missing(reason) : skip(reason);
        }
        RealAppsLock.take();
        // The FAQ sample has the same home page as the real FAQ, so it must not arrive in the middle of a test.
        Host.shared().withSamples();
        return apps;
    }

    public static void xwiki() {
        if (!Host.onXWiki()) {
            throw skip("only a real XWiki can show this");
        }
    }

    public static void sandbox() {
        if (Host.onXWiki()) {
            throw skip("only the sandbox can show this");
        }
    }

    public static Path projectRoot() {
        return Path.of("").toAbsolutePath().getParent();
    }

    /** Maven counts skipped tests but does not print their reasons. */
    static TestAbortedException skip(String reason) {
        if (SAID.add(reason)) {
            System.err.println("Some tests are skipped: " + reason);
        }
        return new TestAbortedException(reason);
    }

    /** Debian keeps database servers off an ordinary user's path. */
    private static Stream<Path> folders() {
        File[] versions = Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        return Stream.concat(Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
            .split(File.pathSeparator)).map(Path::of),
            Stream.of(versions).sorted(Comparator.reverseOrder()).map(each -> each.toPath().resolve("bin")));
    }
}
