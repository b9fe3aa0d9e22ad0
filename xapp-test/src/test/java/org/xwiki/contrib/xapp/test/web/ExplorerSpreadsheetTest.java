package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.bulk.Sheets;
import org.xwiki.contrib.xapp.test.bulk.Transfers;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A new app from a spreadsheet, and what the Import tab lets the user settle. */
@ExtendWith(Explorer.Leave.class)
class ExplorerSpreadsheetTest {
    private static final String READY = "Ready to import. Nothing is stored yet.";

    private final User admin = Host.shared().superadmin();

    private final Explorer explorer = new Explorer(admin);

    @TempDir
    private Path folder;

    private Explorer choose(Path file) {
        explorer.browser.run("document.getElementById('xapp-file').value = ''; return null");
        explorer.find("#xapp-file").sendKeys(file.toString());
        return explorer;
    }

    private String value(String selector) {
        return explorer.find(selector).getDomProperty("value");
    }

    @Test
    void aWorkbookBecomesAnAppWhoseExportEqualsItAndASecondImportAddsNothing() throws IOException {
        List<List<Object>> rows = new ArrayList<>(List.of(List.of("Tools of the workshop"), List.of(),
            List.of("Tag", "Tool", "Kind", "Price (€)", "Bought", "On loan", "Phone", "Remark")));
        List<String> lines = new ArrayList<>(List.of("tag,tool,kind,price,bought,onLoan,phone,note"));
        for (int i = 1; i <= 300; i++) {
            List<Object> row = List.of("%04d".formatted(i), "Chisel " + i % 70,
                List.of("Hand", "Power", "Garden").get(i % 3), i + 0.25, LocalDate.of(2025, 1, 1).plusDays(i),
                i % 4 == 0, "06 12 34 " + (1000 + i), i == 1 ? Explorer.MARKUP : "Shelf " + i % 40);
            rows.add(row);
            lines.add(row.stream().map(Object::toString).collect(Collectors.joining(",")));
        }
        String id = Kit.unique("Tools");
        Path file = Files.write(folder.resolve(id + ".xlsx"), Sheets.workbook(Map.of("Tools", rows)));
        explorer.open("").click("New app from a spreadsheet").check("new-app-empty");
        choose(file).sees(".xapp-draft option:checked", "Short text", "Short text", "List of 3", "Decimal number",
            "Date", "Yes or no", "Short text", "Short text").sees(".xapp-preview caption", "The first 20 of 300 rows");
        assertEquals(List.of(id, "3", "A"), Stream.of("#xapp-new-id", "#xapp-header-row", "#xapp-idColumn")
            .map(this::value).toList());
        explorer.type("[data-position=H] [name=name]", "note").choose("#xapp-titleColumn", "Tool").check("new-app")
            .click("Create the app and import").sees("h2 small", id + ".Code." + id + "Class");

        explorer.browser.driver().navigate().refresh();
        String job = admin.get("/@jobs").ok().json().valueStream().filter(each -> each.get("app").asText().equals(id))
            .findFirst().orElseThrow().get("url").asText();
        Transfers.assertStatus(Transfers.await(admin, job, any -> false), "done", 300, 0, 0, 0);
        explorer.sees(".xapp-total", "300 items").check("new-app-table");
        assertEquals(lines, admin.get(Kit.path(id, "export"), "order", "tag").ok().text().lines()
            .map(line -> line.substring(line.indexOf(',') + 1).replace("\"", "")).toList());
        assertEquals("Chisel 7", admin.get(Kit.path(id, "items", "0007")).ok().json().at("/doc/title").asText());

        explorer.click("Import");
        choose(file).click("Preview").sees(".xapp-report strong", READY).sees(".xapp-counts dd", "0", "0", "300", "0")
            .click("Import").sees(".xapp-report strong", "Imported.").sees(".xapp-counts dd", "0", "0", "300", "0");
        explorer.browser.driver().navigate().refresh();
        explorer.sees(".xapp-report strong", "Imported.").find("progress");
    }

    @Test
    void aMistakeInTheDraftIsShownAndADoubtIsSettled() throws IOException {
        String id = Kit.unique("Dues");
        explorer.open("view=new");
        choose(Files.writeString(folder.resolve(id + ".csv"), "No,Due,Junk\n1,03/04/2026,x\n2,05/06/2026,y\n"))
            .find("[data-code=ambiguous]");
        explorer.choose("[data-position=C] select", "(left out)").type("[name=locale]", "en-US", Keys.TAB)
            .sees(".xapp-draft option:checked", "Whole number", "Date", "(left out)")
            .type("[data-position=B] [name=name]", "due date").click("Create the app and import")
            .find(".xapp-note-error");
        explorer.check("new-app-mistake", 422).type("[data-position=B] [name=name]", "due")
            .click("Create the app and import").seesRows("1", "2");
        assertEquals("1,1,2026-03-04", admin.get(Kit.path(id, "export")).ok().text().lines().toList().get(1));
    }

    @Test
    void noColumnIsLeftOutOrMappedByAPositionThatTheUserDidNotMean() throws IOException {
        App app = admin.host().app("Shop", Field.string("name"), Field.number("qty"), Field.number("price", "double"));
        Path file = Files.writeString(folder.resolve("shop.csv"), "name,qty\nlamp,9,5\n");
        explorer.open(app.load(), "tab=import");
        choose(file).click("Preview").sees("[name='@C'] option:checked", "(choose)").click("Preview")
            .sees(".xapp-report strong", "The file cannot be imported as it is.").choose("[name='@C']", "(left out)")
            .click("Preview").sees(".xapp-report strong", READY);
        choose(Files.writeString(file, "name,qty,price\nlamp,9,5\n")).click("Preview")
            .sees(".xapp-preview th", "Row", "Id", "Outcome", "name", "qty", "price");
    }

    @Test
    void theImportTabShowsHowAFileWasReadAndKeepsTheMapping() throws IOException {
        App app = admin.host().app("Shop", Field.string("name"), Field.number("qty"), Field.number("price", "double"));
        app.entry("a", "name", "łyżka 2");
        Charset polish = Charset.forName("windows-1250");
        Path file = Files.writeString(folder.resolve("shop.csv"), "March\nname;Sum;Sum\nłyżka\u00A02;NA;9,5\n", polish);
        explorer.open(app.load(), "tab=import");
        choose(file).click("Preview").find("[data-state=failed] [data-code=encoding]");
        assertEquals(List.of("2", "windows-1252"), List.of(value("#xapp-header-row"), value("#xapp-encoding")));
        explorer.choose("#xapp-encoding", "windows-1250").choose("[name='@B']", "qty").choose("[name='@C']", "price")
            .click("More options").choose("[name=key]", "name").click("Preview").find("[data-code=empty] button");
        explorer.check("import-warnings").click("Take “NA” for no value").sees(".xapp-report strong", READY)
            .sees(".xapp-counts dd", "0", "1", "0", "0");

        Files.writeString(file, "March\nname;Sum;Sum\nłyżka 2;4;2,25\n", polish);
        Files.setLastModifiedTime(file, FileTime.fromMillis(System.currentTimeMillis() + 60_000));
        explorer.click("Import").sees(".xapp-note-error p",
            "The file has changed or gone since it was chosen. Choose it again");
        choose(file).click("Preview").sees(".xapp-report strong", READY).click("Import")
            .sees(".xapp-report strong", "Imported.");
        assertEquals(Kit.json(Kit.map("name", "łyżka 2", "qty", 4, "price", 2.25)), admin.get(app.item("a")).data());
    }
}
