package org.xwiki.contrib.xapp.test.sandbox;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** A sandbox that is killed while a job changes the matches of a query. */
class JobRecoveryTest {
    private static final int ITEMS = 400;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(Database.class)
    void eachItemIsWholeAndOldOrWholeAndNew(Database database) throws Exception {
        Needs.sandbox();
        Path data = folder.resolve("data");
        String url = database == Database.HSQLDB ? null : database.newUrl();
        try (Cli.Server server = Cli.serve(folder, "serve", "--port", 0, "--admin-password", Running.PASSWORD,
            url == null ? "--data=" + data : "--db=" + url)) {
            server.request("POST", "/").body(quoted("{'id': 'Pairs', 'fields': {'a': {'type': 'Number'},"
                + " 'b': {'type': 'String'}}}")).send().expect(201);
            server.request("POST", "/Pairs/batch")
                .body(Collections.nCopies(ITEMS, map("op", "store", "data", map("a", 0, "b", "old")))).send().ok();
            String job = "/Pairs/jobs/" + server.request("POST", "/Pairs/update").body(map("query", "a = 0", "expect",
                ITEMS, "add", map("a", 1), "data", map("b", "new"))).send().expect(202).json().get("id").asText();
            Kit.await(() -> server.request("GET", job).send().ok().json().get("updated").asInt() > 0);
        }

        try (Running running = Running.start(Sandbox.builder().jdbcUrl(url).dataDirectory(url == null ? data : null))) {
            JsonNode items = running.request("GET", "/Pairs/items").options("limit", 1000).send().ok().json();
            assertEquals(ITEMS, items.size());
            assertEquals(Set.of("0 old 1.1", "1 new 2.1"), items.valueStream().map(item -> Stream.of("/data/a",
                "/data/b", "/doc/version").map(part -> item.at(part).asText()).collect(Collectors.joining(" ")))
                .collect(Collectors.toSet()));
            items.forEach(item -> assertEquals(item.get("data"),
                running.request("GET", "/Pairs/items/" + item.get("id").asText()).send().data()));
        }
    }
}
