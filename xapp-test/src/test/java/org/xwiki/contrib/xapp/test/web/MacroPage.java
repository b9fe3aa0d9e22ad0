package org.xwiki.contrib.xapp.test.web;

import java.util.ArrayList;
import java.util.List;

import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.TimeoutException;
import org.openqa.selenium.WebElement;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** A wiki page with macros, as one reader sees it. */
final class MacroPage {
    static final String VALUE = ".xapp-value-macro";

    static final String ERROR = ".xapp-macro-error";

    static final String GROUPS = ".xapp-figures tbody th";

    static final String FIGURES = ".xapp-figures td";

    private static final String ROOT = "#xwikicontent";

    final Browser browser;

    MacroPage(User reader, Page page) {
        browser = Browser.as(reader).open(page.reference());
    }

    static String column(int number) {
        return ".liveData tbody td.cell:nth-of-type(" + number + ")";
    }

    WebElement find(String selector) {
        return browser.until(driver -> driver.findElement(By.cssSelector(ROOT + " " + selector)));
    }

    /** The texts of elements, also of those that are folded away. */
    List<String> texts(String selector) {
        List<String> texts = new ArrayList<>();
        browser.run("return [...document.querySelectorAll(args[0])].map(each => each.textContent.trim())",
            ROOT + " " + selector).forEach(text -> texts.add(text.asText()));
        return texts;
    }

    /** Waits for exactly these texts. */
    MacroPage sees(String selector, String... expected) {
        try {
            browser.until(driver -> texts(selector).equals(List.of(expected)));
        } catch (TimeoutException e) {
            assertEquals(List.of(expected), texts(selector),
                selector + " in " + browser.screenshot("failure") + browser.consoleErrors());
        }
        return this;
    }

    /** Presses the table's button by keyboard, and gives the lines of the file that the browser would save. */
    List<String> exportCsv() {
        browser.run("window.saved = null; URL.createObjectURL = blob => { window.saved = blob; return '#'; };"
            + "HTMLAnchorElement.prototype.click = () => {};");
        find(".xapp-macro-export button:last-child").sendKeys(Keys.ENTER);
        browser.until(driver -> browser.run("return !!window.saved").asBoolean() || !texts(ERROR).isEmpty());
        assertEquals(List.of(), texts(ERROR));
        assertTrue(find(".xapp-macro-export [role=status]").getText().matches("Saved as Desk.*\\.csv"));
        return browser.run("return saved.text()").asText().lines().toList();
    }

    /** Runs axe-core, checks that no text became markup and that nothing sticks out, and saves a picture. */
    MacroPage check(String screen) {
        browser.until(driver -> texts("[aria-busy=true]").isEmpty());
        browser.screenshot("xwiki-" + screen);
        assertEquals(List.of(), texts(":is(img[src=x], b, .infomessage, .xwikirenderingerror)"));
        if (browser.run("return !window.axe").asBoolean()) {
            browser.inject("/axe.min.js");
        }
        assertEquals("[]", browser.run("""
            const {violations} = await axe.run(args[0], {resultTypes: ['violations'], preload: false});
            return violations.filter(({impact}) => impact === 'serious' || impact === 'critical')
              .flatMap(({id, nodes}) => nodes.map(node => [id, node.html, node.failureSummary]));""", ROOT).toString());
        assertTrue(browser.run("const {scrollWidth, clientWidth} = document.documentElement;"
            + "return scrollWidth <= clientWidth").asBoolean(), "The page scrolls sideways");
        return this;
    }
}
