package org.xwiki.contrib.xapp.test.query;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/**
 * Cursors that release 1.0 issued still lead to the same items. Each line of the file has a listing's options, as JSON
 * or in Groovy, the cursor that 1.0 gave after its first item, and the ids that 1.0 listed from there.
 */
class OldCursorsTest {
    /** A cursor is tied to its app's id, so this name is fixed. */
    private static final XClass TYPE = XClass.of("OldCursors.OldCursorsClass", Field.string("name"),
        Field.number("qty"), Field.number("rank", "integer"), Field.number("price", "double"),
        Field.number("weight", "float"), Field.bool("sold"), Field.date("due"), Field.string("blank"),
        Field.string("odd-name"), Field.textArea("notes"),
        Field.staticList("tags", "oak|elm|ash").multiple().relational());

    private static void load(Host host) {
        List<Page> pages = new ArrayList<>(List.of(Page.defining(TYPE)));
        for (int i = 1; i <= 4; i++) {
            pages.add(Page.at("OldCursors", "e" + i).title("Title " + i).object(TYPE, "name", "Café " + i, "qty", i,
                "rank", -i, "price", i + 0.5, "weight", i + 0.25, "sold", i > 1, "due", 1_767_225_600_000L + i * 1000,
                "odd-name", "x" + i, "notes", i + "語".repeat(300), "tags", List.of("oak", "elm")));
        }
        host.load(pages);
    }

    @OnEachDatabase
    void eachGoesOnWhereItDid(Database database) {
        Host host = database.host();
        load(host);
        List<JsonNode> listings = Kit.io(() -> {
            try (InputStream input = getClass().getResourceAsStream("/query/cursors-1.0.jsonl")) {
                return new String(input.readAllBytes(), StandardCharsets.UTF_8).lines().map(Kit::json).toList();
            }
        });
        for (JsonNode listing : listings) {
            List<String> ids = new ArrayList<>(follow(host, listing));
            if (host.isXWiki()) {
                // A cursor cut short names its row by the sandbox's id for it, so elsewhere that row is repeated.
                ids.remove(listing.path("cutAt").asText());
            }
            assertEquals(listing.get("ids"), Kit.json(ids), listing::toString);
        }
    }

    private static List<String> follow(Host host, JsonNode listing) {
        String cursor = listing.get("cursor").asText();
        if (listing.has("groovy")) {
            return List.of(host.guest().groovy(
                "print services.xapp.getApp('%s').getItems(%s + [after: '%s'])*.id.join(',')"
                    .formatted(TYPE.name(), listing.get("groovy").asText(), cursor)).split(","));
        }
        ObjectNode options = listing.get("options").deepCopy();
        return host.guest().post(Kit.path(TYPE.name(), "query"), options.put("after", cursor)).ids();
    }
}
