package org.xwiki.contrib.xapp.test.sandbox;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;

/** Pages exported from public applications, on both hosts. */
class RealAppsTest {
    private static User admin;

    @BeforeAll
    static void load() {
        Host.shared().load(Needs.sharedApps());
        admin = Host.shared().superadmin();
    }

    @ParameterizedTest
    @CsvSource({"Help.Applications.Movies,2", "Help.Applications.Contributors,2", "TourCode.StepClass,8",
        "CurrikiCode.DisciplineClass,209", "CurrikiCode.EducationalLevelClass,86",
        "CurrikiCode.InstructionalComponentClass,45", "CurrikiCode.EducationSystemClass,4",
        "XWiki.Relations.IsRelatedToClass,18", "TaskManager.StatusClass,3", "TaskManager.SeverityClass,3",
        "Meeting,0", "Ideas,0"})
    void everyEntryIsListedWithTypedValuesAndItsIdReadsItBack(String app, int count) {
        JsonNode schema = admin.get(path(app, "schema")).ok().json();
        Response list = admin.get(path(app, "items"), "limit", 1000, "total", true).ok();
        assertEquals(String.valueOf(count), list.header("X-Total-Count"));
        assertEquals(count, Set.copyOf(list.ids()).size());
        for (JsonNode row : list.json()) {
            row.get("data").properties().forEach(field -> assertTrue(
                fits(schema.get(field.getKey()), field.getValue()), () -> field + " in " + row));
            JsonNode item = admin.get(path(app, "items", row.get("id").asText()), "existing", true).ok().json();
            ((ObjectNode) item.get("doc")).remove("content");
            assertEquals(row, item);
        }
    }

    @Test
    void valuesAreThoseOfTheFiles() {
        JsonNode film = admin.get(path("Help.Applications.Movies", "items", "Modern Times")).data();
        assertEquals(json("true"), film.get("boolean1"));
        assertEquals(json("87"), film.get("number1"));
        assertEquals("comedy", film.at("/staticList1/0").asText());
        assertFalse(film.has("user1"));

        // The file gives midnight in the host's own zone, which is within 14 hours of UTC.
        long born = admin.get(path("Help.Applications.Contributors", "items", "Charlie Chaplin")).data().get("date1")
            .asLong();
        assertEquals(Instant.parse("1889-04-16T00:00:00Z").toEpochMilli(), born, Duration.ofHours(14).toMillis());

        JsonNode level = admin.get(path("CurrikiCode.EducationalLevelClass", "items", "@AssetMetadata.USElementary9"))
            .data();
        assertEquals(json("\"14\""), level.get("pivot"));
        assertEquals(json("\"\""), level.get("id"));
    }

    private static boolean fits(JsonNode field, JsonNode value) {
        return switch (field.get("type").asText()) {
            case "Number", "Timestamp" -> value.isNumber() || value.isNull();
            case "Boolean" -> value.isBoolean() || value.isNull();
            default -> field.path("multiple").asBoolean() ? value.isArray() : value.isTextual();
        };
    }
}
