package org.xwiki.contrib.xapp.test.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.sandbox.Pages.toy;
import static org.xwiki.contrib.xapp.test.sandbox.Pages.xar;

/** Data in a folder or a database server, across restarts and crashes. */
class PersistenceTest {
    private static final String ITEMS = Pages.APP + "/items";
    private static final int WRITERS = 4;

    @TempDir
    private Path folder;

    @BeforeAll
    static void onlyTheSandbox() {
        Needs.sandbox();
    }

    @ParameterizedTest
    @EnumSource(Database.class)
    void aRestartKeepsEditsAndLoadsOnlyFilesThatChanged(Database database) throws IOException {
        String url = database == Database.HSQLDB ? null : database.newUrl();
        Function<Path, Running> start = xar -> Running.start(
            Sandbox.builder().jdbcUrl(url).dataDirectory(url == null ? folder.resolve("data") : null).load(xar));
        String[] files = {"C.xml", Pages.toyClass(), "A.xml", toy("A"), "a.xml", toy("a"), "B.xml", toy("B")};
        Map<String, Object> values = map("name", "é😀", "qty", -1, "made", -2_500_000_000_123L,
            "tags", List.of("elm"), "sold", false, "note", "");
        try (Running first = start.apply(xar(folder, files))) {
            first.request("PUT", ITEMS + "/A").body(values).send().expect(200);
            first.request("DELETE", ITEMS + "/a").send().expect(200);
        }
        files[7] = toy("B", "<qty>5</qty>");
        try (Running second = start.apply(xar(folder, files))) {
            JsonNode list = second.request("GET", ITEMS).options("order", "qty").send().ok().json();
            assertEquals(List.of("A", "B"), list.findValuesAsText("id"));
            assertEquals(json(values), list.at("/0/data"));
            assertEquals(5, list.at("/1/data/qty").asInt());
            assertEquals(json(values), second.toy("A").data());
            assertEquals(2, second.request("GET", ITEMS + "/A/history").send().json().size());
            assertEquals("1.1", second.request("PUT", ITEMS + "/a").body(values).send().json().at("/doc/version")
                .asText());
        }
    }

    @ParameterizedTest
    @EnumSource(Database.class)
    void aKillLosesNoAcknowledgedWriteAndLeavesNoHalfItem(Database database) throws Exception {
        Object[] serve = {"serve", "--port", 0, "--admin-password", Running.PASSWORD,
            database == Database.HSQLDB ? "--data=" + folder.resolve("data") : "--db=" + database.newUrl(),
            xar(folder, "C.xml", Pages.toyClass())};
        Map<String, Integer> acknowledged = new ConcurrentHashMap<>();
        AtomicInteger counter = new AtomicInteger();
        for (int crash = 0; crash < 2; crash++) {
            try (Cli.Server server = Cli.serve(folder, serve)) {
                int killAt = counter.get() + 60;
                Kit.together(WRITERS, writer -> writeUntilKilled(server, writer, counter, killAt, acknowledged));
            }
        }
        try (Cli.Server server = Cli.serve(folder, serve)) {
            Map<String, Integer> found = new HashMap<>();
            // A listing reads the tables of values, and a single item the page's own record.
            for (JsonNode row : server.request("GET", ITEMS).options("limit", 1000).send().ok().json()) {
                String id = row.get("id").asText();
                int number = row.at("/data/qty").asInt();
                assertEquals(json(values(number)), row.get("data"));
                assertEquals(row.get("data"), server.request("GET", ITEMS + "/" + id).send().data());
                found.put(id, number);
            }
            assertTrue(acknowledged.size() > 40);
            acknowledged.forEach((id, number) -> assertTrue(found.getOrDefault(id, -1) >= number, id + " was lost"));
        }
    }

    /** Each writer in turn makes new items and changes its own. One kills the server under the others. */
    private static Object writeUntilKilled(Cli.Server server, int writer, AtomicInteger counter, int killAt,
        Map<String, Integer> acknowledged) {
        while (true) {
            int number = counter.incrementAndGet();
            String id = number % 2 == 0 ? "new" + number : "own" + writer;
            try {
                server.request("PUT", ITEMS + "/" + id).body(values(number)).send().ok();
            } catch (IllegalStateException refused) {
                return refused;
            }
            acknowledged.put(id, number);
            if (number >= killAt) {
                server.close();
            }
        }
    }

    private static Map<String, Object> values(int number) {
        return map("name", "n" + number, "qty", number, "made", 1_700_000_000_000L + number,
            "tags", List.of(number % 3 == 0 ? "oak" : "elm"), "sold", true, "note", ("line " + number).repeat(200));
    }

    @Test
    void aFolderIsRefusedIfItIsInUseOfAnotherFormatOrSomeoneElses() throws IOException {
        Path data = folder.resolve("data");
        try (Running first = Running.start(Sandbox.builder().dataDirectory(data))) {
            assertTrue(Cli.run(folder, "serve", "--port", 0, "--data", data).output().contains("another sandbox"));
            assertRefused(Sandbox.builder().dataDirectory(data), "another sandbox is using it");
            first.request("GET", "/").send().expect(200);
        }
        assertEquals("1\n", Files.readString(data.resolve("format")));
        Files.writeString(data.resolve("format"), "2\n");
        assertRefused(Sandbox.builder().dataDirectory(data), "its format is 2");
        assertRefused(Sandbox.builder().dataDirectory(folder), "it holds other files");
        assertRefused(Sandbox.builder().dataDirectory(data.resolve("format")), "it must be a folder");
    }

    @ParameterizedTest
    @EnumSource(value = Database.class, names = {"POSTGRESQL", "MARIADB"})
    void aDatabaseIsRefusedIfItHoldsAWikiAndMendedIfAFirstStartWasCutShort(Database database) throws SQLException {
        String url = database.newUrl();
        try (Connection connection = DriverManager.getConnection(url); Statement sql = connection.createStatement()) {
            sql.execute("create table xwikidoc (id int)");
            assertRefused(Sandbox.builder().jdbcUrl(url), "holds a wiki that the sandbox did not make");

            sql.execute("create table sandboxformat (version varchar(20))");
            try (Running running = Running.start(Sandbox.builder().jdbcUrl(url).samples())) {
                running.request("DELETE", "/Movies/items/Stalker").send().expect(200);
            }
            try (ResultSet bin = sql.executeQuery("select snapshot from sandboxversions where deleted > 0")) {
                assertTrue(bin.next() && bin.getString(1).contains("AndreiTarkovsky"), "The recycle bin keeps it");
            }

            sql.execute("update sandboxformat set version = '2'");
            assertRefused(Sandbox.builder().jdbcUrl(url), "its format is 2");
        }
    }

    private static void assertRefused(Sandbox.Builder builder, String cause) {
        String message = assertThrows(SandboxException.class, builder::start).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
