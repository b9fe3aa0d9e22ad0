package org.xwiki.contrib.xapp.test.bulk;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.Workbooks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.await;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.errors;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.export;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.start;

/** Files past the limits. The sandbox gets a process of its own here, with a heap of 512 MB. */
class LimitsTest {
    private static final int MEGABYTE = 1024 * 1024;

    @TempDir
    private static Path folder;

    private static Process sandbox;

    private static User admin;

    private static String app;

    @BeforeAll
    static void serve() throws IOException {
        if (!System.getProperty("xapp.url", "").isEmpty()) {
            admin = Host.shared().withSamples().superadmin();
            app = "/Movies";
            return;
        }
        sandbox = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx512m",
            "-XX:+ExitOnOutOfMemoryError", "-Djava.io.tmpdir=" + folder, "-cp", System.getProperty("java.class.path"),
            "org.xwiki.contrib.xapp.sandbox.internal.cli.Main", "serve", "--port", "0", "--admin-password", "limits")
            .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        admin = new User(null, "superadmin", "limits");
        app = sandbox.inputReader().readLine().replaceFirst(".* at ", "") + "rest/xapp/Movies";
    }

    @AfterEach
    void noTemporaryFileIsLeft() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            assertEquals(List.of(), files.filter(file -> file.toString().contains("xapp-import")).toList());
        }
    }

    @AfterAll
    static void stop() throws InterruptedException {
        if (sandbox != null) {
            sandbox.destroyForcibly().waitFor();
        }
    }

    @Test
    void tooManyRows() {
        start(admin, app, "name\n" + "a\n".repeat(500_001)).error(413, "too_large", "500000 rows");
        start(admin, app, "{\"name\":\"a\"}\n".repeat(500_001)).error(413, "too_large", "500000 rows");
        start(admin, app, workbook("<row><c><v>1</v></c></row>".repeat(1_000), 501, false))
            .error(413, "too_large", "500000 rows");
    }

    @Test
    void titlesEmptyRowsAndQuotedLineBreaksAreNotRows() {
        String file = "Films\n\nname,colour\n" + "\"a\nb\"\n\n".repeat(500_000);
        assertEquals(List.of("3 colour column"), errors(importFile(admin, app, file)));
    }

    @Test
    void tooManyBytesWithNoLengthDeclared() {
        byte[] file = new byte[100 * MEGABYTE + 1];
        Arrays.fill(file, (byte) 'a');
        start(admin, app, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(file)))
            .error(413, "too_large", "xapp.limit.importBytes");
    }

    @Test
    void aWorkbookThatUnpacksToGigabytesWhateverItDeclares() {
        start(admin, app, workbook(" ".repeat(MEGABYTE), 3_000, false)).error(413, "too_large", "unpacked");
        start(admin, app, workbook(" ".repeat(MEGABYTE), 3_000, true)).error(413, "too_large", "unpacked");
    }

    @Test
    void aWorkbookThatOnlyCompressesWellIsRead() {
        assertStatus(importFile(admin, app, workbook(" ".repeat(MEGABYTE), 20, false)), "done", 0, 0, 0, 0);
    }

    @Test
    void oneEndlessRow() {
        for (String file : List.of("name\n" + ",".repeat(50 * MEGABYTE), "name\n\"" + "a".repeat(50 * MEGABYTE),
            "{\"name\":[" + "0,".repeat(25 * MEGABYTE))) {
            assertEquals(List.of("null null too_large"), errors(importFile(admin, app, file)));
        }
    }

    /** What has no name cannot be left behind by a crash. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theFileOfARunningImportHasNoName() throws IOException {
        Needs.sandbox();
        String job = start(admin, app, "name\n" + "a\n".repeat(400_000), "dryRun", true).expect(202).header("Location");
        noTemporaryFileIsLeft();
        assertEquals("running", admin.get(job).ok().json().get("state").asText());
        admin.delete(job).ok();
        await(admin, job, status -> false);
    }

    private static byte[] workbook(String piece, int times, boolean understated) {
        return Kit.io(() -> Workbooks.repeating(export(admin, app, "xlsx"), piece, times, understated));
    }
}
