package org.xwiki.contrib.xapp.test.web;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;

/** The explorer on apps that have a definition, and its picker among configuration classes. */
@ExtendWith(Explorer.Leave.class)
class ExplorerDefinitionsTest {
    private static final String DUE = "td.xapp-Timestamp:not(:last-child)";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final Explorer explorer = new Explorer(admin);

    private String createApp() {
        String id = Kit.unique("Jobs");
        admin.post("/", Kit.json("""
            {"id": "%s", "itemId": "J-{number}", "unique": [["subject", "due"]], "fields": {
              "number": {"type": "Number", "sequence": true},
              "subject": {"type": "String", "required": true, "unique": "ignoreCase"},
              "hours": {"type": "Number", "min": 0, "max": 8},
              "agent": {"type": "String", "required": true, "default": {"expr": "@me"}},
              "due": {"type": "Timestamp", "day": true, "default": {"expr": "@today"}}}}""".formatted(id))).expect(201);
        return id;
    }

    @Test
    void theFormLeavesNumbersAndDefaultsOfTheMomentToTheServer() {
        String app = createApp();
        explorer.open("app=" + app).click("New item").sees("label:has(.xapp-required)", "subject required")
            .sees("[data-field=agent] .xapp-hint", "Left empty, it is set to @me.");
        assertEquals("", explorer.find("[name=agent]").getDomProperty("value"));
        explorer.click("Save").sees("[data-field=subject] .xapp-field-error", "A value is required")
            .check("defined-form", 422);
        explorer.type("[name=subject]", "Oil the lathe").click("Save").seesRows("J-1");
        JsonNode stored = admin.get(path(app, "items", "J-1")).ok().data();
        assertEquals("XWiki.superadmin", stored.get("agent").asText());
        assertTrue(stored.get("due").isNumber());

        explorer.click("J-1");
        assertEquals("1", explorer.find("[name=number][readonly]").getDomProperty("value"));
        explorer.type("[name=hours]", "2").click("Save").sees("dialog");
        assertEquals(2, admin.get(path(app, "items", "J-1")).ok().data().get("hours").asInt());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Pacific/Honolulu", "Asia/Tokyo"})
    void theBrowsersZoneMovesNoDay(String zone) {
        String app = createApp();
        admin.post(path(app, "items"), Map.of("subject", "A", "due", "2026-03-10")).expect(201);
        try {
            setZone(zone);
            explorer.open("app=" + app).sees(DUE, "Mar 10, 2026").click("J-1");
            assertEquals("2026-03-10", explorer.find("[name=due]").getDomProperty("value"));
            explorer.browser.run("""
                Object.assign(document.querySelector('[name=due]'), {value: '2026-04-01'})
                  .dispatchEvent(new Event('input'));""");
            explorer.click("Save").sees(DUE, "Apr 1, 2026");
        } finally {
            setZone("");
        }
        assertEquals(List.of("J-1"), admin.get(path(app, "items"), "query", "due = '2026-04-01'").ids());
    }

    private void setZone(String zone) {
        explorer.browser.driver().executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", zone));
    }

    @Test
    void theSchemaShowsTheConstraints() {
        explorer.open("tab=schema&app=" + createApp())
            .sees(".xapp-rules li", "Unique together: subject, due", "Id of a new item: J-{number}")
            .check("defined-schema");
        String details = explorer.find(".xapp-schema").getText();
        List.of("numbered in sequence", "required · unique, ignoring case", "from 0 · up to 8", "default: @me",
            "a calendar day · default: @today").forEach(part -> assertTrue(details.contains(part), details));
    }

    @Test
    void thePickerHidesTechnicalClassesWhereverTheyAre() {
        XClass own = XClass.of("XWiki." + Kit.unique("Recipe") + "Class", Field.string("name"));
        XClass settings = XClass.of(Kit.unique("Widget") + ".SettingsClass", Field.string("name"));
        host.load(Page.defining(own), Page.defining(settings).hidden());
        List<String> listed = explorer.open("").check("picker").texts(".xapp-apps small");
        assertTrue(listed.contains(own.name()), listed::toString);
        assertFalse(listed.contains(settings.name()) || listed.contains("XWiki.XWikiUsers"), listed::toString);
        assertTrue(explorer.click("Show technical classes").texts(".xapp-apps small").contains(settings.name()));
    }
}
