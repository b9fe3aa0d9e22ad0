package org.xwiki.contrib.xapp.test.mcp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Configured;
import org.xwiki.contrib.xapp.test.kit.Field;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Choices and rows can be followed as far as the wiki's limits, and there the answer says what to do. */
@Isolated("It changes the wiki's settings")
class PagingTest {
    @Test
    void noListEndsSilentlyOrInAnError() {
        try (Configured configured = Configured.with("xapp.limit.pageSize", 60, "xapp.limit.groups", 60)) {
            App targets = configured.host().app("Targets", Field.number("n"));
            IntStream.range(100, 165).forEach(n -> targets.entry("key" + n, "n", n));
            App app = configured.host().app("Choosing", Field.dbList("target", targets.load().xclass().name()),
                Field.staticList("fixed", IntStream.range(100, 165).mapToObj(n -> "key" + n)
                    .collect(Collectors.joining("|")))).load();
            Mcp mcp = Mcp.of(configured.host().superadmin());
            assertEquals(List.of(50, 10), sizes(mcp, app, "target", null));
            assertEquals(List.of(60), sizes(mcp, app, "fixed", null));
            for (String field : List.of("target", "fixed")) {
                assertEquals(List.of(25, 25, 10), sizes(mcp, app, field, 25));
                assertEquals(List.of(60), sizes(mcp, app, field, 5_000));
                assertNarrows("text", mcp.call("describe_app", "app", app.id(), "field", field, "offset", 60));
                JsonNode few = mcp.call("describe_app", "app", app.id(), "field", field, "text", "key16", "limit", 5);
                assertEquals(5, few.get("choices").size());
                assertFalse(few.has("note") || few.has("nextOffset"));
            }
            JsonNode rows = mcp.call("aggregate", "app", targets.id(), "groupBy", "n", "limit", 60, "offset", 58);
            assertEquals(List.of("158", "159"), Mcp.each(rows.get("rows"), "n"));
            assertNarrows("query", rows);
        }
    }

    /** Of each page, following {@code nextOffset} to the limit. */
    private static List<Integer> sizes(Mcp mcp, App app, String field, Integer limit) {
        List<Integer> sizes = new ArrayList<>();
        List<String> keys = new ArrayList<>();
        JsonNode page = null;
        while (page == null || page.has("nextOffset")) {
            page = mcp.call("describe_app", "app", app.id(), "field", field, "limit", limit,
                "offset", page == null ? null : page.get("nextOffset"));
            assertTrue(page.has("note"));
            sizes.add(page.get("choices").size());
            keys.addAll(Mcp.each(page.get("choices"), "value"));
        }
        assertEquals(keys.size(), Set.copyOf(keys).size());
        assertNarrows("text", page);
        return sizes;
    }

    private static void assertNarrows(String argument, JsonNode page) {
        assertTrue(page.path("note").asText().contains("Narrow them with " + argument), page::toString);
    }
}
