package org.xwiki.contrib.xapp.test.sandbox;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.stream.IntStream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** After a crash, or changes behind xapp's back, an index comes to agree with the pages by itself. */
class IndexRecoveryTest {
    private static final int ENTRIES = 6_000;

    private static final String INDEX = "/Bins/index";

    @TempDir
    private Path folder;

    @BeforeAll
    static void onlyTheSandbox() {
        Needs.sandbox();
    }

    @ParameterizedTest
    @EnumSource(Database.class)
    void aBuildGoesOnAfterAKillAndUnseenChangesAreFound(Database database) throws Exception {
        Path data = folder.resolve("data");
        String url = database == Database.HSQLDB ? null : database.newUrl();
        XClass bins = XClass.of("Bins.BinsClass", Field.number("qty"));
        Path pages = Files.createDirectory(folder.resolve("pages"));
        Files.writeString(pages.resolve("class.xml"), Page.defining(bins).toXml());
        for (int i = 0; i < ENTRIES / 100; i++) {
            Page page = Page.at("Bins", "p" + i);
            IntStream.range(0, 100).forEach(n -> page.object(bins, "qty", n));
            Files.writeString(pages.resolve(i + ".xml"), page.toXml());
        }
        try (Cli.Server server = Cli.serve(folder, "serve", "--port", 0, "--admin-password", Running.PASSWORD,
            url == null ? "--data=" + data : "--db=" + url, pages)) {
            server.request("PUT", INDEX).send().ok();
            JsonNode status;
            int round = 0;
            do {
                server.request("PUT", "/Bins/items/w" + round % 5).body(map("qty", ++round)).send().ok();
                status = server.request("GET", INDEX).send().ok().json();
            } while (status.get("done").asInt() == 0);
            assertEquals("building", status.get("state").asText());
        }
        Sandbox.Builder again = Sandbox.builder().jdbcUrl(url).dataDirectory(url == null ? data : null);
        try (Running running = Running.start(again)) {
            awaitIndex(running);
        }
        try (Connection connection = DriverManager.getConnection(url != null ? url
            : "jdbc:hsqldb:file:" + data.resolve("database") + ";user=SA;shutdown=true");
            Statement sql = connection.createStatement()) {
            sql.execute("update xwikidoc set xwd_version = '9.1', xwd_title = 'x' where xwd_fullname = 'Bins.p1'");
            sql.execute("update xwikiobjects set xwo_classname = 'Other.Class' where xwo_name = 'Bins.w0'");
        }
        try (Running running = Running.start(again)) {
            awaitIndex(running);
        }
    }

    /** The first query after a start never reads the index, which is yet to be checked. */
    private static void awaitIndex(Running running) {
        String plain = summary(running);
        Kit.await(() -> running.request("GET", INDEX).send().text().contains("ready"));
        assertEquals(plain, summary(running));
    }

    private static String summary(Running running) {
        return running.request("GET", "/Bins/aggregate")
            .options("groupBy", "doc.reference,doc.title", "select", "count,sum(qty)").send().ok().text();
    }
}
