package org.xwiki.contrib.xapp.test.web;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.web.Workshop.ODD_ID;

/** Finding and reading data in the explorer. */
@ExtendWith(Explorer.Leave.class)
class ExplorerBrowsingTest {
    private final Host host = Host.shared();

    private final App app = Workshop.create(host);

    private final Explorer explorer = new Explorer(host.superadmin());

    @Test
    void picksAnAppThenFiltersSearchesAndSorts() {
        app.load();
        explorer.open("").check("apps").type(".xapp-find", app.id()).sees(".xapp-apps small", app.id());
        explorer.find(".xapp-apps a").click();
        explorer.sees(".xapp-total", "3 items").click("Quantity").seesRows("bench", ODD_ID, "stool").check("items");
        assertEquals(List.of("Bench", Explorer.MARKUP, "Stool"), explorer.texts("[data-column=name]"));
        assertEquals("North <b>mill</b>", explorer.find("td.xapp-Reference").getText());

        explorer.click("Quantity").type("#xapp-query", "wood = 'oak'", Keys.ENTER).seesRows("stool", "bench");
        explorer.type("#xapp-search", "BEN").seesRows("bench").sees(".xapp-total", "1 item");
        assertTrue(explorer.url().endsWith("&query=wood = 'oak'&search=BEN&order=qty desc"), explorer.url());

        explorer.browser.driver().navigate().refresh();
        explorer.seesRows("bench").sees("[aria-sort=descending]", "Quantity");
        explorer.type("#xapp-search", "nothing").sees(".xapp-empty", "No item matches.").check("no-match");
        explorer.back().seesRows("bench").back().seesRows("stool", "bench").holds("#xapp-search", "");
        explorer.back().seesRows("stool", ODD_ID, "bench");
    }

    @Test
    void aBusyWikiAndASlowQueryAreExplainedAndCanBeTriedAgain() {
        explorer.open(app.load(), "").sees(".xapp-total", "3 items").browser.run("""
            const real = fetch;
            window.refusals = [[429, {error: 'Full', code: 'busy', retryAfter: 5}],
              [503, {error: 'Stopped', code: 'timeout', limit: 'xapp.limit.querySeconds'}]];
            window.fetch = async (url, init) => url.endsWith('/query') && refusals.length
              ? Response.json(refusals[0][1], {status: refusals[0][0]}) : real(url, init);""");
        explorer.type("#xapp-query", "qty > 99", Keys.ENTER)
            .sees(".xapp-note-error p", "Full", "The wiki is busy. Try again in 5 s.").browser.run("refusals.shift();");
        explorer.click("Try again").sees(".xapp-note-error p", "Stopped",
            "That took too long. A narrower filter, or fewer words to search for, may help.")
            .browser.run("refusals.shift();");
        explorer.click("Try again").sees(".xapp-total", "0 items");
    }

    @Test
    void aLateAnswerDoesNotReplaceANewerOne() {
        explorer.open(app.load(), "").hold("qty = 4").type("#xapp-query", "qty = 4", Keys.ENTER)
            .type("#xapp-query", "qty > 99", Keys.ENTER).sees(".xapp-total", "0 items").release();
        assertEquals(List.of("0 items", "No item matches."), explorer.texts(":is(.xapp-total, .xapp-empty)"));
    }

    @Test
    void anAnchorOfThePageLeavesTheViewAlone() {
        String url = explorer.open(app.load(), "query=qty%3D4").url();
        explorer.browser.run("""
            location.hash = 'xwikicontent';
            await new Promise(resolve => addEventListener('hashchange', resolve));""");
        assertEquals(url, explorer.seesRows("bench").url());
    }

    @Test
    void takesItsTextsFromTheWikisTranslations() {
        Needs.xwiki();
        app.add(Page.at(app.space(), "Texts").author(host.superadmin()).content("xapp.explorer.export.intro=<b>It's")
            .object(XClass.of("XWiki.TranslationDocumentClass", Field.staticList("scope", "WIKI")), "scope", "WIKI"));
        explorer.open(app.load(), "tab=export").sees(".xapp-card > p:first-child", "<b>It's");
        host.superadmin().delete(Kit.path("@pages", "items", app.space() + ".Texts")).ok();
    }

    @Test
    void asksForAnyNumberOfTranslationsInShortUrls() {
        assertEquals(Kit.json(List.of(true, 3000)), explorer.open("").browser.run("""
            const main = document.querySelector('script[src*="explorer/main.js"]').src;
            const {loadMessages, t} = await import(new URL('messages.js', main));
            const keys = Array.from({length: 3000}, (_, index) => `many.text${index}`), lengths = [];
            document.getElementById('xapp-explorer').dataset.translations = '/translations';
            window.fetch = async url => {
              lengths.push(String(url).length);
              const asked = new URL(url, location).searchParams.getAll('key');
              return !asked.length ? new Response(keys.map(key => `xapp.explorer.${key}=English`).join('\\n'))
                : Response.json({translations:
                  asked.map(key => ({key: 'xapp.explorer.' + key, rawSource: key + '!'}))});
            };
            await loadMessages();
            return [Math.max(...lengths) < 4000, keys.filter(key => t(key) === key + '!').length];"""));
    }

    @Test
    void pagesThroughTheItems() {
        IntStream.range(100, 124).forEach(n -> app.entry("n" + n, "qty", n));
        explorer.open(app.load(), "order=qty").sees(".xapp-total", "27 items").click("Next").seesRows("n122", "n123")
            .sees(".xapp-pager > span", "Page 2 of 2").check("paging");
        assertTrue(explorer.url().endsWith("&page=2"));
        explorer.choose(".xapp-pager select", "100").sees(".xapp-pager > span", "Page 1 of 1");
        assertEquals(27, explorer.texts(".xapp-items tbody th").size());
    }

    @Test
    void showsTheKeysOfAListThatCannotBeFollowed() {
        App orders = host.app("Orders", Field.of("product", "DBList").with("sql", "select doc.name, doc.title from "
            + "XWikiDocument doc, BaseObject obj where obj.name = doc.fullName and obj.className = '"
            + app.load().xclass().name() + "'"));
        orders.entry("one", "product", "bench");
        explorer.open(orders.load(), "").seesRows("one").sees("td.xapp-Reference", "bench");
    }

    @Test
    void pointsAtAMistakeInTheFilter() {
        explorer.open(app.load(), "").type("#xapp-query", "name = '<b>' and wod = 'oak'", Keys.ENTER)
            .sees(".xapp-mistake mark", "wod").click("How to filter").check("mistake", 400);
        assertTrue(explorer.find("[role=alert]").getText().contains("wood"));
        explorer.click("Clear the filter").sees(".xapp-total", "3 items");
    }

    @Test
    void showsTheSchemaWithItsDescriptions() {
        explorer.open(app.load(), "tab=schema").check("schema").sees(".xapp-schema th code", "name", "qty", "wood",
            "tags", "sold", "due", "maker", "helpers", "notes", "code");
        List<String> files = Stream.of("openapi.json", "types.d.ts").map(file -> host.superadmin()
            .get(explorer.find("a[href$='" + file + "']").getDomProperty("href")).ok().text()).toList();
        assertTrue(files.get(0).contains("\"openapi\"") && files.get(1).contains("qty"));
    }

    @Test
    void runsAMethod() {
        Shop.declare(app, "restock", "write", """
            [{"name": "item", "type": "String", "required": true}, {"name": "qty", "type": "Number", "default": 5}]""",
            "#set ($discard = $app.storeItem($item, {'qty': $qty}))#set ($result = $app.getItem($item).name)");
        explorer.open(app.load(), "tab=methods").click("Run");
        assertEquals(1, explorer.texts("[data-field=item] .xapp-field-error").size());
        explorer.type("[name=item]", ODD_ID).click("Run").sees("pre", '"' + Explorer.MARKUP + '"')
            .check("methods", 422).click("Items").type("#xapp-query", "qty = 5", Keys.ENTER).seesRows(ODD_ID);
    }

    @Test
    void saysWhatIsMissingOrForbidden() {
        App empty = host.app("Empty", Field.string("name")).load();
        explorer.open(empty, "").sees(".xapp-empty", "This app has no items yet. Add one, or import a spreadsheet.")
            .check("empty").open("app=" + Kit.encode("<b>None</b>")).check("unknown", 404);
        assertTrue(explorer.find("[role=alert]").getText().contains("<b>None</b>"));

        new Explorer(host.guest()).open(app.load(), "item=bench").type("[name=qty]", "5").click("Save")
            .sees("[role=alert] a", "Sign in").check("guest", 401).click("Close").click("Discard").sees("dialog");
    }

    @Test
    void fitsAPhone() {
        app.load();
        explorer.open("").checkOnPhone("apps");
        for (String tab : List.of("items", "export", "import", "methods", "schema", "code")) {
            explorer.open(app, "tab=" + tab).checkOnPhone(tab);
        }
        explorer.open(app, "item=bench").checkOnPhone("form");
    }
}
