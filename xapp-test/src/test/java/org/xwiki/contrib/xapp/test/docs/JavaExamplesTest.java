package org.xwiki.contrib.xapp.test.docs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import javax.tools.ToolProvider;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.test.kit.Needs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.xwiki.contrib.xapp.test.kit.Kit.io;

/** Compiles the code of docs/java.md and runs it on the samples, from top to bottom. */
class JavaExamplesTest {
    private static final String IMPORT = "(?m)^import .*\\n";

    /** Its own {@code System} keeps what an example prints apart from what other tests do. */
    private static final String PROGRAM = """
        %s
        public class Examples {
            static class System {
                static java.io.PrintStream out;
            }

            final XAppManager xapp;
            final Application movies;

            public Examples(XAppManager manager, java.io.PrintStream out) {
                xapp = manager;
                movies = manager.getApp("Movies");
                System.out = out;
            }

            %s
        }""";

    @Test
    void everyExampleCompilesAndPrintsWhatThePageSays(@TempDir Path folder) throws IOException {
        Needs.sandbox();
        List<Example> examples = Example.allIn("docs/java.md");
        compile(examples, folder);

        try (Sandbox sandbox = Sandbox.builder().samples().start();
            URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()},
                getClass().getClassLoader())) {
            for (Example example : examples) {
                ByteArrayOutputStream output = new ByteArrayOutputStream();
                sandbox.runAs("XWiki.Admin", xapp -> io(() -> {
                    Class<?> type = loader.loadClass("Examples");
                    return type.getMethod("run" + examples.indexOf(example))
                        .invoke(type.getConstructor(XAppManager.class, PrintStream.class)
                            .newInstance(xapp, new PrintStream(output, true, StandardCharsets.UTF_8)));
                }));
                assertFalse(example.expected().isEmpty(), example.place() + " does not say what it prints");
                ExamplesTest.check(example, output.toString(StandardCharsets.UTF_8));
            }
        }
    }

    private static void compile(List<Example> examples, Path folder) throws IOException {
        String imports = examples.stream().flatMap(example -> example.source().lines())
            .filter(line -> line.startsWith("import ")).collect(Collectors.joining("\n"));
        String methods = IntStream.range(0, examples.size()).mapToObj(index -> "public void run" + index + "() {\n"
            + examples.get(index).source().replaceAll(IMPORT, "") + "}\n").collect(Collectors.joining());
        Path source = Files.writeString(folder.resolve("Examples.java"), PROGRAM.formatted(imports, methods));
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, log, log, "-proc:none", "-encoding", "UTF-8",
            "-cp", System.getProperty("java.class.path"), source.toString()), log::toString);
    }
}
