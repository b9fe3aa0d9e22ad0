package org.xwiki.contrib.xapp.test.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A file of 500 MB, up and down, beside XWiki's download action. XWiki's own REST upload would hold it in memory. */
record LargeFiles(Bench bench, Report report) {
    private static final int MEGABYTES = Race.TRIAL ? 5 : 500;

    private static final HttpClient CLIENT =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY).build();

    void run() {
        App app = bench.host().app("Large", Field.string("name"));
        app.rights().object(XClass.of("XWiki.XWikiPreferences", Field.number("upload_maxsize")), "upload_maxsize",
            1L << 30);
        app.entry("ours");
        app.load();
        Path file = Kit.io(() -> Files.createTempFile("xapp-benchmark", ".bin"));
        try {
            fill(file);
            String ours = bench.host().url() + "/rest/xapp" + app.path("items", "ours", "files", "large.bin");
            report.table("A file of " + MEGABYTES + " MB, in a heap of " + bench.host().superadmin()
                .groovy("print Runtime.runtime.maxMemory() >> 20") + " MB", "Way", "xapp", "XWiki", "Ratio");
            report.row("Up", Report.time(new Race().with("ours", round -> bench.user().put(ours, file).ok()).runCold(3)
                .get("ours")), "", "");
            long sum = Kit.io(() -> checksum(Files.newInputStream(file)));
            String action = bench.host().url() + "/bin/download/" + app.space() + "/ours/WebHome/large.bin";
            row("Down", new Race().with("ours", round -> assertEquals(sum, download(ours)))
                .with("theirs", round -> assertEquals(sum, download(action))).run(0, 7));
        } finally {
            Kit.io(() -> Files.deleteIfExists(file));
            bench.host().superadmin().groovy("xcontext.context.getWiki().deleteDocument(xwiki.getDocument('"
                + app.space() + ".ours.WebHome').document, false, xcontext.context)");
        }
    }

    private static void fill(Path file) {
        Random random = new Random(1);
        byte[] megabyte = new byte[1_000_000];
        for (int i = 0; i < MEGABYTES; i++) {
            random.nextBytes(megabyte);
            Kit.io(() -> Files.write(file, megabyte, StandardOpenOption.APPEND));
        }
    }

    private void row(String way, Map<String, Double> times) {
        report.row(way, Report.time(times.get("ours")), Report.time(times.get("theirs")),
            Report.ratio(times.get("ours") / times.get("theirs")));
    }

    private long download(String url) {
        return Kit.io(() -> checksum(CLIENT.send(HttpRequest.newBuilder(URI.create(url))
            .header("Authorization", bench.user().authorization()).build(), BodyHandlers.ofInputStream()).body()));
    }

    private static long checksum(InputStream bytes) throws IOException {
        try (CheckedInputStream checked = new CheckedInputStream(bytes, new CRC32())) {
            checked.transferTo(OutputStream.nullOutputStream());
            return checked.getChecksum().getValue();
        }
    }
}
