package org.xwiki.contrib.xapp.test.xwiki;

import java.util.List;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.ExpectedConditions;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.encode;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** An app from createApp, used in a browser as one from App Within Minutes would be. */
class CreatedAppTest extends OnXWiki {
    private final Defined firms =
        Defined.create(host, "Firms", "'fields': {'name': {'type': 'String'}}, 'itemTitle': '{name}'");

    private final Defined app = Defined.create(host, "Desk", """
        'title': 'Help & $desk', 'fields': {'number': {'type': 'Number', 'label': 'Number', 'sequence': true},
        'subject': {'type': 'String', 'label': '**Subject** <b>{{', 'hint': 'One line', 'required': true},
        'serial': {'type': 'String', 'label': 'Serial', 'unique': true},
        'status': {'type': 'Enum', 'values': ['open', 'shut'], 'labels': {'open': 'Open'}, 'default': 'open'},
        'firm': {'type': 'Reference', 'label': 'Firm', 'app': '%s', 'onDelete': 'restrict'},
        'due': {'type': 'Timestamp', 'day': true}, 'owner': {'type': 'Reference', 'xwikiType': 'Users'},
        'urgent': {'type': 'Boolean', 'default': false}}, 'itemTitle': 'T-{number} {subject}'""", firms);

    private Browser browser;

    @BeforeEach
    void addAnEntry() {
        firms.put(root, "mill", "{'name': 'Alder Mill'}").ok();
        app.put(root, "first", "{'subject': 'Lamp', 'serial': 'S1', 'firm': '%s'}", firms.page("mill")).ok();
    }

    private WebElement shown(String selector) {
        return browser.until(ExpectedConditions.visibilityOfElementLocated(By.cssSelector(selector)));
    }

    private void awaitText(String selector, String text) {
        browser.until(ExpectedConditions.textToBePresentInElementLocated(By.cssSelector(selector), text));
    }

    private WebElement input(String field) {
        return shown("[name='" + app.className() + "_0_" + field + "']");
    }

    private void addEntry(String name, String expectedTitle) {
        browser.open(app.id() + ".WebHome");
        awaitText(".xwiki-livetable-display-body", "T-1 Lamp");
        browser.screenshot("created-home");
        shown("#actionBox a.add").click();
        shown("#entryNamePopup input[type=text]").sendKeys(name);
        shown("#entryNamePopup input[type=image]").click();

        input("serial").sendKeys("S1");
        shown("[name=action_save]").click();
        awaitText(".xnotification-error", "subject: A value is required; serial: The item \"first\" already has");
        browser.screenshot("created-form");
        assertEquals("S1", input("serial").getDomProperty("value"));

        input("subject").sendKeys("<i>Printer");
        input("serial").sendKeys(name);
        shown("[name=action_save]").click();
        browser.until(ExpectedConditions.urlContains("/view/"));
        awaitText("#document-title", expectedTitle);
    }

    @Test
    void itsHomeAndItsFormWork() {
        browser = Browser.as(editor);
        addEntry("second", "T-2 <i>Printer");
        awaitText("#xwikicontent", "**Subject** <b>{{");
        assertEquals("open", app.stored("second").get("status").asText());

        new Actions(browser.driver()).moveToElement(shown("dt[data-property$='.serial']")).perform();
        shown("dt[data-property$='.serial'] .editableProperty-edit").click();
        input("serial").clear();
        input("serial").sendKeys("S1");
        shown("dt[data-property$='.serial'] .editableProperty-save").click();
        awaitText(".xnotification-container", "serial: The item \"first\" already has this value");
        browser.screenshot("created-in-place");
        assertEquals("S1second", app.stored("second").get("serial").asText());
    }

    @Test
    void liveDataSaysWhyACellIsRefused() {
        app.put(root, "second", "{'subject': 's'}").ok();
        Page table = Page.at(app.id(), "Code", "Table").content(quoted("{{liveData source='liveTable'"
            + " properties='serial,subject' filters='subject=s' sourceParameters='className=%s'/}}", app.className()));
        host.load(table);
        browser = Browser.as(editor).open(table.reference());
        new Actions(browser.driver()).moveToElement(shown("td[data-title=Serial] .view")).perform();
        shown(".displayer-action-list span[title=Edit]").click();
        shown("td[data-title=Serial] input").sendKeys("S1" + Keys.ENTER);
        awaitText(".xnotification-container", "serial: The item \"first\" already has this value");
        browser.screenshot("created-live-data");
    }

    @Test
    void thePanelShowsATitleAsText() {
        String title = "\\u0024xwiki.version C:\\users";
        String id = Kit.unique("Titled");
        root.post("/", map("id", id, "title", title, "fields", map("a", map("type", "String")))).expect(201);
        assertEquals(title, root.groovy("print services.uix.getExtensions('org.xwiki.platform.panels.Applications')"
            + ".find { it.id.contains('" + id + "') }.parameters.label"));
    }

    @Test
    void theDeleteScreenSaysWhyATargetStays() {
        browser = Browser.as(admin);
        browser.driver().get(host.url() + "/bin/delete" + Page.of(firms.page("mill")).path());
        shown("#delete button.confirm").click();
        awaitText(".xnotification-container", "The item \"mill\" is in use");
        browser.screenshot("created-delete");
        assertEquals(List.of("mill"), firms.ids());
    }

    @Test
    void itGoesThroughTheWizardWithItsDefinitionIntact() {
        JsonNode before = root.get(app.path("definition")).json();
        browser = Browser.as(admin).open(app.id() + ".WebHome");
        shown("#actionBox a.edit").click();
        for (String step : List.of("#fields > li .field-viewer", "[id$='TemplateProviderClass_0_icon']",
            "#availableColumns")) {
            shown(step);
            browser.screenshot("created-wizard-" + step.replaceAll("\\W", ""));
            shown("#wizard-next").click();
        }
        shown("#actionBox a.add");
        assertEquals(before, root.get(app.path("definition")).json());
        assertFalse(root.groovy("print xwiki.getDocument('" + app.className() + "').version").equals("1.1"));
        addEntry("third", "T-2 <i>Printer");

        app.define(root, "{'fields': {'serial': {'label': 'Serial number'}}}").ok();
        assertEquals("Serial number", root.get(app.path("schema")).json().at("/serial/label").asText());
    }

    @Test
    void itsXarTakesItsConstraintsToAnotherWiki() {
        byte[] xar = root.get(host.url() + "/bin/export/" + app.id() + "/WebHome?format=xar&backup=true&pages="
            + encode("xwiki:" + app.id() + ".%") + "&pages=" + encode("xwiki:" + firms.id() + ".%")).ok().bytes();
        String wiki = Kit.unique("desk");
        root.groovy("services.wiki.createWiki('%1$s', '%1$s', 'xwiki:XWiki.superadmin', true)".formatted(wiki));
        try {
            String rest = host.url() + "/rest/wikis/" + wiki;
            root.request("POST", rest).options("backup", true).body(xar).send().ok();
            String there = rest + "/xapp";
            assertEquals(root.get(app.path("definition")).json(), root.get(there + app.path("definition")).json());
            assertInvalid(root.post(there + app.path("items"), map("serial", "S1")),
                "subject required", "serial unique");
            assertEquals(2, root.post(there + app.path("items"), map("subject", "s", "serial", "S2")).data()
                .get("number").asInt());
            root.delete(there + firms.item("mill")).error(409, "conflict");
            app.post(root, "{'subject': 's', 'serial': 'S2'}").ok();
        } finally {
            root.groovy("services.wiki.deleteWiki('" + wiki + "')");
        }
    }
}
