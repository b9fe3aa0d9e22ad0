package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The files and the rename of an item's dialog. */
@ExtendWith(Explorer.Leave.class)
class ExplorerFilesTest {
    private static final String ODD_NAME = "<b>x **y** {{z}} #&+%.txt";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Papers", Field.string("name"));

    @TempDir
    private Path folder;

    @Test
    void addsDownloadsReplacesAndDeletesFiles() throws IOException {
        app.entry("a", "name", "A").attachment("plan.txt", "First".getBytes(StandardCharsets.UTF_8));
        Explorer explorer = new Explorer(admin).open(app.load(), "").click("a").type("[name=name]", "Kept")
            .click("Files").sees(".xapp-files a", "plan.txt");

        explorer.find("#xapp-add-files").sendKeys(file(ODD_NAME, "Odd") + "\n" + file("plan.txt", "Second"));
        explorer.sees(".xapp-files a", ODD_NAME, "plan.txt")
            .sees(".xapp-confirm p", "This item already has plan.txt. Replace with what you chose?").check("files")
            .checkOnPhone("files");
        assertEquals("First", download(explorer, "plan.txt"));
        explorer.find(".xapp-confirm .btn-danger").click();
        explorer.sees("#xapp-files-status", "Stored plan.txt.");
        assertEquals("Second", download(explorer, "plan.txt"));

        // The driver cannot work the browser's own file chooser.
        explorer.browser.run("document.querySelector('#xapp-replacement').onclick = () => false");
        explorer.find(".xapp-files button").sendKeys(Keys.ENTER);
        explorer.browser.driver().findElement(By.id("xapp-replacement")).sendKeys(file("other.txt", "Even"));
        explorer.sees("#xapp-files-status", "Stored " + ODD_NAME + ".").sees(".xapp-files a", ODD_NAME, "plan.txt");
        assertEquals("Even", download(explorer, ODD_NAME));
        explorer.browser.run(
            "document.querySelector('#xapp-replacement').dispatchEvent(new Event('cancel', {bubbles: true}))");
        explorer.sees(".xapp-confirm p");

        explorer.find(".xapp-files .xapp-delete").sendKeys(Keys.ENTER);
        explorer.sees("dialog :focus", "Cancel").press(Keys.ESCAPE).sees("dialog :focus", "Delete")
            .press(Keys.ENTER).click("Delete the file").sees(".xapp-files a", "plan.txt").find("dialog :focus");
        explorer.click("Fields").click("Save").sees("dialog");
        assertEquals("Kept", admin.get(app.item("a")).data().get("name").asText());
    }

    @Test
    void showsProgressAndGoesOnAfterARefusal() throws IOException {
        app.entry("a");
        Explorer explorer = new Explorer(admin).open(app.load(), "item=a").click("Files");
        explorer.browser.run("""
            const {send} = XMLHttpRequest.prototype, released = Promise.withResolvers();
            window.release = released.resolve;
            XMLHttpRequest.prototype.send = function (body) {
              this.upload.dispatchEvent(new ProgressEvent('progress', {loaded: 1}));
              released.promise.then(() => send.call(this, body));
            };""");
        String refused = "a." + "x".repeat(70);
        explorer.find("#xapp-add-files").sendKeys(file(refused, "1234") + "\n" + file("b.txt", "B"));
        explorer.sees("#xapp-files-status", "Sending " + refused + "…");
        assertEquals("0.25", explorer.find("progress").getDomProperty("position"));
        explorer.find(".xapp-close").click();
        explorer.browser.run("release()");
        explorer.sees(".xapp-files a", "b.txt")
            .sees(".xapp-note-error p:last-of-type", "“" + refused + "” was not stored.")
            .checkOnPhone("file-refused", 422);
    }

    @Test
    void renamesAndTellsOfStaleReferences() {
        User editor = host.user("Editor");
        app.entry("old", "name", "A").creator(editor).allow("view,edit,delete", editor);
        app.entry("taken");
        app.load();
        App notes = host.app("Notes", Field.dbList("paper", app.xclass().name()));
        String key = app.space() + ".old.WebHome";
        notes.entry("open", "paper", key);
        notes.entry("locked", "paper", key).deny("edit", editor);
        notes.load();

        Explorer explorer = new Explorer(editor).open(app, "").click("old").type("[name=name]", "Mine").click("Rename")
            .type("[name=newId]", "taken", Keys.ENTER).click("Discard and rename");
        assertTrue(explorer.find(".xapp-rename .xapp-note-error").getText().contains("taken"));
        explorer.checkOnPhone("rename", 409).type("[name=newId]", " new ", Keys.ENTER).click("Discard and rename")
            .sees(".xapp-renamed p", "Renamed “old” to “new”.", "References that could not be changed, and still name "
                + "the old id: 1. Someone who may edit their items must choose this one again there.")
            .check("renamed").find("dialog :focus");
        assertTrue(explorer.url().endsWith("item=new"), explorer.url());
        assertEquals(List.of("locked"), admin.get(notes.path("items"), "query", "paper = '" + key + "'").ids());
        explorer.press(Keys.ESCAPE).sees("dialog").seesRows("new", "taken").find(":focus");
    }

    @Test
    void theFocusComesBackAfterBack() {
        app.entry("a");
        Explorer explorer = new Explorer(admin).open(app.load(), "");
        explorer.find(".xapp-items tbody a").sendKeys(Keys.ENTER);
        explorer.find("dialog :focus");
        explorer.browser.driver().navigate().back();
        explorer.sees("dialog").sees(":focus", "a");
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private String download(Explorer explorer, String name) throws IOException {
        Path target = Files.createTempDirectory(folder, "download");
        explorer.browser.driver().executeCdpCommand("Browser.setDownloadBehavior",
            Map.of("behavior", "allow", "downloadPath", target.toString()));
        WebElement link = explorer.browser.driver().findElements(By.cssSelector(".xapp-files a")).stream()
            .filter(each -> each.getDomProperty("textContent").strip().equals(name)).findFirst().orElseThrow();
        link.sendKeys(Keys.ENTER);
        return Files.readString(explorer.browser.until(driver -> List.of(target.toFile().listFiles()).stream()
            .filter(each -> each.getName().endsWith(".txt") && each.length() > 0).findAny().orElse(null)).toPath());
    }
}
