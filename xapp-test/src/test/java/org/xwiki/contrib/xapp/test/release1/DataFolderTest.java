package org.xwiki.contrib.xapp.test.release1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.life.Deleted;
import org.xwiki.contrib.xapp.test.sandbox.Cli;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** A data folder that 1.0 wrote. That sandbox was killed, so its last writes are only in the database's log. */
class DataFolderTest {
    private static final String PASSWORD = "for-the-test";

    private static final Map<String, User> USERS = Map.of("guest", new User(null, "XWikiGuest", null),
        "editor", new User(null, "Release1Editor", PASSWORD), "admin", new User(null, "superadmin", PASSWORD));

    @TempDir
    private Path folder;

    @Test
    void itOpensWholeAndKeepsFurtherWrites() throws IOException, SQLException {
        Needs.sandbox();
        Path data = folder.resolve("data");
        PathUtils.copyDirectory(Replay.RECORDS.resolve("data"), data);
        // Reads of all that it holds, then writes, and last a listing that shows them.
        JsonNode exchanges = Kit.json(Files.readString(Replay.RECORDS.resolve("data-answers.json")));

        try (Cli.Server server = serve(data)) {
            exchanges.forEach(new Replay(server.url(), USERS)::check);
        }
        try (Cli.Server server = serve(data)) {
            new Replay(server.url(), USERS).check(exchanges.get(exchanges.size() - 1));
            // xapp's own tables come into it with the first constraint.
            String app = server.url() + "/rest/xapp/Release1";
            USERS.get("admin").patch(app + "/definition", "{\"fields\": {\"code\": {\"unique\": true}}}").ok();
            USERS.get("admin").post(app + "/items", Map.of("code", "TOP")).error(422, "invalid", "already has");
        }

        try (Connection connection = DriverManager.getConnection(
                "jdbc:hsqldb:file:" + data.resolve("database") + ";shutdown=true", "SA", "");
            Statement sql = connection.createStatement();
            ResultSet bin = sql.executeQuery(
                "select 1 from sandboxversions where deleted > 0 and snapshot like '%Gone for good%'")) {
            assertTrue(bin.next(), "The item that 1.0 deleted is still in the recycle bin");
        }
    }

    @Test
    void itsFilesAreListedAndItsDeletedPagesRestored() throws IOException {
        Needs.sandbox();
        Path data = folder.resolve("data");
        PathUtils.copyDirectory(Replay.RECORDS.resolve("data"), data);
        User admin = USERS.get("admin");
        try (Cli.Server server = serve(data)) {
            String app = server.url() + "/rest/xapp/Release1";
            assertEquals(List.of(), Deleted.ids(USERS.get("editor"), app));
            assertEquals(List.of("gone"), Deleted.ids(admin, app));
            assertEquals("Gone for good", Deleted.restore(admin, app, "gone").data().get("name").asText());
            assertEquals(List.of("1.1"),
                admin.get(app + "/items/gone/history").ok().json().findValuesAsText("version"));
        }
        try (Cli.Server server = serve(data)) {
            String files = server.url() + "/rest/xapp/@pages/items/Release1.Files/files";
            assertEquals(List.of(), Deleted.ids(admin, server.url() + "/rest/xapp/Release1"));
            assertEquals(15, admin.get(files).ok().json().at("/0/size").asInt());
            admin.put(files + "/new.txt", new byte[1]).expect(201);
            assertEquals("@id,qty\nkite,3\n", admin.get(files + "/in.csv").ok().text());
            assertEquals("1.2", admin.put(files + "/in.csv", new byte[1]).expect(200).json().get("version").asText());
        }
    }

    /** In the time zone of the sandbox that wrote the folder, since the tables hold local times. */
    private Cli.Server serve(Path data) throws IOException {
        List<String> program = new ArrayList<>(List.of("-Duser.timezone=UTC"));
        program.addAll(Cli.fromClassPath());
        return Cli.serve(folder, program, "serve", "--port", 0, "--admin-password", PASSWORD, "--data", data);
    }
}
