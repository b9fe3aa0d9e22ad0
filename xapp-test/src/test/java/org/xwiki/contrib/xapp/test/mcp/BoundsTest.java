package org.xwiki.contrib.xapp.test.mcp;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** No answer passes its size, and following what it says gets all the rest. */
class BoundsTest {
    private static final int MOST = 50_000;

    /** Characters of one to four bytes, and one that JSON escapes. */
    private static final String LONG = IntStream.range(0, 6_000).mapToObj(n -> n + "é€😀\"")
        .collect(Collectors.joining());

    private final Mcp mcp = Mcp.of(Host.shared().superadmin());

    private final App app = Host.shared().app("Long", Field.number("n"), Field.textArea("text"), Field.string("key"));

    private JsonNode call(String tool, Object... arguments) {
        JsonNode answer = mcp.call(tool, arguments);
        assertTrue(answer.toString().getBytes(StandardCharsets.UTF_8).length <= MOST);
        return answer;
    }

    @Test
    void aPageGetsShorterAndItsCursorSkipsNothing() {
        IntStream.range(0, 30).forEach(n -> app.entry("e" + n, "n", n, "text", n == 11 ? LONG : "é".repeat(2_000)));
        app.load();
        List<Integer> seen = new ArrayList<>();
        JsonNode next = null;
        do {
            JsonNode page = call("query_items", "app", app.id(), "order", "n", "total", true, "after", next);
            assertEquals(30, page.get("total").asInt());
            for (JsonNode item : page.get("items")) {
                seen.add(item.at("/data/n").asInt());
                assertEquals(seen.size() == 12, page.has("cut"));
            }
            next = page.get("next");
            assertTrue(next == null || page.has("note"));
        } while (next != null);
        assertEquals(IntStream.range(0, 30).boxed().toList(), seen);
        JsonNode brief = call("query_items", "app", app.id(), "properties", List.of("n"));
        assertEquals(30, brief.get("items").size());
        assertFalse(brief.has("note"));
    }

    @Test
    void aLongTextIsReadInPartsAndNeverStoredCut() {
        JsonNode stored = call("store_item", "app", app.load().id(), "id", "a", "data", map("text", LONG, "n", 5));
        assertEquals("created", stored.get("outcome").asText());
        assertEquals(5, stored.at("/data/n").asInt());
        assertEquals("/data/text", stored.at("/cut/0/path").asText());
        assertEquals(LONG.codePointCount(0, LONG.length()), stored.at("/cut/0/length").asInt());
        mcp.fails("bad_request", "lose its rest", "store_item", "app", app.id(), "id", "a", "data", stored.get("data"));

        StringBuilder text = new StringBuilder();
        for (JsonNode part = stored; part != null;) {
            text.append(part.at("/data/text").asText().replace("[… cut by xapp]", ""));
            part = !part.has("cut") ? null : call("get_item", "app", app.id(), "id", "a", "properties", List.of("text"),
                "skip", part.at("/cut/0/nextSkip"));
        }
        assertEquals(LONG, text.toString());
    }

    @Test
    void theRowsOfAnAggregateComeInPages() {
        List<String> keys = IntStream.range(100, 190).mapToObj(n -> n + "€".repeat(240)).toList();
        keys.forEach(key -> app.entry(key.substring(0, 3), "key", key));
        JsonNode first = call("aggregate", "app", app.load().id(), "groupBy", "key");
        JsonNode second = call("aggregate", "app", app.id(), "groupBy", "key", "offset", first.required("nextOffset"));
        assertEquals(keys,
            Stream.of(first, second).flatMap(page -> Mcp.each(page.get("rows"), "key").stream()).toList());
        assertFalse(second.has("nextOffset"));
    }

    @Test
    void aMethodsResultIsCutWhateverItsShape() {
        Desk.declare(app, "list", "read", "(1..30000).toList()");
        Desk.declare(app, "keys", "read", "(1..30000).collectEntries { ['k' + it, it] }");
        Desk.declare(app, "wide", "read", "[('k' * 60000): 1]");
        JsonNode list = call("call_method", "app", app.load().id(), "method", "list");
        assertEquals(30_000, list.at("/cut/0/length").asInt());
        assertEquals(list.at("/cut/0/nextSkip").asInt(), list.get("result").size());
        assertEquals(1, call("call_method", "app", app.id(), "method", "keys").at("/result/k1").asInt());
        assertTrue(call("call_method", "app", app.id(), "method", "wide").get("note").asText()
            .contains("xapp.mcp.answerBytes"));
    }

    @Test
    void soIsAnError() {
        Map<String, Object> unknown = map();
        IntStream.range(0, 3_000).forEach(n -> unknown.put("field" + n, n));
        JsonNode error = mcp.fails("invalid", "", "store_item", "app", app.load().id(), "data", unknown);
        assertTrue(error.toString().length() <= MOST);
        assertEquals("unknown", error.at("/fields/field0/code").asText());
    }
}
