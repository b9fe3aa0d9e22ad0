package org.xwiki.contrib.xapp.test.xwiki;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.ExpectedConditions;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The Live Data source {@code xapp}, over Live Data's REST API and in its table. */
class LiveDataSourceTest extends OnXWiki {
    private static final String ENTRIES = "/rest/liveData/sources/xapp/entries";

    private static Cinema cinema;

    private Browser browser;

    @BeforeAll
    static void load() {
        cinema = new Cinema(host, editor);
    }

    private static Response list(User user, String app, String properties, String... options) {
        String more = Stream.concat(Stream.of(properties.split(",")).map(name -> "properties=" + name),
            Stream.of(options)).map(option -> option.split("=", 2))
            .map(pair -> "&" + pair[0] + "=" + Kit.encode(pair[1])).collect(Collectors.joining());
        return user.request("GET", host.url() + ENTRIES + "?namespace=wiki:xwiki&sourceParams.app=" + app + more)
            .header("Accept", "application/json").send();
    }

    private static List<String> cells(Response answer, String property) {
        return answer.ok().json().get("entries").valueStream().map(entry -> entry.get("values").get(property).asText())
            .toList();
    }

    private static String ids(User user, String... options) {
        return String.join(" ", cells(list(user, cinema.films.id(), "@id", options), "@id"));
    }

    private static Response edit(User user, String app, String key, Object... values) {
        return user.request("PUT", host.url() + ENTRIES + "/" + key)
            .options("namespace", "wiki:xwiki", "sourceParams.app", app).body(Kit.map("values", Kit.map(values)))
            .send();
    }

    private static String key(String app, String id) {
        Response rows = list(root, app, "@id");
        return cells(rows, "@entry").get(cells(rows, "@id").indexOf(id));
    }

    @Test
    void filtersSortsAndCounts() {
        Map<String, String> expected = new LinkedHashMap<>();
        expected.put("name=contains:**B**", "Alien");
        expected.put("name=startsWith:c", "Casablanca");
        expected.put("genre=equals:scifi", "Alien Brazil");
        expected.put("genre=contains:weep", "Casablanca Secret");
        expected.put("budget=less:20", "Brazil Detour");
        expected.put("rating=equals:2.5", "Brazil");
        expected.put("seen=equals:false", "Brazil Detour");
        expected.put("moods=contains:very", "Alien Casablanca Secret");
        expected.put("moods=empty:", "");
        expected.put("maker=contains:bo", "Casablanca Detour");
        expected.put("maker.city=equals:Lyon", "Alien Secret");
        // As the picker sends the days 1 to 3 from a browser at UTC-8. Casablanca is on the 4th.
        expected.put("day=between:2026-03-01T00:00:00-08:00/2026-03-04T00:00:58-08:00", "Brazil Detour");
        expected.put("day=after:2026-03-06T00:00:00-08:00", "Alien Secret");
        expected.forEach((filter, ids) -> assertEquals(ids, ids(editor, "filters." + filter), filter));

        String[] two = {"filters.budget=greater:25", "filters.budget=less:35"};
        assertEquals("Alien", ids(editor, two[0], two[1], "matchAll=budget"));
        assertEquals("Alien Brazil Casablanca Detour Secret", ids(editor, two));
        assertEquals("Detour Alien Brazil Secret Casablanca",
            ids(editor, "sort=genre", "descending=false", "sort=budget", "descending=true"));
        assertEquals("Brazil Casablanca Detour Alien Secret", ids(editor, "sort=maker", "descending=true"));
        assertEquals("Alien", ids(editor, "sourceParams.query=budget = 5 or budget = 30", "filters.seen=equals:true"));
        Response page = list(editor, cinema.films.id(), "name", "offset=1", "limit=2");
        assertEquals(List.of("Brazil", "Casablanca"), cells(page, "name"));
        assertEquals(5, page.json().get("count").asInt());
    }

    @Test
    void leavesNoTraceOfWhatIsClosed() {
        for (User reader : List.of(host.guest(), cinema.restricted)) {
            Response rows = list(reader, cinema.films.id(), "name,maker,maker.city,maker.doc.title");
            assertEquals(4, rows.ok().json().get("count").asInt());
            assertEquals(List.of("Lyon", "", "Oslo", "Oslo"), cells(rows, "maker.city"));
            Stream.of("Secret", "Zed Hidden", "Atlantis").forEach(text -> assertFalse(rows.text().contains(text)));
            assertEquals("", ids(reader, "filters.maker.city=equals:Atlantis"));
            assertEquals("", ids(reader, "filters.maker=contains:Hidden"));
            assertFalse(reader.get(host.url() + ENTRIES + "/" + key(cinema.films.id(), "Secret"), "sourceParams.app",
                cinema.films.id()).expect(reader == cinema.restricted ? 403 : 401).text().contains("drama"));
        }
        edit(cinema.restricted, cinema.films.id(), key(cinema.films.id(), "Casablanca"), "name", "x").expect(403);
        edit(host.guest(), cinema.films.id(), key(cinema.films.id(), "Alien"), "name", "x").expect(401);
    }

    @Test
    void namesWhatIsWrong() {
        String app = cinema.films.id();
        list(editor, app, "budgte").error(400, "bad_request", "did you mean \"budget\"");
        list(editor, app, "pin").error(400, "bad_request", "pin");
        list(editor, app, "name", "sourceParams.query=budget >").error(400, "bad_request", "position");
        list(editor, app, "name", "filters.budget=equals:many").error(400, "bad_request", "takes a number");
        list(editor, "NoSuchApp", "name").error(404, "not_found", "NoSuchApp");
        edit(editor, app, "Alien", "name", "x").error(400, "bad_request", "@entry");
        edit(editor, app, key(app, "Alien"), "maker.city", "x").error(400, "bad_request", "cannot be edited");
    }

    @Test
    void readsAnEditAsTheCellShowsIt() {
        Cinema own = new Cinema(host, editor);
        String app = own.films.id();
        String seen = key(app, "Brazil");
        edit(editor, app, seen, "maker", "Nobody").error(422, "invalid", "Maker: Nothing is called \"Nobody\"");
        edit(editor, app, seen, "day", "31/02/2026").error(422, "invalid", "Day: Expected a date such as");
        edit(editor, app, seen, "genre", "Western").error(422, "invalid", "Genre: ");
        edit(editor, app, seen, "genre", "black", "maker", "Bob", "day", "09/04/2026", "budget", "9007199254740993",
            "moods", "Dark, very, Calm", "seen", true).expect(202);
        edit(editor, app, seen, "name", "Late").error(412, "precondition_failed", "\"Late\" was not saved");
        assertEquals(Kit.json(Kit.map("name", "Brazil", "genre", "noir", "budget", 9007199254740993L, "seen", true,
            "moods", List.of("dark", "calm"), "maker", own.makers.space() + ".bob.WebHome")).toString(),
            editor.get(own.films.item("Brazil"), "properties", "name,genre,budget,seen,moods,maker").data().toString());
        assertEquals("09/04/2026", cells(list(editor, app, "day"), "day").get(1));
    }

    private void open(User user, String app, String parameters) {
        Page page = Page.at(app, "Code", Kit.unique("Table"))
            .content("{{liveData source=\"xapp\" " + parameters + "/}}");
        host.load(page);
        browser = Browser.as(user).open(page.reference());
    }

    private static String column(String property) {
        return ".liveData tbody [data-livedata-property-id='" + property + "'] .view";
    }

    private WebElement shown(String selector) {
        return browser.until(ExpectedConditions.visibilityOfElementLocated(By.cssSelector(selector)));
    }

    @Test
    void aFieldCannotTakeThePlaceOfALink() {
        List<String> names = List.of("doc.url", "doc.edit_url", "doc.delete_url");
        App app = host.app("Links", names.stream().map(Field::string).toArray(Field[]::new));
        app.entry("a", names.stream().flatMap(name -> Stream.of(name, "javascript:void(0)")).toArray());
        Response rows = list(admin, app.load().id(), String.join(",", names));
        names.forEach(name -> assertTrue(cells(rows, name).get(0).startsWith("/"), rows::toString));
    }

    @Test
    void aCachedTableShowsTextAsTextOnceItsFieldIsNoListOfLinks() {
        App app = host.app("Retyped", Field.of("who", "Users").multiple());
        app.entry("a", "who", admin.reference());
        Page page = app.add(Page.at(app.space() + "Report", "Cached")
            .content("{{cache}}\n{{xappTable app=\"" + app.id() + "\" properties=\"who\"/}}\n{{/cache}}"));
        app.load();
        browser = Browser.as(admin).open(page.reference());
        shown(column("who") + " a");
        XClass plain = XClass.of(app.xclass().name(), Field.string("who"));
        host.load(Page.defining(plain), Page.at(app.space(), "a", "WebHome").object(plain, "who", Cinema.MARKUP));
        browser = Browser.as(admin).open(page.reference());
        Cinema.awaitCells(browser, column("who"), Cinema.MARKUP);
    }

    @Test
    void showsEachReaderTheirRows() {
        String table = "properties=\"doc.title,name,genre,maker,maker.city,day,doc.files,_actions\"";
        open(host.guest(), cinema.films.id(), table);
        Cinema.awaitCells(browser, column("name"), Cinema.MARKUP, "Brazil", "Casablanca", "Detour");
        Cinema.awaitCells(browser, column("doc.title"), "Alien <b>", "Brazil", "Casablanca", "Detour");
        Cinema.awaitCells(browser, column("genre"), "Science fiction", "Science fiction", "Weepy <b>", "Black");
        Cinema.awaitCells(browser, column("doc.files") + " a", Cinema.FILE);
        Cinema.awaitCells(browser, column("_actions") + " a");
        assertEquals("Ann <b>&", shown(column("maker") + " a[href$='/ann/']").getText());
        assertTrue(shown(".liveData thead").getText().contains("Name <b>**n**"));
        Cinema.check(browser, ".liveData", "live-data-guest");

        open(cinema.restricted, cinema.films.id(), table);
        Cinema.awaitCells(browser, column("maker.city"), "Lyon", "", "Oslo", "Oslo");
        Cinema.awaitCells(browser, column("_actions") + " a", "Edit", "Edit", "Edit");
        browser.onPhone(() -> Cinema.check(browser, ".liveData", "phone-live-data"));

        open(editor, cinema.films.id(), table + " sort=\"budget:desc\"");
        Cinema.awaitCells(browser, column("maker.city"), "Lyon", "Lyon", "Oslo", "Atlantis", "Oslo");
        shown(".liveData thead input.filter-date");
        Cinema.check(browser, ".liveData", "live-data-editor");
        shown(".liveData thead input.filter-text").sendKeys("secr");
        Cinema.awaitCells(browser, column("name"), "Secret");
    }

    private void type(String property, String text) {
        new Actions(browser.driver()).moveToElement(shown("#document-title")).moveToElement(shown(column(property)))
            .perform();
        shown(".displayer-action-list span[title=Edit]").click();
        shown(".liveData tbody input").sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER);
    }

    /** Types, and waits for the reason and for the rows that come after it. */
    private void refused(String property, String text, String reason) {
        browser.run("window.updated = false;"
            + "document.addEventListener('xwiki:livedata:entriesUpdated', () => window.updated = true)");
        type(property, text);
        browser.until(ExpectedConditions.textToBePresentInElementLocated(By.tagName("body"), reason));
        browser.until(driver -> browser.run("return window.updated").asBoolean());
    }

    @Test
    void editsInPlaceAndSaysWhyNot() {
        Defined app = Defined.create(host, "Stock", "'fields': {'name': {'type': 'String'},"
            + " 'count': {'type': 'Number', 'label': 'Count <b>', 'max': 9}}");
        app.put(root, "lamp", "{'name': 'Lamp', 'count': 1}").ok();
        open(editor, app.id(), "properties=\"name,count\"");
        refused("count", "12", "Count <b>: ");
        browser.screenshot("xwiki-live-data-refused");
        type("name", Cinema.MARKUP);
        Cinema.awaitCells(browser, column("name"), Cinema.MARKUP);
        assertEquals(1, app.stored("lamp").get("count").asInt());

        root.patch(app.item("lamp"), Kit.map("count", 5)).ok();
        refused("count", "2", "This entry has changed");
        Cinema.awaitCells(browser, column("count"), "5");
        type("count", "6");
        Cinema.awaitCells(browser, column("count"), "6");
        assertEquals(Cinema.MARKUP, app.stored("lamp").get("name").asText());
    }
}
