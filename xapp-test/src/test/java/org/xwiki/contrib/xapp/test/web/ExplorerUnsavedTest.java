package org.xwiki.contrib.xapp.test.web;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** What was typed in an item's form is stored, or given up on purpose. */
@ExtendWith(Explorer.Leave.class)
class ExplorerUnsavedTest {
    private static final String DISCARD = "Discard your changes?";

    private final User admin = Host.shared().superadmin();

    private final App app = Workshop.create(Host.shared()).load();

    private final Explorer explorer = new Explorer(admin);

    @Test
    void escapeNeverDiscards() {
        explorer.open(app, "").click("bench").type("[name=name]", "Mine");
        for (int turn = 0; turn < 4; turn++) {
            explorer.press(Keys.ESCAPE).sees(".xapp-confirm p", DISCARD).sees("dialog :focus", "Cancel")
                .press(Keys.ESCAPE).sees(".xapp-confirm p");
        }
        explorer.click("Save").sees("dialog");
        assertEquals("Mine", stored("name"));
    }

    @Test
    void textThatIsNotYetAValueCountsAsAChange() {
        explorer.open(app, "").click("bench").type("[name=helpers]", "no such").click("Close")
            .sees(".xapp-confirm p", DISCARD).click("Discard").sees("dialog");
        explorer.click("bench").find("[name=due]").sendKeys("0303");
        explorer.click("Close").sees(".xapp-confirm p", DISCARD).click("Discard").sees("dialog");
    }

    @Test
    void nothingCanBeTypedDuringASave() {
        explorer.open(app, "item=bench").hold("PATCH").type("[name=name]", "Mine", Keys.ENTER).find("[aria-busy=true]");
        new Actions(explorer.browser.driver()).sendKeys(" more").perform();
        assertEquals("Mine", explorer.find("[name=name]").getDomProperty("value"));
        assertFalse(explorer.find("[name=qty]").isEnabled());
        explorer.release().sees("dialog");
        assertEquals("Mine", stored("name"));
    }

    @Test
    void aRevertSaysWhatItDiscardsAndIsSeenToItsEnd() {
        admin.patch(app.item("bench"), Kit.map("qty", 50)).ok();
        explorer.open(app, "query=qty>10&order=qty&item=bench").type("[name=name]", "Mine").click("History")
            .click("Revert to 1.1")
            .sees(".xapp-confirm p", "Discard your changes, and store the values of version 1.1 as a new version?")
            .hold("/revert").find(".xapp-confirm .btn-danger").click();
        explorer.find("dialog .xapp-tabs button").click();
        explorer.release().sees("dialog").seesRows("stool");
    }

    @Test
    void theSameChangeBySomeoneElseIsNoConflict() {
        explorer.open(app, "item=bench").type("[name=name]", "Ours").type("[name=qty]", "5");
        admin.patch(app.item("bench"), Kit.map("name", "Ours")).ok();
        explorer.click("Save").sees("dialog");
        assertEquals("5", stored("qty"));
    }

    @Test
    void aConflictNamesTheVersionThatItIsWith() {
        explorer.open(app, "item=bench").type("[name=name]", "Mine");
        admin.patch(app.item("bench"), Kit.map("name", "Theirs")).ok();
        explorer.click("Save").sees(".xapp-theirs span", "Theirs");
        assertTrue(explorer.find(".xapp-dialog-head p").getText().startsWith("Version 2.1 by superadmin"));
        explorer.click("Close").click("Discard").sees("dialog");
    }

    private String stored(String field) {
        return admin.get(app.item("bench")).ok().data().get(field).asText();
    }
}
