package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A calendar day is the same day in every browser, wherever the wiki is. */
@Isolated("It changes the wiki's time zone")
@ExtendWith(Explorer.Leave.class)
class ExplorerDatesTest {
    /** The date of the last change comes after it. */
    private static final String DUE = ":nth-child(1 of td.xapp-Timestamp)";

    private static Host host;

    private Explorer explorer;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start() {
        host = Host.shared().isXWiki() ? Host.shared() : Host.sandbox(builder -> { });
    }

    @AfterAll
    static void stop() {
        if (host instanceof SandboxHost sandbox) {
            sandbox.close();
        } else {
            host.setTimeZone("");
        }
    }

    @AfterEach
    void resetBrowser() {
        if (explorer != null) {
            setBrowserZone("");
        }
    }

    /** The zones at UTC+14 and UTC-10 have the same midnights, so only the schema can tell which day one begins. */
    @ParameterizedTest
    @CsvSource({"Asia/Tokyo, Etc/GMT+8", "Pacific/Kiritimati, Pacific/Honolulu", "GMT-11:00, Asia/Tokyo"})
    void aDayStaysInTheTableFormHistoryAndPreviews(String wikiZone, String browserZone) throws IOException {
        host.setTimeZone(wikiZone);
        User admin = host.superadmin();
        App app = host.app("Days", Field.string("name"), Field.date("due").with("dateFormat", "dd/MM/yyyy")).load();
        admin.put(app.item("a"), Map.of("name", "A", "due", "2026-03-10")).expect(201);
        explorer = new Explorer(admin);
        setBrowserZone(browserZone);

        explorer.open(app, "").sees(DUE, "Mar 10, 2026").click("a");
        assertEquals("2026-03-10", explorer.find("[name=due]").getDomProperty("value"));
        explorer.find("[name=due]").sendKeys("04012026");
        explorer.click("Save").sees(DUE, "Apr 1, 2026");
        assertEquals(LocalDate.of(2026, 4, 1).atStartOfDay(ZoneId.of(wikiZone)).toInstant().toEpochMilli(),
            admin.get(app.item("a")).data().get("due").asLong());
        explorer.click("a").click("History").sees(".xapp-history li:first-child :is(del, ins)", "Mar 10, 2026",
            "Apr 1, 2026").click("Close");

        admin.patch(app.path("definition"), Map.of("fields", Map.of("due",
            Map.of("day", true, "min", "2026-01-01", "max", "2026-12-31", "default", "2026-06-15")))).ok();
        explorer.open(app, "tab=schema&section=field:due")
            .holds("[type=date]", "2026-01-01", "2026-12-31", "2026-06-15");

        Path file = Files.writeString(folder.resolve("days.csv"), "name,due\nB,2026-01-01\nC,2026-12-31\n");
        explorer.click("Import").find("#xapp-file").sendKeys(file.toString());
        explorer.click("Preview").sees(".xapp-preview td:last-child", "Jan 1, 2026", "Dec 31, 2026");
        explorer.open("view=new").sees("h2", "New app from a spreadsheet").find("#xapp-file").sendKeys(file.toString());
        explorer.sees(".xapp-preview td:last-child", "Jan 1, 2026", "Dec 31, 2026");
    }

    private void setBrowserZone(String zone) {
        explorer.browser.driver().executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", zone));
    }
}
