package org.xwiki.contrib.xapp.test.sandbox;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Response;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** After a crash, a loss of xapp's tables or a change behind its back, the pages decide which values are taken. */
class ClaimsRecoveryTest {
    private static final String ITEMS = "/Seats/items";

    private static final String SEATS = quoted("{'id': 'Seats', 'fields': {'code': {'type': 'String', 'unique': true},"
        + " 'number': {'type': 'Number', 'sequence': true}}}");

    private static final int CODES = 12;

    @TempDir
    private Path folder;

    @BeforeAll
    static void onlyTheSandbox() {
        Needs.sandbox();
    }

    @ParameterizedTest
    @EnumSource(Database.class)
    void noValueIsWronglyTakenOrWronglyFree(Database database) throws Exception {
        Path data = folder.resolve("data");
        String url = database == Database.HSQLDB ? null : database.newUrl();
        try (Cli.Server server = Cli.serve(folder, "serve", "--port", 0, "--admin-password", Running.PASSWORD,
            url == null ? "--data=" + data : "--db=" + url)) {
            server.request("POST", "/").body(SEATS).send().expect(201);
            assertEquals(0, server.request("GET", "/Seats/violations").send().ok().json().size());
            AtomicInteger writes = new AtomicInteger();
            together(4, writer -> writeUntilKilled(server, writer, writes));
        }
        Sandbox.Builder again = Sandbox.builder().jdbcUrl(url).dataDirectory(url == null ? data : null);
        String direct = url != null ? url : "jdbc:hsqldb:file:" + data.resolve("database") + ";user=SA;shutdown=true";
        assertSound(again);
        sql(direct, "drop table xapp_claims", "drop table xapp_counters", "drop table xapp_state");
        assertSound(again);
        sql(direct, "update xwikistrings set xws_value = concat(xws_value, '0') where xws_name = 'code'",
            "update xwikilongs set xwl_value = xwl_value + 1000 where xwl_name = 'number'");
        assertSound(again);

        sql(direct, "update xapp_state set xs_value = 2 where xs_id = 0");
        try (Running running = Running.start(again)) {
            running.request("POST", ITEMS).body(map()).send().error(500, "internal", "format 2");
        }
    }

    private static Object writeUntilKilled(Cli.Server server, int writer, AtomicInteger writes) {
        Random random = new Random(writer);
        while (true) {
            String item = ITEMS + "/s" + random.nextInt(CODES / 2);
            try {
                int status = (random.nextInt(5) == 0 ? server.request("DELETE", item)
                    : server.request("PUT", item).body(map("code", "c" + random.nextInt(CODES)))).send().status();
                assertTrue(Set.of(200, 201, 404, 422).contains(status), "Got " + status);
            } catch (IllegalStateException refused) {
                return refused;
            }
            if (writes.incrementAndGet() > 80) {
                server.close();
            }
        }
    }

    private static void assertSound(Sandbox.Builder builder) {
        try (Running running = Running.start(builder)) {
            JsonNode items = running.request("GET", ITEMS).send().ok().json();
            List<String> taken = items.findValuesAsText("code");
            int highest = items.findValues("number").stream().mapToInt(JsonNode::asInt).max().orElseThrow();
            assertEquals(taken.size(), Set.copyOf(taken).size(), taken::toString);
            for (String code : Stream.concat(taken.stream(), IntStream.range(0, CODES).mapToObj(i -> "c" + i))
                .toList()) {
                Response probe = running.request("PUT", ITEMS + "/probe").body(map("code", code)).send()
                    .expect(taken.contains(code) ? 422 : 201);
                if (probe.status() == 201) {
                    assertTrue(probe.data().get("number").asInt() > highest, probe::toString);
                    running.request("DELETE", ITEMS + "/probe").send().ok();
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(value = Database.class, names = {"POSTGRESQL", "MARIADB"})
    void theTablesComeWithTheFirstConstraintAndComeBackUnderARunningServer(Database database) throws SQLException {
        String url = database.newUrl();
        try (Running running = Running.start(Sandbox.builder().jdbcUrl(url).samples())) {
            running.request("PUT", "/Movies/items/x").body(map()).send().ok();
            running.request("DELETE", "/Movies/items/x").send().ok();
            assertThrows(SQLException.class, () -> sql(url, "select 1 from xapp_state"));
            running.request("POST", "/").body(SEATS).send().ok();
            running.request("POST", ITEMS).body(map("code", "a")).send().ok();
            for (String table : List.of("xapp_claims", "xapp_counters", "xapp_state")) {
                sql(url, "drop table " + table);
                running.request("POST", ITEMS).body(map("code", "a")).send().expect(422);
                running.request("POST", ITEMS).body(map("code", table)).send().ok();
            }
            assertEquals(List.of("1", "2", "3", "4"),
                running.request("GET", ITEMS).options("order", "number").send().json().findValuesAsText("number"));
        }
    }

    private static void sql(String url, String... statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url); Statement sql = connection.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }
}
