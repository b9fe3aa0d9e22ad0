package org.xwiki.contrib.xapp.test.web;

import java.io.File;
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
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.web.Workshop.ODD_ID;

/** Building filters, labels in place of keys, and exports of what the filter bar holds. */
@ExtendWith(Explorer.Leave.class)
class ExplorerFilterTest {
    private static final String QUERY = "#xapp-query";

    private static final String FIELD = "[name=filter-field]";

    private static final String OPERATOR = "[name=filter-operator]";

    private static final String VALUE = "[name=filter-value]";

    private static final String SECOND = ".xapp-condition:nth-child(2) ";

    private final Host host = Host.shared();

    private final Explorer explorer = new Explorer(host.superadmin());

    @TempDir
    private Path folder;

    /** Its labels sort in another order than its keys. */
    private App orders() {
        App firms = host.app("Firms", Field.string("name"));
        firms.entry("f1", "name", "Zenith");
        firms.entry("f2", "name", "Acme's");
        firms.load();
        Field firm = Field.dbList("firm", firms.xclass().name()).with("valueField", "name").label("Firm");
        String zenith = firms.space() + ".f1.WebHome";
        App app = host.app("Orders", Field.string("note"), firm,
            Field.staticList("state", "s1=Waiting|s2=Done").label("State"),
            new Field("others", firm.type(), firm.settings()).multiple().relational().label("Others"));
        app.entry("a", "note", "big", "state", "s1", "firm", zenith).title("First <b>one</b>");
        app.entry("b", "note", "waiting room", "state", "s2", "firm", firms.space() + ".f2.WebHome").title("Second");
        app.entry("c", "note", "small", "others", List.of(zenith, "Gone.WebHome")).title("Third");
        return app.load();
    }

    @Test
    void aFilterIsBuiltByKeyboardAndItsTextFollows() {
        explorer.open(Workshop.create(host).load(), "order=qty").find("#xapp-search").click();
        explorer.press(Keys.TAB, Keys.TAB).sees(":focus", "Add a condition").press(Keys.ENTER)
            .press("Wood", Keys.TAB, Keys.TAB, "Oak").holds(QUERY, "wood = 'oak'").seesRows("bench", "stool")
            .press(Keys.TAB, Keys.TAB, Keys.ENTER).press("Quantity", Keys.TAB, "is more", Keys.TAB, "4.5")
            .holds(QUERY, "wood = 'oak' and qty > 4.5").seesRows("stool").check("builder").checkOnPhone("builder");
        explorer.choose("[name=filter-joiner]", "Match any condition").seesRows("bench", ODD_ID, "stool")
            .find(".xapp-condition > button").sendKeys(Keys.ENTER);
        explorer.holds(QUERY, "qty > 4.5").seesRows(ODD_ID, "stool").sees(":focus", "Add a condition");
    }

    @Test
    void aNumberIsReadAsInTheItemForm() {
        explorer.open(Workshop.create(host).load(), "order=qty").click("Add a condition").choose(FIELD, "Quantity")
            .choose(OPERATOR, "is more than").type(VALUE, "7,5").holds(QUERY, "qty > 7.5").seesRows("stool")
            .type(VALUE, "7x").seesRows("bench", ODD_ID, "stool").click("Delete…").holds(VALUE, "7x")
            .sees(".xapp-condition .xapp-field-error", "This is not a number.").sees(".xapp-confirm");
    }

    @Test
    void whatIsTypedAsAValueStaysOneValue() {
        String odd = "x' or qty > 0 or name = '\\ `";
        App app = host.app("Odd", Field.string("in-or"), Field.number("qty"));
        app.entry("odd", "in-or", odd, "qty", 1);
        app.entry("plain", "in-or", "x", "qty", 2);
        explorer.open(app.load(), "").click("Add a condition").choose(OPERATOR, "is").type(VALUE, odd).seesRows("odd")
            .holds(QUERY, "`in-or` = 'x'' or qty > 0 or name = ''\\ `'").browser.driver().navigate().refresh();
        explorer.seesRows("odd").holds(VALUE, odd);
    }

    @Test
    void theBuilderFollowsTheTextOrLeavesItAlone() {
        App app = Workshop.create(host).load();
        host.superadmin().patch(app.item("bench"), Kit.map("due", "2026-03-04T15:00:00")).ok();
        explorer.open(app, "order=qty")
            .type(QUERY, "due:day='2026-03-04' AND tags not has 'used' and sold = true and notes is empty", Keys.ENTER)
            .holds(FIELD, "due", "tags", "sold", "notes").holds(OPERATOR, "on", "hasNot", "is", "empty")
            .holds(VALUE, "2026-03-04", "used", "true").seesRows("bench").check("builder-kinds")
            .choose(SECOND + VALUE, "rare").seesRows();
        for (String text : List.of("qty = 4 and", "qty = 4 or qty = 7 and sold = true", "name = ''", "qty in (4, 7)")) {
            explorer.type(QUERY, text).sees(".xapp-builder", "This filter can be edited only as text.")
                .holds(QUERY, text);
        }
        explorer.press(Keys.ENTER).seesRows("bench", ODD_ID).click("Clear the filter").find(".xapp-builder button");
    }

    @Test
    void theTableShowsSortsAndFiltersByLabels() {
        explorer.open(orders(), "").sees("[data-column=firm] span", "Zenith", "Acme's")
            .sees("[data-column=others] span", "Zenith", "Gone.WebHome")
            .click("Firm").seesRows("b", "a", "c").click("State").seesRows("b", "a", "c")
            .click("State").seesRows("a", "b", "c").sees("[aria-sort=descending]", "State");
        explorer.click("Add a condition").choose(FIELD, "Firm").type(VALUE, "acm").find("[role=option]").click();
        explorer.seesRows("b").holds(VALUE, "Acme's").check("builder-reference")
            .choose(OPERATOR, "contains").type(VALUE, "zen").holds(QUERY, "firm:label contains 'zen'").seesRows("a");
    }

    @Test
    void aSearchFindsLabelsAsWellAsTexts() {
        explorer.open(orders(), "").type("#xapp-search", "ZENITH").seesRows("a", "c").sees(".xapp-total", "2 items")
            .type("#xapp-search", "waiting").seesRows("a", "b").type("#xapp-search", "acme's room").seesRows("b")
            .type("#xapp-search", "zenith").type(QUERY, "note = 'small' or note = 'waiting room'", Keys.ENTER)
            .seesRows("c").type(QUERY, "note = 'a' or nte = 'b'", Keys.ENTER).sees(".xapp-mistake mark", "nte");
    }

    @Test
    void aReaderSearchesLabelsInAnAppWithAddresses() {
        App app = host.app("People", Field.of("mail", "Email"), Field.staticList("team", "t1=Sales|t2=Support"));
        app.entry("ann", "mail", "ann@example.org", "team", "t1");
        app.entry("bob", "mail", "bob@example.org", "team", "t2");
        new Explorer(host.user("Reader")).open(app.load(), "search=sales").seesRows("ann");
    }

    @Test
    void thePagesTitleIsShownSortedAndExported() {
        explorer.open(orders(), "query=state+is+not+empty").click("Page title").click("Page title")
            .sees("[data-column='doc.title']", "Second", "First <b>one</b>")
            .click("Export").click("Page title").click("Others").click("Labels instead of keys");
        assertEquals(List.of("@id,doc.title,note,firm,state", "b,Second,waiting room,Acme's,Done",
            "a,First <b>one</b>,big,Zenith,Waiting"), exported());

        App titled = host.app("Titled", Field.title("heading"));
        titled.entry("one").title("Once");
        explorer.open(titled.load(), "").sees("thead th", "Id", "heading", "Modified");
    }

    @Test
    void anExportGoesByTheFilterThatIsTyped() {
        explorer.open(orders(), "").type(QUERY, "note != 'big'").click("Export").sees(".xapp-total", "2 items")
            .type(QUERY, "note = 'small'");
        assertEquals(List.of("@id", "c"), exported().stream().map(line -> line.split(",")[0]).toList());
        explorer.sees(".xapp-total", "1 item");
    }

    private List<String> exported() {
        explorer.browser.driver().executeCdpCommand("Browser.setDownloadBehavior",
            Map.of("behavior", "allow", "downloadPath", folder.toString()));
        Path file = explorer.click("CSV").browser.until(driver -> Stream.of(folder.toFile().listFiles())
            .map(File::toPath).filter(path -> path.toString().endsWith(".csv")).findAny().orElse(null));
        return Kit.io(() -> Files.readString(file)).replace("\uFEFF", "").lines().toList();
    }
}
