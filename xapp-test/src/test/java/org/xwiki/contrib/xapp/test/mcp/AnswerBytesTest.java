package org.xwiki.contrib.xapp.test.mcp;

import java.util.List;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Configured;
import org.xwiki.contrib.xapp.test.kit.Field;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The setting for the size of answers. */
@Isolated("It changes the wiki's settings")
class AnswerBytesTest {
    @Test
    void aSizeTooSmallToUseIsRaised() {
        try (Configured configured = Configured.with("xapp.mcp.answerBytes", 10)) {
            App app = configured.host().app("Small", Field.textArea("text"));
            IntStream.range(0, 10).forEach(n -> app.entry("e" + n, "text", "x".repeat(1_000)));
            JsonNode page = Mcp.of(configured.host().guest()).call("query_items", "app", app.load().id());
            assertEquals(List.of("e0", "e1"), Mcp.each(page.get("items"), "id"));
            assertTrue(page.has("next") && !page.has("cut") && page.toString().length() <= 5_000);
        }
    }
}
