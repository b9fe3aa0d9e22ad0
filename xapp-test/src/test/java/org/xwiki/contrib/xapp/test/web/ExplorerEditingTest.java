package org.xwiki.contrib.xapp.test.web;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.web.Workshop.ODD_ID;

/** Changing data in the explorer. */
@ExtendWith(Explorer.Leave.class)
class ExplorerEditingTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = Workshop.create(host).load();

    private final Explorer explorer = new Explorer(admin);

    @TempDir
    private Path folder;

    @Test
    void createsAnItemWithAFieldOfEachType() {
        explorer.open(app, "").click("New item").type("[name='@id']", "stool").type("[name=name]", Explorer.MARKUP)
            .type("[name=qty]", "many").choose("[name=wood]", Workshop.PINE_LABEL).click("used").click("rare")
            .choose("[name=sold]", "No").type("[name=notes]", "One\nTwo").type("[name=code]", "secret");
        explorer.find("[name=due]").sendKeys("030320261030A");
        explorer.type("[name=maker]", "nor").sees("[role=option]", suggestion("North <b>mill</b>"))
            .check("suggestions").press(Keys.ARROW_DOWN, Keys.ENTER);
        explorer.type("[name=helpers]", "sou").sees("[role=option]", suggestion("South yard")).find("[role=option]")
            .click();

        explorer.click("Save").sees("[data-field='@id'] .xapp-field-error", "There is already an item “stool”.");
        explorer.type("[name='@id']", "table/2").click("Save").check("invalid", 422);
        assertTrue(explorer.find("[data-field=qty] .xapp-field-error").getText().contains("many"));
        assertEquals("qty", explorer.browser.driver().switchTo().activeElement().getDomAttribute("name"));
        explorer.type("[name=qty]", "9007199254740993", Keys.ENTER).sees(".xapp-total", "4 items").check("saved");

        String makers = admin.get(app.item("bench")).data().get("maker").asText().split("\\.")[0];
        long due = explorer.browser.run("return new Date(2026, 2, 3, 10, 30).getTime()").asLong();
        assertEquals(Kit.json(Kit.json(Kit.map("name", Explorer.MARKUP, "qty", 9007199254740993L, "wood", "pine",
            "tags", List.of("used", "rare"), "sold", false, "due", due, "maker", makers + ".north.WebHome",
            "helpers", List.of(makers + ".south.WebHome"), "notes", "One\nTwo")).toString()), stored("table/2"));
    }

    @Test
    void editsByKeyboardAndChangesNothingElse() {
        admin.patch(app.item(ODD_ID), Kit.map("due", 1772533815000L, "notes", "a\r\nb")).ok();
        explorer.open(app, "query=qty=7").find(".xapp-items a").sendKeys(Keys.ENTER);
        explorer.sees("dialog h2", ODD_ID).find("[name=qty]");
        explorer.check("form").tabTo("name").press("Rack", Keys.ESCAPE)
            .sees(".xapp-confirm p", "Discard your changes?").press(Keys.ENTER, Keys.ENTER).sees("dialog");

        assertEquals(ODD_ID, explorer.browser.driver().switchTo().activeElement().getText());
        assertEquals(Kit.json(Kit.map("name", Kit.map("from", Explorer.MARKUP, "to", "Rack"))),
            admin.get(app.path("items", ODD_ID, "history")).json().at("/0/changes"));
    }

    @Test
    void losesNothingAndStoresNoSearchText() {
        admin.patch(app.item("bench"), Kit.map("name", "Two\nlines", "due", "9999-12-31T23:59:59Z")).ok();
        JsonNode before = stored("bench");
        explorer.open(app, "").click("bench").find("textarea[name=name]").sendKeys("!");
        explorer.browser.driver().navigate().back();
        explorer.sees(".xapp-confirm p", "Discard your changes?").click("Cancel");

        explorer.type("[name=helpers]", "no such").click("Save").find("[name=helpers]:invalid");
        assertEquals(before, stored("bench"));
        explorer.type("[name=helpers]", "").click("Save").sees("dialog");
        assertEquals(Kit.json(Kit.map("name", Kit.map("from", "Two\nlines", "to", "Two\nlines!"))),
            admin.get(app.path("items", "bench", "history")).json().at("/0/changes"));
    }

    @Test
    void showsAConflictAsTheirsBesideYours() {
        explorer.open(app, "item=bench").type("[name=name]", "Mine").type("[name=qty]", "5");
        admin.patch(app.item("bench"), Kit.map("name", Explorer.MARKUP, "qty", 6, "wood", "elm")).ok();

        explorer.click("Save").sees(".xapp-theirs span", Explorer.MARKUP, "6").sees(".xapp-yours span", "Mine", "5")
            .check("conflict", 409).find(".xapp-theirs").click();
        explorer.click("Save").sees("dialog");

        JsonNode bench = stored("bench");
        assertEquals(List.of(Explorer.MARKUP, "5", "elm"),
            Stream.of("name", "qty", "wood").map(field -> bench.get(field).asText()).toList());
    }

    @Test
    void showsTheHistoryAndReverts() {
        admin.patch(app.item(ODD_ID), Kit.map("data", Kit.map("name", "Plain", "wood", "elm"), "comment",
            Explorer.MARKUP)).ok();
        explorer.open(app, "").click(ODD_ID).click("History")
            .sees(".xapp-history li:first-child del", Explorer.MARKUP, Workshop.PINE_LABEL)
            .sees(".xapp-history li:first-child ins", "Plain", "Elm").click("Revert to 1.1").check("history")
            .click("Revert").sees("dialog");
        assertEquals(Explorer.MARKUP, stored(ODD_ID).get("name").asText());
    }

    @Test
    void deletesOnlyOnceConfirmed() {
        explorer.open(app, "order=qty").click(ODD_ID).click("Delete")
            .sees(".xapp-confirm p", "Delete “" + ODD_ID + "”?").check("delete").click("Cancel");
        assertEquals(7, stored(ODD_ID).get("qty").asInt());
        explorer.click("Delete").click("Delete").seesRows("bench", "stool");
    }

    @Test
    void exportsWhatTheFilterMatches() throws IOException {
        explorer.browser.driver().executeCdpCommand("Browser.setDownloadBehavior",
            Map.of("behavior", "allow", "downloadPath", folder.toString()));
        explorer.open(app, "tab=export&query=wood='oak'&order=qty+desc").click("Notes").click("CSV").check("export");

        Path file = explorer.browser.until(driver -> Stream.of(folder.toFile().listFiles()).map(File::toPath)
            .filter(path -> path.toString().endsWith(".csv")).findAny().orElse(null));
        List<String> lines = Files.readAllLines(file);
        assertTrue(lines.get(0).endsWith("@id,name,qty,wood,tags,sold,due,maker,helpers"), lines.get(0));
        assertEquals(List.of("stool", "bench"), lines.stream().skip(1).map(line -> line.split(",")[0]).toList());
    }

    @Test
    void previewsAnImportThenRunsIt() throws IOException {
        Path file = Files.writeString(folder.resolve("stock.csv"),
            "@id;How many;Remark\nbench;40;ok\nshelf;2;\nstool;12;\ncrate;<b>few</b>;\n");
        explorer.open(app, "tab=import").find("#xapp-file").sendKeys(file.toString());
        explorer.click("Preview").sees(".xapp-errors td:nth-child(2)", "How many", "Remark").click("More options")
            .check("import-columns").click("More options");
        explorer.choose("[name='How many']", "Quantity").click("Preview")
            .sees(".xapp-errors td:not(:last-child)", "5", "qty").check("import-errors");
        assertTrue(explorer.find(".xapp-problem").getText().contains("<b>few</b>"));

        explorer.click("Skip the rows in error").click("Preview")
            .sees(".xapp-report strong", "Ready to import. Nothing is stored yet.")
            .sees(".xapp-counts dd", "1", "1", "1", "1")
            .sees(".xapp-preview .xapp-chip", "To update", "To create", "Unchanged");
        assertEquals(4, stored("bench").get("qty").asInt());

        explorer.click("Import").click("Schema").click("Import").sees(".xapp-report strong", "Imported.")
            .check("import");
        assertEquals("1", explorer.find("progress").getDomProperty("position"));
        explorer.open(app, "order=qty").seesRows("shelf", ODD_ID, "stool", "bench");
    }

    private String suggestion(String label) {
        JsonNode found = admin.get(app.path("schema", "maker", "values"), "text", label).json().get(0);
        return label + " " + found.get("value").asText();
    }

    private JsonNode stored(String id) {
        return admin.get(app.item(id), "existing", true).ok().data();
    }
}
