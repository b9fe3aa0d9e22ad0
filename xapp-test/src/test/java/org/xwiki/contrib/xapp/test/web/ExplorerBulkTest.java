package org.xwiki.contrib.xapp.test.web;

import java.util.List;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.web.Workshop.ODD_ID;

/** Changing and deleting the selected or the matching items. */
@ExtendWith(Explorer.Leave.class)
class ExplorerBulkTest {
    private static final String QUESTION = ".xapp-confirm p";

    private static final String STATE = ".xapp-report strong";

    private static final String COUNTS = ".xapp-counts dd";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private App stock(int size) {
        App app = host.app("Stock", Field.number("qty"), Field.staticList("tags", "new=New|old=Old").multiple());
        IntStream.rangeClosed(1, size).forEach(number -> app.entry("n" + number, "qty", number));
        return app;
    }

    private List<String> ids(App app, String query) {
        return admin.get(app.path("items"), "query", query, "order", "qty").ids();
    }

    @Test
    void theSelectedItemsAreChangedByKeyboard() {
        App app = Workshop.create(host).load();
        Explorer explorer = new Explorer(admin).open(app, "order=qty");
        explorer.find("tbody input").sendKeys(Keys.SPACE);
        explorer.press(Keys.TAB, Keys.TAB, Keys.SPACE).sees("#xapp-bulk-target", "With the 2 selected items:")
            .find(".xapp-bulk button").sendKeys(Keys.ENTER);
        explorer.press("Wood", Keys.TAB, "Elm", Keys.TAB, Keys.ENTER)
            .sees(QUESTION, "Set Wood to “Elm” in the 2 selected items?").sees(":focus", "Cancel")
            .check("bulk-confirm").checkOnPhone("bulk-confirm").press(Keys.ESCAPE).sees(":focus", "Continue");
        assertEquals(List.of(), ids(app, "wood = 'elm'"));

        explorer.press(Keys.ENTER).find(".xapp-confirm .btn-danger").sendKeys(Keys.ENTER);
        explorer.sees(STATE, "Done.").sees(COUNTS, "2", "0", "0", "0").sees("[data-column=wood]", "Elm", "Elm", "Oak")
            .sees("tbody :checked").check("bulk-done").find(".xapp-bulk:focus");
        assertEquals(List.of("bench", ODD_ID), ids(app, "wood = 'elm'"));
    }

    @Test
    void aSelectionSpansPagesAndLeavesAPagesOtherItems() {
        App app = stock(26);
        app.entry("n1", "qty", 1).object(app.xclass(), "qty", 2);
        Explorer explorer = new Explorer(admin).open(app.load(), "order=qty");
        explorer.find("[aria-label='Select n1^1']").click();
        explorer.click("Next").seesRows("n25", "n26").find("thead input").click();
        explorer.click("Delete…").sees(QUESTION, "Delete the 3 selected items?").click("Delete").sees(STATE, "Done.")
            .sees(COUNTS, "3", "0", "0").sees(".xapp-total", "24 items");
        assertEquals(List.of("n1", "n2", "n24"), ids(app, "qty < 3 or qty > 23"));
    }

    @Test
    void pagesAreDeletedOnlyByASelectionOrAFilter() {
        App app = stock(2).load();
        String first = app.space() + ".n1.WebHome";
        Explorer explorer = new Explorer(admin).open("app=@pages").sees(".xapp-bulk button")
            .type("#xapp-query", "doc.reference startsWith '" + app.space() + ".n'", Keys.ENTER)
            .seesRows(first, app.space() + ".n2.WebHome");
        explorer.find("tbody input").click();
        explorer.click("Delete…").sees(QUESTION, "Delete the 1 selected item?").click("Delete").sees(STATE, "Done.");
        assertEquals(List.of("n2"), ids(app, "qty > 0"));
    }

    @Test
    void aDeletionGoesByTheTypedFilterAndAsksAgainWhenMoreMatch() {
        App app = stock(4).load();
        Explorer explorer = new Explorer(admin).open(app, "").type("#xapp-query", "qty > 2").click("Delete…")
            .sees(QUESTION, "Delete the 2 matching items?");
        admin.put(app.item("n5"), map("qty", 5)).ok();
        explorer.click("Delete").sees(QUESTION,
            "The number of items has changed, so nothing was written. Delete the 3 matching items?");
        assertEquals(List.of("n3", "n4", "n5"), ids(app, "qty > 2"));
        explorer.click("Delete").sees(STATE, "Done.").sees(".xapp-total", "0 items").check("bulk-deleted", 409);
        assertEquals(List.of("n1", "n2"), ids(app, "qty > 0"));
    }

    @Test
    void refusedItemsAreNamedAndCanBeLeftOut() {
        User editor = host.user("Editor");
        App app = stock(3);
        app.entry("n2", "qty", 2).deny("edit", editor);
        Explorer explorer = new Explorer(editor).open(app.load(), "").click("Change…")
            .choose("#xapp-bulk-field", "tags").choose("#xapp-bulk-way", "Add").click("Old").click("Continue")
            .sees(QUESTION, "Add “Old” to tags in all 3 items?").click("Change").sees(STATE, "Not done.")
            .sees(".xapp-errors a", "n2").check("bulk-refused").checkOnPhone("bulk-refused");
        assertEquals(List.of(), ids(app, "tags has 'old'"));
        explorer.click("Go on with the other 2").sees(STATE, "Done.").sees(".xapp-errors a", "n2");
        assertEquals(List.of("n1", "n3"), ids(app, "tags has 'old'"));
    }

    private App parts() {
        App parts = host.app("Parts", Field.string("name"));
        parts.entry("p1", "name", "Bolt M4").title("Bolt M4");
        parts.entry("p2", "name", "Bolt M6").title("Bolt M6");
        return parts.load();
    }

    /** Its item u1 refers to p1, and u2 to p2. */
    private App uses(App parts) {
        App app = host.app("Uses", Field.dbList("part", parts.xclass().name()).with("valueField", "name"),
            Field.number("qty"));
        app.entry("u1", "qty", 1, "part", parts.space() + ".p1.WebHome");
        app.entry("u2", "qty", 2, "part", parts.space() + ".p2.WebHome");
        return app.load();
    }

    @Test
    void bothQuestionsSayThatReferringItemsGoToo() {
        App parts = parts();
        App app = uses(parts);
        admin.patch(app.path("definition"), map("fields", map("part", map("onDelete", "cascade")))).ok();
        String note = "Items that refer to %s, in any app, are also deleted or lose the reference, if their field is"
            + " set to do so.";
        Explorer explorer = new Explorer(admin).open(parts, "item=p1").click("Delete")
            .sees(".xapp-confirm small", note.formatted("it")).check("delete-referrers").click("Delete").seesRows("p2");
        assertEquals(List.of("u2"), ids(app, "qty > 0"));
        explorer.click("Delete…").sees(".xapp-confirm small", note.formatted("these")).checkOnPhone("bulk-referrers")
            .click("Delete").sees(STATE, "Done.");
        assertEquals(List.of(), ids(app, "qty > 0"));
    }

    @Test
    void anUnfinishedConditionStopsADeletionAndAnExport() {
        String refusal = "A condition of the filter is not finished. Finish or remove it first.";
        String cause = ".xapp-condition .xapp-field-error";
        Explorer explorer = new Explorer(admin).open(uses(parts()), "").click("Add a condition").click("Delete…")
            .sees(cause, "Give a value, or remove this condition.").type("[name=filter-value]", "Bolt", Keys.TAB)
            .click("Delete…").sees(".xapp-bulk [role=alert] p", refusal).sees(QUESTION)
            .sees(cause, "“Bolt” is not the name of one item. Choose a suggestion, or clear the text.")
            .check("builder-unfinished").click("Export");
        explorer.find(".xapp-card .xapp-row button").click();
        explorer.sees(".xapp-card [role=alert] p", refusal).click("Items")
            .type("[name=filter-value]", "Bolt M6", Keys.ENTER).seesRows("u2").click("Delete…")
            .sees(QUESTION, "Delete the 1 matching item?");
    }

    @Test
    void aReferencePickedWithTheMouseWithdrawsTheQuestion() {
        App parts = parts();
        App app = uses(parts);
        Explorer explorer = new Explorer(admin).open(app, "").click("Change…").type("[name=bulk-value]", "Bolt M4")
            .press(Keys.ENTER);
        // The input holds the form back until the server has said what the text names.
        explorer.find("[name=bulk-value]:valid");
        explorer.click("Continue").sees(QUESTION, "Set part to “Bolt M4” in all 2 items?");
        explorer.find("[name=bulk-value]").click();
        explorer.find("[role=option]:nth-child(2)").click();
        explorer.sees(QUESTION).click("Continue").sees(QUESTION, "Set part to “Bolt M6” in all 2 items?")
            .click("Change").sees(STATE, "Done.");
        assertEquals(List.of("u1", "u2"), ids(app, "part = '" + parts.space() + ".p2.WebHome'"));
    }

    @Test
    void aRunningJobCanBeStopped() {
        Explorer explorer = new Explorer(admin).open(stock(3).load(), "");
        // So few items are written at once: the job is made to seem running until the server is asked to cancel it.
        explorer.browser.run("""
            const real = fetch;
            let state = 'running';
            window.fetch = async (url, init) => {
              const response = await real(url, init);
              state = init.method === 'DELETE' && response.ok ? 'cancelled' : state;
              return url.endsWith('/delete') || url.includes('/jobs/')
                ? Response.json({...await response.json(), state}) : response;
            };""");
        explorer.click("Delete…").click("Delete").click("Stop").sees(STATE, "Stopped. What was written stays.")
            .click("Close").sees(STATE);
    }

    @Test
    void aJobIsFollowedFromAnotherTabAndAfterALostPoll() {
        App app = stock(3).load();
        Explorer explorer = new Explorer(admin).open(app, "order=qty");
        explorer.browser.run("""
            const real = fetch;
            window.mend = () => window.fetch = real;
            window.fetch = async (url, init) => {
              if (url.includes('/jobs/')) {
                throw new TypeError('Failed to fetch');
              }
              const response = await real(url, init);
              return !url.endsWith('/update') ? response : Response.json({...await response.json(),
                state: 'running', phase: 'writing', total: 3, done: 1});
            };""");
        explorer.click("Change…").choose("#xapp-bulk-way", "Subtract").type("[name=bulk-value]", "1", Keys.ENTER)
            .click("Change").sees(".xapp-report p", "Writing… 1 of 3").click("Code").click("Items")
            .sees(".xapp-bulk [role=alert] p", "The wiki does not answer. Check your connection.")
            .browser.run("mend();");
        explorer.click("Try again").sees(STATE, "Done.").sees("[data-column=qty]", "0", "1", "2");
    }
}
