package org.xwiki.contrib.xapp.test.methods;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertHas;
import static org.xwiki.contrib.xapp.test.methods.Declared.reference;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** The page of a method shows it, edits it and says what is wrong with it. */
class MethodSheetTest {
    private static final String TEXT = "</textarea></pre><b id=\"leak\">{{/html}}{{info}}x{{/info}} $doc &amp;";

    @Test
    void theSheetShowsErrorsAndTextAsTextAndSavesAnEdit() {
        Needs.xwiki();
        Host host = Host.shared();
        App app = host.app("Sheet", Field.string("name"));
        String code = "\n## " + TEXT + "\n\n  #if (";
        velocity(app, "faulty", code.replace("\n", "\r\n")).with("description", TEXT).add();
        velocity(app, TEXT, "").addAs("misnamed");
        app.load();

        Browser browser = Browser.as(host.superadmin()).open(reference(app, "misnamed"));
        assertHas(text(browser, ".xapp-method .errormessage"), "this cannot run", "{{info}}");
        assertEquals(List.of(), browser.driver().findElements(By.cssSelector("#leak, .xapp-method .infomessage")));
        browser.open(reference(app, "faulty")).screenshot("method-view");
        assertHas(text(browser, ".xapp-method"), "does not compile", TEXT, "Reads");

        browser.driver().get(host.url() + "/bin/edit" + Page.of(reference(app, "faulty")).path());
        browser.screenshot("method-edit");
        WebElement input = browser.driver().findElement(By.id("XApp.MethodClass_0_code"));
        assertEquals(code, input.getDomProperty("value"));
        input.clear();
        input.sendKeys("#set ($result = 7)");
        browser.driver().findElement(By.name("action_save")).click();
        browser.until(driver -> driver.getCurrentUrl().contains("/view/"));

        assertEquals("7", host.guest().get(app.path("methods", "faulty")).ok().text());
        assertEquals(List.of(), browser.driver().findElements(By.cssSelector(".xapp-method .errormessage")));
        assertEquals(TEXT, host.guest().get(app.path("methods")).json().at("/0/description").asText());
        Browser reader = Browser.as(host.guest()).open(reference(app, "misnamed"));
        assertFalse(text(reader, ".xapp-method").contains("cannot run"));
    }

    private static String text(Browser browser, String selector) {
        return browser.driver().findElement(By.cssSelector(selector)).getText();
    }
}
