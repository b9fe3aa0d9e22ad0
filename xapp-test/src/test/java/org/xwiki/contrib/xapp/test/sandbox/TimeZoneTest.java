package org.xwiki.contrib.xapp.test.sandbox;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Needs;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Dates on a server whose zone is not its client's. */
class TimeZoneTest {
    private static final String ITEM = Pages.APP + "/items/a";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(Database.class)
    void aDateComesBackFromAServerNineHoursAhead(Database database) throws IOException {
        Needs.sandbox();
        List<String> program = new ArrayList<>(List.of("-Duser.timezone=Asia/Tokyo"));
        program.addAll(Cli.fromClassPath());
        List<Object> arguments = new ArrayList<>(List.of("serve", "--port", 0, "--admin-password", Running.PASSWORD,
            Pages.xar(folder, "C.xml", Pages.toyClass())));
        if (database != Database.HSQLDB) {
            arguments.addAll(List.of("--db", database.newUrl()));
        }
        try (Cli.Server server = Cli.serve(folder, program, arguments.toArray())) {
            check(server, "2026-03-01T23:30-08:00", "2026-03-02T07:30:00Z");
            check(server, "2026-03-01", "2026-02-28T15:00:00Z");
            for (String old : List.of("1880-01-01T00:00:00Z", "1582-10-10T12:00:00Z", "1000-06-01T00:00:00Z",
                "9999-12-31T00:00:00Z")) {
                check(server, old, old);
            }
        }
    }

    private static void check(Cli.Server server, String given, String expected) {
        JsonNode read = server.request("PUT", ITEM).body(map("made", given)).send().data();
        for (int qty = 0; qty < 3; qty++) {
            read = server.request("PUT", ITEM).body(map("made", read.get("made"), "qty", qty)).send().data();
        }
        JsonNode listed = server.request("GET", Pages.APP + "/items").send().ok().json().at("/0/data");
        for (JsonNode data : List.of(read, listed)) {
            assertEquals(expected, Instant.ofEpochMilli(data.get("made").asLong()).toString());
        }
    }
}
