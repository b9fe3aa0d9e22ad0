package org.xwiki.contrib.xapp.test.web;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The macros in XWiki's skin, in its caches and in its exports. */
class MacrosInPagesTest {
    private static final String ALL = """
        There are {{xappValue/}} tickets, of {{xappValue select="sum(hours)"/}} hours.

        {{xappTable properties="subject, status, customer.name, hours" order="hours" title="<b>All</b> **t**"/}}

        {{xappChart groupBy="status" select="sum(hours)"/}}""";

    private static HelpDesk desk;

    @BeforeAll
    static void load() {
        Needs.xwiki();
        desk = new HelpDesk();
    }

    @Test
    void eachReaderSeesWhatThatReaderMayView() {
        Page page = desk.page(ALL);
        seenByEditor(page).sees(MacroPage.column(2), HelpDesk.OPEN, "Closed", HelpDesk.OPEN).check("macros-editor");
        new MacroPage(desk.restricted, page).sees(MacroPage.VALUE, "2", "2.004")
            .sees(MacroPage.column(1), Explorer.MARKUP, "Printer").sees(MacroPage.GROUPS, "Closed", HelpDesk.OPEN)
            .sees(MacroPage.FIGURES, "2", "0.004").check("macros-restricted");
        MacroPage guest = seenByGuest(page).sees(MacroPage.column(3), HelpDesk.CUSTOMER).check("macros-guest");
        guest.browser.onPhone(() -> guest.check("phone-macros"));
        assertEquals(List.of(),
            guest.browser.consoleErrors().stream().filter(error -> error.contains("xapp")).toList());
    }

    @Test
    void meIsTheReaderAndAClosedAppIsRefusedInPlace() {
        App notes = desk.host.app("Notes", Field.string("owner"));
        notes.rights().allow("view", desk.editor);
        notes.entry("mine", "owner", desk.editor.reference());
        notes.entry("other", "owner", desk.author.reference());
        Page page = desk.page("""
            {{xappValue app="%1$s" query="owner = @me"/}}

            {{xappTable app="%1$s" query="owner = @me" properties="@id" export="false"/}}

            {{xappChart app="%1$s" query="owner = @me" groupBy="owner"/}}""".formatted(notes.load().id()));
        new MacroPage(desk.editor, page).sees(MacroPage.VALUE, "1").sees(MacroPage.column(1), "mine")
            .sees(MacroPage.FIGURES, "1").sees(".xapp-macro-export");
        MacroPage guest = new MacroPage(desk.host.guest(), page);
        guest.browser.until(driver -> guest.texts(MacroPage.ERROR).size() == 3);
        guest.check("macros-closed").texts(MacroPage.ERROR)
            .forEach(error -> assertTrue(error.startsWith("Sign in to view"), error));
    }

    @Test
    void aPairThatALimitCutsOffIsNotShownAsZero() {
        App app = desk.host.app("Pairs", Field.string("row"), Field.string("series"));
        List<String> pairs = List.of("ax", "ax", "ax", "by", "by", "ay");
        IntStream.range(0, pairs.size())
            .forEach(i -> app.entry("e" + i, "row", pairs.get(i).charAt(0), "series", pairs.get(i).charAt(1)));
        MacroPage page = new MacroPage(desk.editor, desk.page("{{xappChart app=\"" + app.load().id()
            + "\" groupBy=\"row, series\" order=\"count desc\" limit=\"2\"/}}")).sees(MacroPage.GROUPS, "a", "b");
        assertEquals(List.of("3", "2"),
            page.texts(MacroPage.FIGURES).stream().filter(text -> text.matches("\\d+")).toList());
    }

    @Test
    void aTableHasDefaultColumnsAndNamesFiles() {
        new MacroPage(desk.host.guest(), desk.page("{{xappTable/}}\n\n{{xappTable properties=\"doc.files\"/}}"))
            .sees(".xapp-table-macro:first-of-type tbody td.cell:nth-of-type(2)", Explorer.MARKUP)
            .sees(".xapp-table-macro:last-of-type tbody td.cell", HelpDesk.FILE).check("macros-columns");
    }

    @Test
    void exportsTheRowsAndColumnsThatAreShown() {
        MacroPage page = new MacroPage(desk.editor, desk.page("{{xappTable query=\"hours > 1\" order=\"hours desc\""
            + " properties=\"subject, status, customer.name, _actions\" pageSize=\"1\"/}}"))
            .sees(MacroPage.column(1), HelpDesk.SECRET);
        assertEquals(List.of("@id,subject,status,customer.name", "secret,Merger," + HelpDesk.OPEN + ",",
            "staff,Printer,Closed,"), page.exportCsv());

        // The other ticket with this letter is outside the fixed query.
        page.find(".column-filters input.filter-text").sendKeys("n");
        page.sees(MacroPage.column(1), "Printer").browser.run(
            "require('jquery')('.liveData').data('liveData').setPropertyVisible('customer.name', false)");
        assertEquals(List.of("@id,subject,status", "staff,Printer,Closed"), page.exportCsv());
        page.check("macros-export");
    }

    @Test
    void aTablesExportHasOnlyTheReadersRowsAndRefusesMistakes() {
        Map<String, Object> source = Map.of("id", "xapp", "app", desk.app.id());
        assertEquals("\ufeff@id,hours\r\npublic,0.004\r\n",
            exportAsGuest(Map.of("source", source, "properties", List.of("hours"))).ok().text());
        exportAsGuest(Map.of("source", source, "properties", List.of("huors"))).error(400, "bad_request", "huors");
        exportAsGuest(Map.of()).error(400, "bad_request", "source");
        exportAsGuest("{").error(400, "bad_request");
    }

    @Test
    void drawsEachTypeAndOpensItsTableByKeyboard() {
        MacroPage page = new MacroPage(desk.editor, desk.page("""
            {{xappChart groupBy="due:month, status" type="line" title="<b>Due</b> **d**"/}}

            {{xappChart groupBy="customer.name" type="pie"/}}

            {{xappChart groupBy="status" select="min(hours), max(hours)" order="status" limit="1"/}}"""))
            .sees("figcaption", "<b>Due</b> **d**", "Number of items by Customer \u203a Name",
                "Hours: lowest, Hours: highest by Status")
            .sees(MacroPage.GROUPS, "2026-03", "2026-04", "(empty)", HelpDesk.CUSTOMER, "Closed");
        assertEquals("[[\"line\",[[1,1],[0,1]]],[\"pie\",[[2,1]]],[\"bar\",[[2],[2]]]]", page.browser.run("""
            return [...document.querySelectorAll('.xapp-canvas canvas')].map(canvas => Chart.getChart(canvas))
              .map(({config, data}) => [config.type, data.datasets.map(set => set.data)])""").toString());
        assertFalse(page.find(MacroPage.FIGURES).isDisplayed());
        page.find("summary").sendKeys(Keys.ENTER);
        assertTrue(page.find(MacroPage.FIGURES).isDisplayed());
        page.check("macros-charts");
    }

    @Test
    void aMistakeIsExplainedInPlace() {
        Page page = desk.page("""
            Is {{xappValue query="huors > 1"/}} here.

            {{xappChart groupBy="stauts"/}}

            {{xappTable query="hours >"/}}

            {{xappTable properties="subjcet"/}}

            {{xappValue app="NoSuchApp"/}}

            {{xappValue select="count, sum(hours)"/}}

            {{xappValue/}}""");
        MacroPage seen = new MacroPage(desk.editor, page);
        seen.browser.until(driver -> seen.texts(MacroPage.ERROR).size() == 6);
        List<String> errors = seen.check("macros-errors").texts(MacroPage.ERROR);
        String exported = HelpDesk.export(desk.editor, page);
        List<String> causes = List.of("huors", "stauts", "Expected", "subjcet", "NoSuchApp", "one measure");
        for (int i = 0; i < causes.size(); i++) {
            assertTrue(errors.get(i).contains(causes.get(i)), errors.get(i));
            assertTrue(exported.contains(causes.get(i)), causes.get(i));
        }
        assertEquals("3", seen.texts(MacroPage.VALUE).get(3));
        assertFalse(exported.contains("xwikirenderingerror"));

        Page elsewhere = Page.at(desk.app.space() + "Notes", "WebHome").content(ALL);
        desk.host.load(elsewhere);
        String noApp = "This page belongs to no app. Name one with the parameter \"app\".";
        new MacroPage(desk.editor, elsewhere).sees(MacroPage.ERROR, noApp, noApp, noApp, noApp);
    }

    @Test
    void anExportHasTheReadersFiguresAndNeedsNoScript() {
        Page page = desk.page(ALL + "\n\n{{xappTable properties=\"@id, due:month, doc.files\" query=\"hours < 1\"/}}");
        String all = HelpDesk.export(desk.editor, page);
        for (String part : List.of(">3</span> tickets", ">42.004</span> hours", "<td>Merger</td>", "<td>40.004</td>",
            "<td>&lt;b&gt;Open&lt;/b&gt; **o** (y)</td>", "<td>&lt;b&gt;North", "Customer \u203a Name",
            "<td>public</td><td>2026-03</td><td>&lt;b&gt;plan **f**")) {
            assertTrue(all.contains(part), () -> part + " in " + all.substring(all.indexOf("There are")));
        }
        assertFalse(all.contains("data-xapp-macro") || all.contains("<img src=x"));
        String some = HelpDesk.export(desk.restricted, page);
        assertTrue(some.contains(">2.004</span> hours") && some.contains("<td>Printer</td>"));
        assertFalse(some.contains(HelpDesk.SECRET));
    }

    /** The PDF and office exports render the page under the action "export". */
    @Test
    void aDocumentHasTheFiguresAndLetsABrowserDrawTheChart() {
        Page page = desk.page(ALL);
        desk.host.load(page.author(desk.host.superadmin()));
        String html = exportedByScript(page.reference());
        assertTrue(html.contains("<td>Merger</td>") && html.contains("<td>40.004</td>"), html);
        assertEquals(1, StringUtils.countMatches(html, "<script"), html);
    }

    @Test
    void aScriptThatRendersThemGetsNoMoreThanTheirAuthorMayView() {
        String html = exportedByScript(desk.page(ALL).reference());
        assertTrue(html.contains("No item matches") && !html.contains("Merger"), html);
    }

    private static String exportedByScript(String page) {
        String html = desk.host.superadmin().script().on(page).groovy("""
            def context = xcontext.context, action = context.action
            context.action = 'export'
            try {
              def html = xwiki.getDocument('%s').getRenderedContent(org.xwiki.rendering.syntax.Syntax.HTML_5_0)
              print html.bytes.encodeHex()
            } finally {
              context.action = action
            }""".formatted(page));
        return new String(HexFormat.of().parseHex(html.strip()), StandardCharsets.UTF_8);
    }

    @Test
    void noCachedPartShowsOneReadersRowsToAnother() {
        for (String cache : List.of("{{cache id=\"" + desk.app.space() + "\"}}\n%s\n{{/cache}}",
            "{{async cached=\"true\" async=\"false\" context=\"doc.reference\"}}\n%s\n{{/async}}",
            "{{async cached=\"true\" context=\"doc.reference\"}}\n%s\n{{/async}}")) {
            Page page = desk.page(cache.formatted(ALL));
            // The export comes first, and so is what fills the cache.
            String exported = HelpDesk.export(desk.editor, page);
            assertTrue(exported.contains("Not in this export"), cache);
            assertFalse(exported.contains(HelpDesk.SECRET) || exported.contains("40.004"), cache);
            seenByEditor(page);
            seenByGuest(page);
        }
    }

    @Test
    void theEditorIsOfferedEachMacroWithItsParameters() {
        String described = desk.host.superadmin().groovy("""
            ['xappTable', 'xappChart', 'xappValue'].each {
              def macro = services.wysiwyg.getMacroDescriptorUI(it)
              println macro.name + macro.parametersMap.values().findAll { it.hasProperty('editTemplate') }
                .collect { it.name + (it.description ? '' : '?') + (it.mandatory ? '*' : '') }.sort()
            }
            print services.wysiwyg.getMacroDescriptorUI('xappChart').parametersMap.values()
              .any { it.hasProperty('editTemplate') && it.editTemplate.contains('A pie') }""");
        assertEquals(List.of("App table[App, Columns, Export buttons, Filter, Order, Rows on a page, Title]",
            "App chart[App, Filter, Group by*, Measure, Most groups, Order, Title, Type]",
            "App value[App, Filter, Measure]", "true"), described.lines().toList());
    }

    private static Response exportAsGuest(Object table) {
        return desk.host.guest().request("POST", desk.host.url() + "/rest/wikis/xwiki/xappTable").body(table).send();
    }

    private static MacroPage seenByEditor(Page page) {
        return new MacroPage(desk.editor, page).sees(MacroPage.VALUE, "3", "42.004")
            .sees(MacroPage.column(1), Explorer.MARKUP, "Printer", HelpDesk.SECRET)
            .sees(MacroPage.GROUPS, HelpDesk.OPEN, "Closed").sees(MacroPage.FIGURES, "40.004", "2");
    }

    private static MacroPage seenByGuest(Page page) {
        return new MacroPage(desk.host.guest(), page).sees(MacroPage.VALUE, "1", "0.004")
            .sees(MacroPage.column(1), Explorer.MARKUP).sees(MacroPage.GROUPS, HelpDesk.OPEN)
            .sees(MacroPage.FIGURES, "0.004");
    }
}
