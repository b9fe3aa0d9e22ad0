package org.xwiki.contrib.xapp.test.web;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The explorer's offer to run the home page of an App Within Minutes app on xapp. */
@ExtendWith(Explorer.Leave.class)
class ExplorerHomePageTest {
    private static final String STATE = ".xapp-home .xapp-state";

    private static final String ON = "The table runs on xapp.";

    private static final String OFF = "The table does not run on xapp.";

    private final Host host = Host.shared();

    private final User root = host.superadmin();

    private final App app = host.app("Films", Field.string("name"));

    private final String script = HomeScriptTest.generated(app.xclass().name());

    private final Page home = Page.at(app.space(), "WebHome");

    private final String homePath = Kit.path("@pages", "items", home.reference());

    private void load(String content, User author) {
        app.entry("a", "name", "Stalker");
        app.add(home.title("Films").content(content).author(author)
            .object(XClass.LIVE_TABLE, "class", app.xclass().name(), "columns", "name _actions"));
        app.load();
    }

    /** A sandbox shows no pages, and so makes no offer until it is told that it does. */
    private Explorer offer(User user) {
        Explorer explorer = new Explorer(user).open(app, "tab=trash");
        if (!host.isXWiki()) {
            explorer.click("Speed").sees(".xapp-card h3", "Index").click("Trash");
            explorer.browser.run("document.getElementById('xapp-explorer').dataset.wikiPages = true");
        }
        return explorer.click("Speed");
    }

    private void assertHome(String content, String version) {
        JsonNode doc = root.get(homePath).ok().json().get("doc");
        assertEquals(List.of(content, version, "Films"),
            List.of(doc.get("content").asText(), doc.get("version").asText(), doc.get("title").asText()));
    }

    @Test
    void theOptionIsSetOnceAndTakenBack() {
        load(script, root);
        Explorer explorer = offer(root).sees(STATE, OFF).check("home-offer").checkOnPhone("home-offer");
        new Actions(explorer.browser.driver()).doubleClick(explorer.find("[name=switch]")).perform();
        explorer.sees(STATE, ON);
        assertHome(HomeScriptTest.switched(script), "2.1");
        explorer.press(Keys.ENTER).sees(STATE, OFF);
        assertHome(script, "3.1");
    }

    @Test
    void anEditInTheMeantimeIsKept() {
        load(script, root);
        Explorer explorer = offer(root).sees(STATE, OFF);
        root.patch(homePath, Map.of("content", "Welcome\n\n" + script)).ok();
        assertTrue(explorer.click("Run it on xapp").find("[role=alert]").getText().startsWith("Someone else"));
        assertHome("Welcome\n\n" + script, "2.1");
        explorer.click("Run it on xapp").sees(STATE, ON).check("home-switched", 409);
        assertHome("Welcome\n\n" + HomeScriptTest.switched(script), "3.1");
    }

    @Test
    void anEditorWhoWouldStopTheScriptIsToldWhy() {
        load(script, root);
        Explorer explorer = offer(host.user("Editor")).click("Run it on xapp").sees(STATE, OFF);
        assertTrue(explorer.find("[role=alert]").getText().contains("would lose rights"));
        explorer.check("home-refused", 403);
        assertHome(script, "1.1");
    }

    @Test
    void anotherShapeGetsTheLineToAddByHand() {
        load(script.replace("'tagCloud': true", "'extraParams': '&name=S'"), root);
        offer(root).sees(".xapp-line", HomeScriptTest.OPTION + ",").sees("[name=switch]").checkOnPhone("home-by-hand");
    }

    @Test
    void keepRightsRefusesOnlyAStoreThatLowersThem() {
        User admin = host.user("Admin", Group.ADMINS);
        User editor = host.user("Editor");
        load(script, admin);
        editor.patch(homePath, keepingRights("a")).error(403, "forbidden", "would lose rights", editor.name());
        root.patch(homePath, keepingRights("b")).ok();
        admin.patch(homePath, keepingRights("c")).ok();
        editor.patch(homePath, Map.of("content", "d")).ok();
        editor.patch(homePath, keepingRights("e")).ok();
        assertHome("e", "5.1");
    }

    private static Map<String, Object> keepingRights(String content) {
        return Map.of("data", Map.of("content", content), "keepRights", true);
    }

    @Test
    void theSwitchedPageShowsItsRowsFromXappAndGainsNoRight() {
        Needs.xwiki();
        User author = host.user("Author");
        app.rights().allow("script", author);
        load(script + "\n\n{{groovy}}print 'ran' + 6 * 7{{/groovy}}", author);
        Explorer explorer = offer(root).click("Run it on xapp").sees(STATE, ON).click("Open the home page");
        explorer.browser.until(driver -> driver.findElements(By.id("films-display")).stream()
            .anyMatch(table -> table.getText().contains("Stalker")));
        assertTrue(explorer.browser.run("return performance.getEntriesByType('resource')"
            + ".some(({name}) => name.includes('/XApp/LiveTableResults'))").asBoolean());
        assertFalse(explorer.browser.driver().getPageSource().contains("ran42"));
    }
}
