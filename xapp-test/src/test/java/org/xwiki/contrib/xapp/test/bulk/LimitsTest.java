package org.xwiki.contrib.xapp.test.bulk;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;

import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.errors;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.export;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.start;

/** Files past the limits. The sandbox gets a process of its own here, with a heap of 512 MB. */
class LimitsTest {
    private static final int MEGABYTE = 1024 * 1024;

    private static final String SHEET = "xl/worksheets/sheet1.xml";

    private static final String START = "<worksheet><sheetData><row><c t=\"str\"><v>name</v></c></row>";

    private static final String END = "</sheetData></worksheet>";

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
    void tooManyRows() throws IOException {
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
    void aWorkbookThatUnpacksToGigabytesWhateverItDeclares() throws IOException {
        start(admin, app, workbook(" ".repeat(MEGABYTE), 3_000, false)).error(413, "too_large", "unpacked");
        start(admin, app, workbook(" ".repeat(MEGABYTE), 3_000, true)).error(413, "too_large", "unpacked");
    }

    @Test
    void aWorkbookThatOnlyCompressesWellIsRead() throws IOException {
        assertStatus(importFile(admin, app, workbook(" ".repeat(MEGABYTE), 20, false)), "done", 0, 0, 0, 0);
    }

    @Test
    void oneEndlessRow() {
        for (String file : List.of("name\n" + ",".repeat(50 * MEGABYTE), "name\n\"" + "a".repeat(50 * MEGABYTE),
            "{\"name\":[" + "0,".repeat(25 * MEGABYTE))) {
            assertEquals(List.of("null null too_large"), errors(importFile(admin, app, file)));
        }
    }

    /** An export whose sheet repeats a piece of XML, which is compressed only once. */
    private static byte[] workbook(String piece, int times, boolean understated) throws IOException {
        ByteArrayOutputStream sheet = new ByteArrayOutputStream();
        byte[] repeated = deflate(piece, false);
        sheet.writeBytes(deflate(START, false));
        IntStream.range(0, times).forEach(time -> sheet.writeBytes(repeated));
        sheet.writeBytes(deflate(END, true));
        ZipArchiveEntry entry = new ZipArchiveEntry(SHEET);
        entry.setMethod(ZipEntry.DEFLATED);
        entry.setCrc(0);
        entry.setCompressedSize(sheet.size());
        entry.setSize(understated ? 1_000 : START.length() + (long) piece.length() * times + END.length());

        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipFile model = ZipFile.builder().setByteArray(export(admin, app, "xlsx")).get();
            ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            model.copyRawEntries(zip, part -> !part.getName().equals(SHEET));
            zip.addRawArchiveEntry(entry, new ByteArrayInputStream(sheet.toByteArray()));
        }
        return file.toByteArray();
    }

    private static byte[] deflate(String text, boolean last) {
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        deflater.setInput(text.getBytes(StandardCharsets.UTF_8));
        if (last) {
            deflater.finish();
        }
        byte[] packed = new byte[MEGABYTE];
        int length = deflater.deflate(packed, 0, packed.length, Deflater.FULL_FLUSH);
        deflater.end();
        return Arrays.copyOf(packed, length);
    }
}
