package org.xwiki.contrib.xapp.test.web;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Editing an app's definition in the explorer. */
@ExtendWith(Explorer.Leave.class)
class ExplorerDefiningTest {
    private static final String DONE = ".xapp-note-done p";

    private static final String SAVED = "The definition is saved.";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Jobs", Field.string("subject"), Field.number("hours"));

    private Explorer open(String section) {
        return new Explorer(admin).open(app, "tab=schema&section=" + section);
    }

    private void define(String patch) {
        admin.patch(app.path("definition"), Kit.json(patch)).ok();
    }

    private JsonNode stored(String pointer) {
        return admin.get(app.path("definition")).ok().json().at(pointer);
    }

    private static String errorOf(String input) {
        return "[data-field=" + input + "] .xapp-field-error";
    }

    @Test
    void aListIsAddedByKeyboardAndItsChoicesAreChanged() {
        app.entry("a", "subject", "Oil");
        app.load();
        Explorer explorer = open("").checkOnPhone("schema");
        explorer.find("[data-section=add]").sendKeys(Keys.ENTER);
        explorer.find("[name=label]");
        explorer.press("État du job").tabTo("kind").press("List").tabTo("addChoice").press(Keys.ENTER)
            .press(Explorer.MARKUP, Keys.TAB, "open").tabTo("addChoice").press(Keys.ENTER).press("Done")
            .choose("[name=defaultKind]", "A fixed value").choose("[name=default]", "Done")
            .check("define-list").checkOnPhone("define-list").tabTo("save").press(Keys.ENTER).sees(DONE, SAVED)
            .sees(".xapp-schema code", "subject", "hours", "etatDuJob");
        JsonNode field = stored("/fields/etatDuJob");
        assertEquals(Kit.json(Map.of("open", Explorer.MARKUP, "Done", "Done")), field.get("labels"));
        assertEquals("État du job Done", field.get("label").asText() + " " + field.get("default").asText());

        admin.patch(app.item("a"), Map.of("etatDuJob", "open")).ok();
        explorer.find("[data-section='field:etatDuJob']").click();
        explorer.find("[name=removeChoice]").click();
        explorer.click("Add a choice").press("Done").click("Save")
            .sees(errorOf("values"), "Two choices have the key “Done”.")
            .type("li:last-child [name=choiceLabel]", "New").find("li:last-child [name=raise]").click();
        explorer.click("Save").sees(".xapp-broken strong", "Items with a choice that you removed: 1")
            .click("Save anyway").sees(DONE, SAVED);
        assertEquals("[\"New\",\"Done\"]", stored("/fields/etatDuJob/values").toString());
    }

    @Test
    void mistakesShowAtTheirPlaceAndBrokenItemsBeforeAnythingIsStored() {
        app.entry("long", "hours", 12).title(Explorer.MARKUP.replace("{{", "(("));
        app.entry("short", "hours", 2);
        app.entry("unknown", "subject", "Oil").title("Unknown");
        app.load();
        Explorer explorer = open("field:hours").type("[name=min]", "9").type("[name=max]", "8").click("Required")
            .click("Save").sees(errorOf("max"), "This is less than min").check("define-mistake", 422);
        assertEquals(explorer.find("[name=max]"), explorer.browser.driver().switchTo().activeElement());
        explorer.type("[name=min]", "1", Keys.ENTER)
            .sees(".xapp-broken strong", "Items with no value: 1", "Items above the highest value: 1")
            .sees(".xapp-broken li", "Unknown", Explorer.MARKUP.replace("{{", "(("))
            .check("define-breaks").checkOnPhone("define-breaks");
        assertTrue(explorer.find(".xapp-confirm").getText().startsWith("Violations after this change: 2. Now: 0."));
        assertFalse(stored("/fields/hours").has("max"));

        explorer.hold("PATCH");
        new Actions(explorer.browser.driver()).doubleClick(explorer.find(".xapp-confirm .btn-danger")).perform();
        explorer.browser.until(driver -> explorer.browser.run("return release()").asInt() > 0);
        assertEquals(1, explorer.sees(DONE, SAVED).browser.run("return release()").asInt());
        explorer.click("Violations: 2").sees(".xapp-violations tbody th", "long", "unknown");
        assertEquals("1 8", stored("/fields/hours/min") + " " + stored("/fields/hours/max"));
    }

    @Test
    void aReferenceAndADayAreAdded() {
        App customers = host.app("Customers", Field.string("name")).load();
        app.load();
        Explorer explorer = open("add").type("[name=label]", "Subject").choose("[name=kind]", "Item of an app")
            .click("Save").sees(errorOf("name"), "The app already has a field of this name.")
            .sees(errorOf("app"), "Choose the app whose items are offered.")
            .type("[name=name]", "a customer").choose("[name=app]", customers.id())
            .choose("[name=onDelete]", "Refuse the deletion").click("Save");
        assertTrue(explorer.find(errorOf("name")).getText().startsWith("A field's name is"));
        explorer.checkOnPhone("define-reference", 422).type("[name=name]", "customer", Keys.ENTER).sees(DONE, SAVED);
        assertEquals(List.of(customers.id(), "restrict"),
            List.of(stored("/fields/customer/app").asText(), stored("/fields/customer/onDelete").asText()));

        explorer.click("Add a field").type("[name=label]", "Due").choose("[name=kind]", "Date")
            .click("A day, with no time").choose("[name=defaultKind]", "A value of the moment")
            .type("[name=moment]", "@today + 7 days", Keys.ENTER).sees(DONE, SAVED);
        assertEquals("true {\"expr\":\"@today + 7 days\"}",
            stored("/fields/due/day") + " " + stored("/fields/due/default"));
    }

    @Test
    void aLastDayFindsTheLaterItems() {
        app.load();
        define("{\"fields\": {\"due\": {\"type\": \"Timestamp\", \"day\": true}}}");
        admin.put(app.item("last"), Map.of("due", "2026-03-03")).expect(201);
        admin.put(app.item("late"), Map.of("due", "2026-03-04", "doc.title", "Late")).expect(201);
        open("field:due").type("[name=max]", "03032026").click("Save").sees(".xapp-broken li", "Late")
            .click("Save anyway").sees(".xapp-note-done a", "Violations: 1");
        assertEquals(admin.get(app.item("last")).ok().data().get("due"), stored("/fields/due/max"));
    }

    @Test
    void aTypeChangesOnlyIfNoValueIsLost() {
        app.entry("a", "subject", "Oil", "hours", 2);
        app.load();
        define("{\"fields\": {\"hours\": {\"min\": 1, \"default\": 3}}}");
        Explorer explorer = open("field:subject").choose("[name=kind]", "Number").click("Save");
        assertTrue(explorer.find(errorOf("kind")).getText().contains("\"a\""));
        explorer.click("Cancel").click("Discard").find("[data-section='field:hours']").click();
        explorer.choose("[name=kind]", "Short text").click("Save").sees(DONE, SAVED);
        assertEquals("String String", stored("/fields/subject/type").asText() + " "
            + stored("/fields/hours/type").asText());
        assertFalse(stored("/fields/hours").has("min"));
    }

    @Test
    void aPatternOutlivesAChangeOfType() {
        app.load();
        define("{\"fields\": {\"subject\": {\"pattern\": \"/^[A-Z]/\"}}}");
        open("field:subject").choose("[name=kind]", "Long text").click("Save").sees(DONE, SAVED);
        assertEquals("Text /^[A-Z]/", stored("/fields/subject/type").asText() + " "
            + stored("/fields/subject/pattern").asText());
    }

    @Test
    void twoQuickClicksAddTwoChoices() {
        app.load();
        Explorer explorer = open("add").choose("[name=kind]", "List of choices");
        // The button moves down with the first click, so the second is sent to it.
        explorer.click("Add a choice").browser
            .run("document.querySelector('[name=addChoice]').dispatchEvent(new MouseEvent('click', {detail: 2}))");
        explorer.holds("[name=choiceLabel]", "", "").click("Cancel").click("Discard").find(".xapp-schema");
    }

    @Test
    void settingsAreChangedAndAFieldThatTheyNameIsRemovedAfterThem() {
        app.entry("a", "subject", "Oil", "hours", 2);
        app.load();
        Explorer explorer = open("settings").type("[name=title]", "Work").type("[name=itemId]", "J-{hour}")
            .click("Add fields that are unique together").press(Keys.SPACE, Keys.TAB, Keys.SPACE).click("Advanced")
            .click("Save");
        assertTrue(explorer.find(errorOf("itemId")).getText().contains("hour"));
        explorer.check("define-settings", 422).checkOnPhone("define-settings").type("[name=itemId]", Keys.ENTER)
            .sees(".xapp-rules li", "Unique together: subject, hours").sees("h2", "Work " + app.xclass().name());

        explorer.open(app, "tab=schema&section=field:hours").click("Remove the field").click("Remove");
        assertTrue(explorer.find("[role=alert]").getText().contains("Change “Unique together” in the settings"));
        explorer.click("Cancel").click("Settings of the app").click("Remove this set").click("Save").sees(DONE, SAVED)
            .open(app, "tab=schema&section=field:hours").click("Remove the field").click("Remove")
            .sees(".xapp-schema code", "subject");
        explorer.click("Add a field").type("[name=label]", "Hours").choose("[name=kind]", "Number").click("Save")
            .sees(DONE, SAVED);
        assertEquals(2, admin.get(app.item("a")).ok().data().get("hours").asInt());
    }

    @Test
    void neitherTypingNorSomeoneElsesChangeIsLostUnasked() {
        app.load();
        Explorer explorer = open("field:hours").type("[name=max]", "8").click("Trash")
            .sees(".xapp-confirm p", "Discard your changes?").press(Keys.ESCAPE);
        define("{\"fields\": {\"hours\": {\"max\": 10, \"label\": \"Time\"}}}");
        assertTrue(explorer.click("Save").find("[role=alert]").getText().contains("Someone else has changed"));
        assertEquals(10, stored("/fields/hours/max").asInt());
        explorer.click("Save").sees(DONE, SAVED);
        assertEquals("8 \"Time\"", stored("/fields/hours/max") + " " + stored("/fields/hours/label"));
    }

    @Test
    void whoeverMayNotEditTheClassSeesWhy() {
        User reader = host.user("Reader");
        app.rights().deny("edit", reader);
        app.load();
        Explorer explorer = new Explorer(reader).open(app, "tab=schema").click("Add a field").sees("form");
        assertTrue(explorer.find("[role=alert]").getText().contains("right to edit the page " + app.xclass().name()));
        explorer.check("define-forbidden", 403).click("Back to the fields").find(".xapp-schema");
        new Explorer(host.guest()).open(app, "tab=schema&section=settings").sees("[role=alert] a", "Sign in");
    }
}
