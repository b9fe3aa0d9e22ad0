package org.xwiki.contrib.xapp.test.sandbox;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** {@code xapp serve}, {@code xapp run}, the self-contained JAR and the launcher. */
class CommandLineTest {
    @TempDir
    private Path folder;

    @BeforeAll
    static void onlyTheSandbox() {
        Needs.sandbox();
    }

    @Test
    void runPrintsAScriptsOutputForTheSamples() throws IOException {
        Files.writeString(folder.resolve("a.vm"), """
            \uFEFF#set ($film = $services.xapp.current.getItem('Stalker'))
            $escapetool.xml("<$film.name é") $datetool.format('yyyy', $datetool.toDate($film.releaseDate))""");
        assertEquals("&#60;Stalker é 1979", Cli.run(folder, "run", "--page", "Movies.WebHome", "a.vm").ok());
    }

    @Test
    void runUsesTheGivenPagesAndUser() throws IOException {
        Files.writeString(folder.resolve("a.groovy"), """
            def app = services.xapp.getApp('Shop')
            println "${services.xapp.apps.size()} ${app.getItem('A').qty} ${app.deleteItem('A').code}"
            """);
        assertEquals("0 4 unauthenticated", Cli.run(folder, "run", "--user", "XWiki.XWikiGuest",
            "--load", Pages.xar(folder, "C.xml", Pages.toyClass()),
            "--load", Pages.xar(folder, "A.xml", Pages.toy("A", "<qty>4</qty>")), "a.groovy").ok());
    }

    @Test
    void twoFilesForOnePageAreNamed() throws IOException {
        Files.writeString(folder.resolve("a.vm"), "qty $services.xapp.getApp('Shop').getItem('A').qty");
        String output = Cli.run(folder, "run", "--load", Pages.xar(folder, "C.xml", Pages.toyClass(),
            "A.xml", Pages.toy("A", "<qty>4</qty>"), "Copy.xml", Pages.toy("A", "<qty>5</qty>")), "a.vm").ok();
        assertTrue(output.matches("(?s).*Skipping \\[A.xml.*Copy.xml.*Shop.A.*qty 5"), output);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "--colour | 2 | Unknown option",
        "serv | 2 | xapp serve",
        "serve --port eighty | 2 | 'eighty'",
        "serve --port 70000 | 2 | from 0 to 65535",
        "serve --data a --db b | 2 | not both",
        "serve --port 0 --db postgres://localhost/x | 1 | must start with jdbc:postgresql:",
        "serve --port 0 missing.xar | 1 | missing.xar: there is no such file",
        "run a.txt | 2 | must end in .vm or .groovy",
        "run missing.vm | 1 | missing.vm: there is no such file",
        "run --user Nobody a.vm | 1 | no user Nobody",
        "run a.vm | 1 | (not_found)"})
    void aMistakeGetsItsCauseAndNoStackTrace(String line, int status, String cause) throws IOException {
        Files.writeString(folder.resolve("a.vm"), "$services.xapp.getApp('Nothing').getItems()");
        assertFails(Cli.run(folder, (Object[]) line.split(" ")), status, cause);
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            assertFails(Cli.run(folder, "serve", "--port", taken.getLocalPort()), 1, "port " + taken.getLocalPort());
        }
    }

    @Test
    void aDatabaseThatCannotBeOpenedIsNamedWithoutItsPassword() {
        String url = Database.POSTGRESQL.newUrl().replace("?", "_missing?") + "&password=hush";
        Command failed = Cli.run(folder, "serve", "--port", 0, "--db", url);
        assertFails(failed, 1, "_missing\" does not exist");
        assertFalse(failed.output().contains("hush"), failed.output());
    }

    @Test
    void theJarAloneServesTheSamplesWithAPasswordOfItsOwn() throws IOException {
        Path jar = Needs.projectRoot().resolve("xapp-sandbox/target/xapp-sandbox.jar");
        if (!Files.exists(jar)) {
            throw Needs.missing("the sandbox's JAR is not packaged");
        }
        Files.copy(jar, folder.resolve("xapp.jar"));
        try (Cli.Server server = Cli.serve(folder, List.of("-jar", "xapp.jar"), "serve", "--port", 0)) {
            User admin = new User(null, "superadmin", server.greeting().replaceAll(".*password (\\w+)\\..*", "$1"));
            String movies = server.url() + "/rest/xapp/Movies";
            admin.put(movies + "/items/Stalker", Map.of("budget", 7)).expect(200);
            assertEquals("7", admin.get(movies + "/methods/getMovieBudgetForYear", "year", 1979).ok().text());
            assertTrue(admin.get(movies + "/export", "format", "xlsx").ok().text().startsWith("PK"));
            admin.get(server.url() + "/").expect(200);
        }
    }

    @Test
    void theLauncherBuildsOnlyWhenTheSourcesAreNewer() throws IOException {
        Path root = Files.createDirectories(folder.resolve("my clone"));
        Path source = Files.createDirectories(root.resolve("xapp-api/src/main")).resolve("A.java");
        for (Path file : List.of(source, root.resolve("pom.xml"), root.resolve("xapp-api/pom.xml"))) {
            Files.createFile(file);
        }
        Path launcher = Files.copy(Needs.projectRoot().resolve("xapp"), root.resolve("xapp"));
        Path bin = Files.createDirectories(folder.resolve("bin"));
        program(bin.resolve("mvn"), "echo maven; touch \"${4%pom.xml}xapp-sandbox/target/xapp-sandbox.jar\"");
        program(bin.resolve("java"), "for last; do :; done; echo \"java $last\"");
        Supplier<String> launch = () -> Command.run(folder, Map.of("JAVA_HOME", folder.toString(),
            "PATH", bin + ":" + System.getenv("PATH")), launcher, "run", "a b.vm").ok();

        assertTrue(launch.get().endsWith("maven\njava a b.vm"));
        assertEquals("java a b.vm", launch.get());
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
        assertTrue(launch.get().endsWith("maven\njava a b.vm"));
    }

    private static void program(Path file, String script) throws IOException {
        assertTrue(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true));
    }

    private static void assertFails(Command command, int status, String cause) {
        assertEquals(status, command.status(), command.output());
        assertTrue(command.output().contains(cause), command.output());
        assertFalse(command.output().contains("\tat "), command.output());
    }
}
