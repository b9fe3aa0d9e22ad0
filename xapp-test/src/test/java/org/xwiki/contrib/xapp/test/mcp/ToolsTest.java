package org.xwiki.contrib.xapp.test.mcp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What each tool does, and what it says of a wrong call. */
class ToolsTest {
    private final Desk desk = Desk.load();

    private final Mcp mcp = Mcp.of(desk.agent());

    private final String app = desk.id();

    @Test
    void toolsThatWriteAreMarkedAndEveryArgumentIsDescribed() {
        List<String> writing = new ArrayList<>();
        for (JsonNode tool : mcp.tools()) {
            if (!tool.at("/annotations/readOnlyHint").asBoolean()) {
                writing.add(tool.get("name").asText());
                assertTrue(tool.at("/annotations/destructiveHint").asBoolean());
            }
            tool.at("/inputSchema/properties").forEach(each -> assertTrue(each.has("type") && each.has("description")));
            // Some clients cut a longer one.
            assertTrue(tool.get("description").asText().length() <= 2_048);
        }
        assertEquals(List.of("store_item", "delete_item", "call_method"), writing);
    }

    @Test
    void theFiltersThatTheDescriptionShowsAreValid() {
        String space = Kit.unique("Shown");
        App shown = Host.shared().appIn(space, Field.staticList("status", "open|waiting"), Field.string("subject"),
            Field.number("hours", "double"), Field.bool("urgent"), Field.staticList("tags", "oak").multiple(),
            Field.of("owner", "Users"), Field.date("due"), Field.string("city"),
            Field.dbList("customer", App.classIn(space))).load();
        List<String> examples = mcp.tools().get(2).get("description").asText().lines()
            .filter(line -> line.startsWith("  ")).toList();
        assertEquals(7, examples.size());
        for (String example : examples) {
            assertEquals(0, mcp.call("query_items", "app", shown.id(), "query", example.replace("Tickets", space),
                "params", example.contains(":city") ? map("city", "Lyon") : null).get("items").size());
        }
    }

    @Test
    void anAppIsDescribedAsRestDescribesIt() {
        JsonNode apps = mcp.call("list_apps");
        while (!Mcp.each(apps.get("apps"), "id").contains(app)) {
            apps = mcp.call("list_apps", "offset", apps.required("nextOffset"));
        }
        JsonNode described = mcp.call("describe_app", "app", app);
        assertEquals(desk.agent().get(desk.tickets().path("schema")).json(), described.get("fields"));
        assertEquals(desk.agent().get(desk.tickets().path("methods")).json(), described.get("methods"));
        assertEquals(json("[{\"value\": \"closed\", \"label\": \"Done\"}]"),
            mcp.call("describe_app", "app", app, "field", "status", "text", "don").get("choices"));
        assertEquals(List.of(desk.customers().space() + ".acme.WebHome"),
            Mcp.each(mcp.call("describe_app", "app", app, "field", "customer").get("choices"), "value"));
        assertEquals("Number", mcp.call("describe_app", "app", app, "field", "hours").at("/field/type").asText());
    }

    @Test
    void readsTakeTheOptionsOfTheCallsAndTheCallersRights() {
        JsonNode first = mcp.call("query_items", "app", app, "order", "hours desc", "limit", 1, "total", true);
        assertEquals(List.of("b"), Mcp.each(first.get("items"), "id"));
        assertEquals(2, first.get("total").asInt());
        JsonNode last = mcp.call("query_items", "app", app, "order", "hours desc", "after", first.get("next"),
            "expand", List.of("customer"), "search", null);
        assertEquals("Acme", last.at("/items/0/expanded/customer/data/name").asText());
        assertFalse(last.has("next"));
        assertEquals(List.of("a"),
            Mcp.each(mcp.call("query_items", "app", app, "query", map("hours", map("lt", 3))).get("items"), "id"));
        assertEquals(json(map("rows", List.of(map("status", "open", "sum(hours)", 2)))), mcp.call("aggregate",
            "app", app, "groupBy", "status", "select", List.of("sum(hours)"), "offset", 1, "limit", 1));
        assertEquals(desk.agent().get(desk.tickets().item("a"), "labels", true).json(),
            mcp.call("get_item", "app", app, "id", "a", "labels", true));
        mcp.fails("not_found", "nothing", "get_item", "app", app, "id", "nothing");
        mcp.fails("forbidden", "may not view", "get_item", "app", app, "id", "secret");
    }

    @Test
    void anItemIsCreatedChangedAndDeleted() {
        JsonNode made = mcp.call("store_item", "app", app, "data", map("hours", 9_007_199_254_740_993L,
            "customer", map("item", "acme"), "subject", "Mouse"));
        String id = made.get("id").asText();
        assertEquals("created", made.get("outcome").asText());
        assertEquals("9007199254740993", made.at("/data/hours").toString());
        JsonNode changed = mcp.call("store_item", "app", app, "id", id, "add", map("hours", 2),
            "data", map("subject", null), "doc", map("title", "Mice"));
        assertEquals(List.of("updated", "9007199254740995", "", "Mice"),
            Stream.of("/outcome", "/data/hours", "/data/subject", "/doc/title").map(at -> changed.at(at).asText())
                .toList());
        mcp.fails("conflict", "", "store_item", "app", app, "id", id, "data", map("hours", 1), "was", map("hours", 0));
        assertEquals(json(map("deleted", id)), mcp.call("delete_item", "app", app, "id", id));
        mcp.fails("not_found", id, "delete_item", "app", app, "id", id);
        mcp.fails("not_found", id, "store_item", "app", app, "id", id, "existing", true, "data", map("hours", 1));
        mcp.fails("forbidden", "may not", "delete_item", "app", app, "id", "a");
        Mcp.of(Host.shared().guest()).fails("unauthenticated", "Sign in", "store_item", "app", app, "id", "g");
    }

    @Test
    void aMethodMayWrite() {
        assertEquals(json(map("result", "done")),
            mcp.call("call_method", "app", app, "method", "open", "arguments", map("n", 6)));
        assertEquals(6, desk.agent().get(desk.tickets().item("opened")).data().get("hours").asInt());
    }

    @Test
    void aWrongCallSaysHowToMendIt() {
        assertEquals("hours", mcp.fails("bad_request", "position 0", "query_items", "app", app, "query", "huors > 1")
            .get("suggestion").asText());
        mcp.fails("bad_request", "Those of query_items are: app, query", "query_items", "app", app, "filter", "x");
        assertTrue(mcp.fails("bad_request", "app is missing", "get_item", "id", "a").get("hint").asText()
            .contains("list_apps"));
        mcp.fails("bad_request", "id must be text, got 12", "get_item", "app", app, "id", 12);
        mcp.fails("bad_request", "limit must be a whole number", "query_items", "app", app, "limit", -1);
        mcp.fails("bad_request", "data must be an object", "store_item", "app", app, "data", List.of());
        mcp.fails("bad_request", "needs id", "store_item", "app", app, "existing", true);
        mcp.fails("bad_request", "The fields are: subject", "describe_app", "app", app, "field", "title");
        mcp.fails("not_found", "no app", "describe_app", "app", app + "X");
        mcp.fails("not_found", "did you mean \"hours\"", "call_method", "app", app, "method", "huors");
        assertTrue(mcp.fails("invalid", "", "store_item", "app", app, "data", map("status", "Done"))
            .at("/fields/status/message").asText().contains("open, closed"));
    }

    @Test
    void aLimitOfZeroGivesTheTotal() {
        assertEquals(json("{\"items\": [], \"total\": 2}"), mcp.call("query_items", "app", app, "limit", 0));
        assertFalse(mcp.call("query_items", "app", app).has("total"));
    }

    @Test
    void whatPicksChoicesIsRefusedWhereThereAreNone() {
        for (String argument : List.of("text", "limit", "offset")) {
            mcp.fails("bad_request", "need field", "describe_app", "app", app, argument, "1");
            mcp.fails("bad_request", "a list or a reference", "describe_app", "app", app, "field", "hours", argument,
                "1");
        }
    }

    @Test
    void anIdOrAPathTakenForAFieldIsToldWhatToUse() {
        for (String query : List.of("id = 'a'", "customer.id = 'acme'")) {
            assertHint("doc.reference", mcp.fails("bad_request", "id", "query_items", "app", app, "query", query));
        }
        assertTrue(mcp.tools().get(2).get("description").asText().contains("doc.reference in ("));
        JsonNode page = mcp.call("query_items", "app", app).at("/items/0/doc/reference");
        assertEquals(List.of("a"), Mcp.each(mcp.call("query_items", "app", app,
            "query", "doc.reference in ('" + page.asText() + "')").get("items"), "id"));
        List<String> path = List.of("customer.name");
        assertHint("expand", mcp.fails("bad_request", "Unknown", "query_items", "app", app, "properties", path));
        assertHint("expand",
            mcp.fails("bad_request", "Unknown", "get_item", "app", app, "id", "a", "properties", path));
    }

    @Test
    void aLabelAndARefusedDeleteGetHintsThatHelp() {
        Host host = Host.shared();
        String firms = Defined.create(host, "Firms", "'fields': {'name': {'type': 'String'}}").id();
        String orders = Defined.create(host, "Orders",
            "'fields': {'firm': {'type': 'Reference', 'app': '%s', 'onDelete': 'restrict'}}", firms).id();
        Mcp root = Mcp.of(host.superadmin());
        root.call("store_item", "app", firms, "id", "f", "doc", map("title", "Acme Ltd"));
        for (Object label : List.of("Acme Ltd", map("item", "Acme Ltd"))) {
            assertHint("describe_app with field",
                root.fails("invalid", "", "store_item", "app", orders, "data", map("firm", label)));
        }
        assertHint("describe_app with field",
            mcp.fails("invalid", "", "store_item", "app", app, "data", map("status", "Done")));
        root.call("store_item", "app", orders, "id", "o", "data", map("firm",
            root.call("describe_app", "app", orders, "field", "firm", "text", "Acme Ltd").at("/choices/0/value")));
        assertHint("Other items refer to it",
            Mcp.of(host.superadmin(), "apps", firms).fails("conflict", orders, "delete_item", "app", firms, "id", "f"));
        assertHint("get_item", mcp.fails("conflict", "", "store_item", "app", app, "id", "a", "data", map("hours", 1),
            "was", map("hours", 0)));
    }

    private static void assertHint(String part, JsonNode error) {
        assertTrue(error.get("hint").asText().contains(part), error::toString);
    }
}
