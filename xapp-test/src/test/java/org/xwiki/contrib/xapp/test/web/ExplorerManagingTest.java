package org.xwiki.contrib.xapp.test.web;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The explorer's violations, trash and index. */
@ExtendWith(Explorer.Leave.class)
class ExplorerManagingTest {
    private static final String ROWS = ".xapp-violations tbody th";

    private static final String DELETED = ".xapp-trash h3";

    private static final String DONE = ".xapp-note-done p";

    private static final String INDEX = ".xapp-index .xapp-state";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Parts", Field.string("name"));

    private void define(String field, Map<String, ?> keys) {
        admin.patch(app.path("definition"), Map.of("fields", Map.of(field, keys))).ok();
    }

    private void addAndDelete(User user, String id, String name) {
        user.put(app.item(id), Map.of("name", name)).expect(201);
        user.delete(app.item(id)).ok();
    }

    private List<String> ids() {
        return admin.get(app.path("items"), "order", "doc.reference").ids();
    }

    @Test
    void aViolationLeadsToItsFormAndGoesWhenMended() {
        IntStream.rangeClosed(10, 35).forEach(number -> app.entry("p" + number));
        app.load();
        Explorer explorer = new Explorer(admin).open(app, "tab=violations")
            .sees(".xapp-empty", "No item that you may view breaks the definition.");
        define("name", Map.of("required", true, "label", Explorer.MARKUP));
        explorer.browser.driver().navigate().refresh();
        explorer.sees(".xapp-total", "Violations: 26").click("Next").sees(ROWS, "p35")
            .sees(".xapp-violations td", Explorer.MARKUP, "A value is required").check("violations")
            .checkOnPhone("violations").find(ROWS + " a").sendKeys(Keys.ENTER);
        explorer.type("dialog [name=name]", "Bolt", Keys.ENTER).sees(".xapp-total", "Violations: 25").find(ROWS);
        assertEquals(25, explorer.sees(".xapp-pager").texts(ROWS).size());
    }

    @Test
    void aDoubleClickRestoresOneItemAndAKeyTheNext() {
        app.load();
        addAndDelete(admin, "bolt", Explorer.MARKUP);
        addAndDelete(admin, "nut", "Nut");
        Explorer explorer = new Explorer(admin).open(app, "tab=trash").sees(DELETED, "nut", "bolt").click("Values")
            .sees(".xapp-trash dd", Explorer.MARKUP).check("trash").checkOnPhone("trash");
        new Actions(explorer.browser.driver()).doubleClick(explorer.find("[name=restore]")).perform();
        explorer.sees(DONE, "Restored “nut”.").sees(DELETED, "bolt");
        assertEquals(List.of("nut"), ids());
        explorer.tabTo("restore").press(Keys.ENTER).sees(DONE, "Restored “bolt”.").sees(DELETED).click("Open it");
        assertEquals(Explorer.MARKUP, explorer.find("dialog [name=name]").getDomProperty("value"));
    }

    @Test
    void aTakenNameLeadsToTheItemThatHasIt() {
        app.load();
        addAndDelete(admin, "bolt", "Old");
        admin.put(app.item("bolt"), Map.of("name", "New")).expect(201);
        Explorer explorer = new Explorer(admin).open(app, "tab=trash").click("Restore")
            .check("trash-taken", 409).click("Open the item in its place");
        assertEquals("New", explorer.find("dialog [name=name]").getDomProperty("value"));
    }

    @Test
    void onlyAnAdministratorRestoresWhatBreaksTheDefinition() {
        User editor = host.user("Editor");
        app.load();
        define("name", Map.of("unique", true, "label", "Part"));
        addAndDelete(editor, "bolt", "M8");
        addAndDelete(admin, "nut", "M6");
        admin.put(app.item("screw"), Map.of("name", "M8")).expect(201);
        Explorer explorer = new Explorer(editor).open(app, "tab=trash").sees(DELETED, "bolt").click("Restore")
            .sees(".xapp-refusal .btn", "Restore all that was deleted with it");
        assertTrue(explorer.find(".xapp-refusal li").getText().matches("Part: .*screw.*"));
        new Explorer(admin).open(app, "tab=trash").click("Restore").checkOnPhone("trash-refused", 422)
            .click("Restore it anyway").sees(DELETED, "nut").click("Violations").sees(ROWS, "bolt", "screw");
    }

    @Test
    void whatACascadeTookComesBackTogether() {
        app.load();
        define("parent", Map.of("type", "Reference", "app", app.id(), "onDelete", "cascade"));
        admin.put(app.item("axle"), Map.of("name", "Axle")).expect(201);
        admin.put(app.item("wheel"), Kit.json("{\"parent\": {\"item\": \"axle\"}}")).expect(201);
        admin.delete(app.item("axle")).ok();
        Explorer explorer = new Explorer(admin).open(app, "tab=trash");
        explorer.find("[aria-label='Restore wheel']").click();
        explorer.click("Restore all that was deleted with it").sees(DONE, "Restored “wheel”.").sees(DELETED);
        assertEquals(List.of("axle", "wheel"), ids());
    }

    /** A real build of a few items is over before it can be seen. */
    @Test
    void aBuildIsFollowedToItsEnd() {
        Explorer explorer = new Explorer(admin).open(app.load(), "tab=trash");
        explorer.browser.run("""
            const real = fetch;
            window.index = {state: 'building', done: 40, total: 100};
            window.fetch = (url, init) => String(url).endsWith('/index') ? Response.json(index) : real(url, init);""");
        explorer.click("Speed").sees(".xapp-index .xapp-hint", "40 of 100 items").check("index-building");
        explorer.browser.run("window.index = {state: 'failed', done: 0, total: 0, cause: 'No table'}");
        explorer.sees(".xapp-index .xapp-note", "No table").sees("[name=build]", "Build it again");
    }

    @Test
    void anAdministratorCreatesAndDeletesTheIndex() {
        app.entry("bolt", "name", "M8");
        app.load();
        Explorer explorer = new Explorer(admin).open(app, "tab=speed").sees(INDEX, "This app has no index.");
        explorer.find("[name=build]").sendKeys(Keys.ENTER);
        explorer.sees(INDEX, "The index is ready.").check("index");
        assertEquals("ready", admin.get(app.path("index")).ok().json().get("state").asText());
        explorer.tabTo("drop").press(Keys.ENTER).checkOnPhone("index").click("Delete")
            .sees(INDEX, "This app has no index.");
        assertEquals("none", admin.get(app.path("index")).ok().json().get("state").asText());

        new Explorer(host.user("Editor")).open(app, "tab=speed").sees(".xapp-index button")
            .sees(".xapp-index .xapp-note", "Only the administrators of the wiki can see and change the index.");
    }
}
