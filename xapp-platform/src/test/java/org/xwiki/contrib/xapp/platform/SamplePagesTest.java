package org.xwiki.contrib.xapp.platform;

import java.util.List;
import java.util.Locale;
import java.util.Map;

import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.DefaultItemList;
import org.xwiki.script.service.ScriptService;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.classes.PropertyClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;
import static org.mockito.Mockito.withSettings;

/** The home pages and sheets of the sample apps. */
class SamplePagesTest extends AbstractPagesTest {
    private static Item item(Map<String, Object> data) {
        return new DefaultItem(new DefaultItem.Origin("App", "id", false, data, Map.of("url", "/view/a\"b")));
    }

    private void serve(String id, Item... items) throws Exception {
        Application app = mock(Application.class);
        when(app.getItems(any())).thenReturn(new DefaultItemList(List.of(items), null, "a+b\""));
        when(app.getSchema()).thenReturn(Map.of("genre", Map.of("labels", Map.of("scifi", MARKUP))));
        XAppManager service = mock(XAppManager.class, withSettings().extraInterfaces(ScriptService.class));
        when(service.getApp(id)).thenReturn(app);
        componentManager.registerComponent(ScriptService.class, "xapp", service);
    }

    private static List<String> cells(Document html, int row) {
        return html.select("tbody tr").get(row).select("td").stream().map(cell -> cell.text()).toList();
    }

    @Test
    void moviesListsFullAndEmptyEntries() throws Exception {
        Item full = item(Map.of("name", MARKUP, "genre", "scifi", "releaseDate", 296_481_600_000L, "budget", 1500L));
        full.getExpanded().put("director", item(Map.of("name", MARKUP)));
        serve("Movies", full, item(Map.of("name", "", "genre", "")));
        context.setLocale(Locale.US);
        Document html = render("Movies.WebHome");
        assertEquals(List.of(MARKUP, MARKUP, "25 May 1979", "1,500", MARKUP), cells(html, 0));
        assertEquals(List.of("id", "", "", "", ""), cells(html, 1));
        assertEquals("/view/a\"b", html.selectFirst("td a").attr("href"));
    }

    @Test
    void faqListsQuestionsAndAnswers() throws Exception {
        serve("FAQ.FAQClass", item(Map.of("question", "Q " + MARKUP, "answer", "A " + MARKUP)));
        assertEquals(List.of("Q " + MARKUP, "A " + MARKUP), render("FAQ.WebHome").select("dt, dd").eachText());
    }

    @Test
    void peopleListsRelatives() throws Exception {
        Item person = item(Map.of("name", MARKUP, "email", MARKUP, "age", 40));
        person.getExpanded().put("relatedPeople", List.of(item(Map.of("name", MARKUP)), item(Map.of("name", "B"))));
        serve("PersonSpace.PersonClass", person);
        assertEquals(List.of(MARKUP, MARKUP, "40", MARKUP + ", B"), cells(render("PersonSpace.WebHome"), 0));
    }

    @ParameterizedTest
    @CsvSource({"Movies, Movies", "FAQ, FAQ.FAQClass", "PersonSpace, PersonSpace.PersonClass"})
    void aHomePageLinksToTheNextEntries(String space, String app) throws Exception {
        serve(app);
        assertEquals("?after=a%2Bb%22", render(space + ".WebHome").selectFirst("a[rel=next]").attr("href"));
    }

    @ParameterizedTest
    @CsvSource({"Movies.Code.Movies, Movies.Stalker.WebHome, name", "FAQ.FAQ, FAQ.Rights, question",
        "PersonSpace.Person, PersonSpace.DougLiman, name"})
    void aSheetShowsAndEditsAnEntry(String app, String page, String field) throws Exception {
        XWikiDocument definition = loadPage(reference(app + "Class")).clone();
        // The other displayers belong to modules that page tests do not load.
        List.copyOf(definition.getXClass().getPropertyList()).stream().filter(name -> !name.equals(field))
            .forEach(name -> ((PropertyClass) definition.getXClass().get(name)).setDisabled(true));
        xwiki.saveDocument(definition, context);
        XWikiDocument entry = loadPage(reference(page)).clone();
        entry.getXObject(definition.getDocumentReference()).setLargeStringValue(field, MARKUP);

        // Here a translation is its own key.
        assertEquals(List.of(app + "Class_" + field, MARKUP),
            renderWithSheet(entry, app + "Sheet", "view").select("dt, dd").eachText());
        Document form = renderWithSheet(entry, app + "Sheet", "edit");
        String input = app + "Class_0_" + field;
        assertEquals(input, form.selectFirst("label").attr("for"));
        // Nor do they load the editor of text areas.
        if (field.equals("name")) {
            assertEquals(MARKUP, form.getElementById(input).val());
        }
    }
}
