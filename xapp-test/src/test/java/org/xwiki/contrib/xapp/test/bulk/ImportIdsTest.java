package org.xwiki.contrib.xapp.test.bulk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.errors;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.items;

/** Which page a row writes, where a name could mean a nested page or a terminal one. */
class ImportIdsTest {
    private static final Host HOST = Host.shared();

    private static final User ADA = HOST.user("Importer");

    /** Enough for the rows above to be stored before those below are read. */
    private static final String BETWEEN =
        IntStream.range(0, 260).mapToObj(i -> "p" + i + ",,\n").collect(Collectors.joining());

    private final App app = HOST.app("Stock", Field.string("name"), Field.string("code"),
        Field.staticList("wood", "oak=Hard|ash=Hard|fir=Soft|pine=Soft"));

    private final String full = "@" + app.space() + ".";

    private Page terminal(String name, Object... values) {
        return app.add(Page.at(app.space(), name).object(app.xclass(), values));
    }

    private Map<String, String> names() {
        Map<String, String> names = new HashMap<>();
        items(HOST.superadmin(), app.path()).forEach((id, data) -> names.put(id, data.get("name").asText()));
        names.values().removeIf(String::isEmpty);
        return names;
    }

    @Test
    void aPageThatTheFileCreatesDoesNotTakeAnotherRowsId() {
        terminal("old", "name", "before");
        assertStatus(importFile(ADA, app.load().path(), "@id,name,code\n" + full + "new,terminal,\n" + full
            + "old.WebHome,nested,\n" + BETWEEN + "new,short,\nold,after,\n"), "done", 263, 1, 0, 0);
        assertEquals(Map.of(full + "new", "terminal", "new", "short", "old", "nested", full + "old", "after"), names());
    }

    @Test
    void aKeyWritesTheVeryItemThatHasIt() {
        terminal("old", "name", "before", "code", "t").object(app.xclass(), "name", "second", "code", "u");
        assertStatus(importFile(ADA, app.load().path(), "@id,name,code\n" + full + "old.WebHome,nested,n\n" + BETWEEN
            + ",after,t\nother,last,u\n", "key", "code"), "done", 261, 2, 0, 0);
        assertEquals(Map.of("old", "nested", full + "old", "after", full + "old^1", "last"), names());
    }

    @Test
    void errorsTellNothingOfAPageThatMayNotBeViewed() {
        terminal("secret", "name", "kept", "wood", "Soft").deny("view", ADA);
        app.load();
        assertEquals(List.of("2 @id forbidden", "3 @id forbidden"),
            errors(importFile(ADA, app.path(), "@id,name\nsecret,a\n" + full + "secret,b\n")));
        // An ambiguous label passes where it is the item's very value, which would confirm a guess.
        assertEquals(List.of("2 wood ambiguous", "2 @id forbidden"),
            errors(importFile(ADA, app.path(), "@id,wood\nsecret,Soft\n")));
        assertEquals(List.of("2 @id forbidden"),
            errors(importFile(ADA, app.path(), "@id,name\nsecret,a\n", "skipInvalid", true)));
        assertEquals(Map.of("secret", "kept"), names());
    }

    @OnEachDatabase
    void anIdThatNoPageCanHaveFailsOnlyItsRow(Database database) {
        Host host = database.host();
        App other = host.app("Stock", Field.string("name")).load();
        String file = List.of("x".repeat(5_000), "\uD83C\uDF33".repeat(760), "a\\u0000", "a\\ud800", "it's %_ fine")
            .stream().map(id -> "{\"@id\": \"" + id + "\", \"name\": \"a\"}\n").collect(Collectors.joining());
        JsonNode status = importFile(host.superadmin(), other.path(), file, "skipInvalid", true);
        assertEquals("done", status.get("state").asText(), status::toString);
        assertEquals(List.of("1", "2", "3", "4"), status.get("errors").findValuesAsText("row"));
        assertEquals("a", items(host.superadmin(), other.path()).get("it's %_ fine").get("name").asText());
    }
}
