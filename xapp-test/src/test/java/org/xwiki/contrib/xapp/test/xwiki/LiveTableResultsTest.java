package org.xwiki.contrib.xapp.test.xwiki;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** {@code XApp.LiveTableResults}, held to XWiki's own result page and used from an App Within Minutes home page. */
class LiveTableResultsTest extends OnXWiki {
    private static final String COLUMNS = "doc.title,doc.location,doc.name,doc.space,doc.author,doc.date,name,genre,"
        + "budget,rating,seen,day,notes,moods,pin";

    private static final String BODY = ".xwiki-livetable-display-body ";

    private static Cinema cinema;

    @BeforeAll
    static void load() {
        cinema = new Cinema(host, editor);
        cinema.films.entry("Unlisted", "name", "Unlisted").hidden();
        cinema.films.load();
    }

    private static Response results(String space, User user, String columns, String options) {
        return user.get(host.url() + "/bin/get/" + space + "/LiveTableResults?outputSyntax=plain&reqNo=7&classname="
            + cinema.films.xclass().name() + "&transprefix=platform.index.&queryFilters=currentlanguage,hidden&collist="
            + columns + "&" + options + (options.contains("offset") ? "" : "&offset=1&limit=15"));
    }

    private static List<String> cells(JsonNode answer, String key) {
        return answer.get("rows").valueStream().map(row -> row.path(key).asText()).toList();
    }

    /** The texts and links of some HTML. */
    private static String meaning(String html) {
        return html.replaceAll("<a [^>]*?href=\"([^\"]*)\"[^>]*>", " $1 ").replaceAll("<[^>]*>", " ")
            .replaceAll("\\s+", " ").strip();
    }

    @Test
    void givesEachReaderTheCellsLinksAndActionsOfXWikisPage() {
        for (User reader : List.of(host.guest(), cinema.restricted, editor, admin)) {
            JsonNode theirs = results("XWiki", reader, COLUMNS, "sort=budget&dir=asc").ok().json();
            JsonNode ours = results("XApp", reader, COLUMNS, "sort=budget&dir=asc").ok().json();
            List.of("reqNo", "totalrows", "returnedrows", "offset")
                .forEach(key -> assertEquals(theirs.get(key), ours.get(key), key));
            Map<String, List<String>> expected = new TreeMap<>();
            theirs.at("/rows/0").fieldNames().forEachRemaining(key -> expected.put(key, cells(theirs, key)));
            expected.keySet().removeAll(List.of("doc_objectCount", "doc_wiki_url", "doc_location"));
            assertEquals(List.of(), expected.keySet().stream()
                .filter(key -> !expected.get(key).equals(cells(ours, key)))
                .map(key -> key + ": " + expected.get(key) + " but " + cells(ours, key)).toList(), reader.toString());
            assertEquals(cells(theirs, "doc_location").stream().map(LiveTableResultsTest::meaning).toList(),
                cells(ours, "doc_location").stream().map(LiveTableResultsTest::meaning).toList());
        }
    }

    @Test
    void filtersAndSortsAsXWikisPage() {
        for (String filter : List.of("name=LAN", "name=b&name_match=prefix", "genre=scifi", "seen=1", "seen=0",
            "genre=noir&genre=drama&genre/join_mode=OR", "budget=20", "rating=2.5", "moods=dark", "doc.title=ca",
            "moods=ar&moods_match=partial", "doc.location=o", "doc.location=films/zil", "doc.name=web",
            "day=1772400000000-1772800000000", "maker=bob", "tag=OLD", "tag=old&tag=space", "pin=x", "location=tour",
            "doc.space=home", "space=" + cinema.films.space() + ".Alien", "offset=2&limit=2")) {
            compare(filter + "&sort=budget&dir=desc");
        }
        List.of("name&dir=desc", "doc.title&dir=desc", "day&dir=asc", "doc.location&dir=desc", "rating&dir=asc")
            .forEach(order -> compare("sort=" + order));
    }

    private static void compare(String options) {
        JsonNode theirs = results("XWiki", editor, COLUMNS + ",maker", options).ok().json();
        JsonNode ours = results("XApp", editor, COLUMNS + ",maker", options).ok().json();
        assertEquals(cells(theirs, "doc_fullName"), cells(ours, "doc_fullName"), options);
        assertEquals(theirs.get("totalrows"), ours.get("totalrows"), options);
    }

    @Test
    void leavesNoTraceOfWhatIsClosed() {
        for (User reader : List.of(host.guest(), cinema.restricted)) {
            Response first =
                results("XApp", reader, "name,maker", "sort=budget&dir=desc&offset=1&limit=2&tagcloud=true");
            assertEquals(4, first.ok().json().get("totalrows").asInt());
            assertEquals(List.of(Cinema.MARKUP, "Casablanca"), cells(first.json(), "name_value"));
            assertEquals(Kit.json(List.of(Kit.map("tag", "old", "count", 2), Kit.map("tag", "space", "count", 1))),
                first.json().get("tags"));
            assertEquals(0, results("XApp", reader, "name", "tag=classified").ok().json().get("totalrows").asInt());
            String brazil = results("XApp", reader, "name,maker", "name=Brazil&tagcloud=true").ok().text();
            assertTrue(brazil.contains("\"matchingtags\":{\"old\":1}") && !brazil.contains("Zed Hidden"), brazil);
        }
    }

    @Test
    void agreesOnWhatNeedsThePageItself() {
        App app = host.app("Odd", Field.of("mail", "Email"),
            Field.dbList("maker", cinema.makers.xclass().name()).with("idField", "doc.fullName")
                .with("valueField", "city"),
            Field.of("twice", "ComputedField").with("script", "{{velocity}}$doc.title$doc.title{{/velocity}}"));
        app.entry("a", "mail", "a@example.org", "maker", cinema.makers.space() + ".bob.WebHome").title("Plain");
        app.entry("b").title("$mathtool.add(1, 2) <i> & co");
        app.entry("c").title("Scripted").with("enforceRequiredRights", true)
            .object(XClass.of("XWiki.RequiredRightClass", Field.string("level")), "level", "programming");
        app.load();
        List<JsonNode> answers = Stream.of("XWiki", "XApp").map(space -> editor.get(host.url() + "/bin/get/" + space
            + "/LiveTableResults", "outputSyntax", "plain", "classname", app.xclass().name(), "collist",
            "doc.title,mail,maker,twice", "transprefix", "platform.index.", "sort", "doc.fullName", "offset", 1,
            "limit", 15).ok().json()).toList();
        assertEquals(List.of("true", "true", "false"), cells(answers.get(1), "doc_hasedit"));
        assertEquals("3 <i> & co", cells(answers.get(1), "doc_title").get(1));
        // For no value, XWiki's page gives a link to its own space.
        assertEquals(List.of(cells(answers.get(0), "maker_url").get(0), "", ""), cells(answers.get(1), "maker_url"));
        for (String key : List.of("doc_title", "doc_hasedit", "mail", "maker", "twice")) {
            assertEquals(cells(answers.get(0), key).stream().map(LiveTableResultsTest::meaning).toList(),
                cells(answers.get(1), key).stream().map(LiveTableResultsTest::meaning).toList(), key);
        }
    }

    @Test
    void findsAPartOfAUsersNameAsXWikisPageDoes() {
        App app = host.app("Crews", Field.of("crew", "Users").multiple());
        app.entry("a", "crew", "XWiki.ann,XWiki.bob");
        app.entry("b", "crew", "XWiki.bob");
        app.load();
        for (String space : List.of("XWiki", "XApp")) {
            assertEquals(List.of(app.space() + ".a.WebHome"), cells(editor.get(host.url() + "/bin/get/" + space
                + "/LiveTableResults", "outputSyntax", "plain", "classname", app.xclass().name(), "collist", "crew",
                "crew", "AN", "offset", 1, "limit", 15).ok().json(), "doc_fullName"), space);
        }
    }

    @Test
    void aCreatedHomePageShowsLabelsAsTextOnEitherResultPage() {
        App makers = host.app("Makers", Field.string("city"));
        String maker = makers.entry("a").title(Cinema.MARKUP).reference();
        Defined app = Defined.create(host, "Made", "'fields': {'maker': {'type': 'Reference', 'app': '%s'}}",
            makers.load().id());
        app.put(root, "a", "{'maker': '%s'}", maker).ok();
        String home = "/@pages/items/" + app.id() + ".WebHome";
        String content = root.get(home).data().get("content").asText();
        for (String text : List.of(content, content.replace("'resultPage': 'XApp.LiveTableResults',", ""))) {
            root.patch(home, Kit.map("content", text)).ok();
            Cinema.awaitCells(Browser.as(editor).open(app.id() + ".WebHome"), BODY + ".maker", Cinema.MARKUP);
        }
    }

    @Test
    void namesWhatItCannotDo() {
        results("XApp", editor, "name,first_name", "first_name_class=XWiki.XWikiUsers")
            .error(400, "bad_request", "first_name_class");
    }

    @Test
    void runsAGeneratedHomePageByOneOption() {
        Page home = Page.at(cinema.films.space(), "Switched").object(XClass.LIVE_TABLE, "class",
            cinema.films.xclass().name(), "columns", "doc.title genre maker notes _attachments doc.location _actions");
        host.load(home);
        String generated = view(root, home, "sheet", "AppWithinMinutes.LiveTableGenerator", "xpage", "plain",
            "outputSyntax", "plain");
        assertTrue(generated.contains("'tagCloud': true"), generated);
        host.load(Page.of(home.reference())
            .content(generated.replace("'tagCloud'", "'resultPage': 'XApp.LiveTableResults', 'tagCloud'")));

        Browser browser = Browser.as(host.guest()).open(home.reference());
        // Brazil has no title of its own, so it comes last.
        Cinema.awaitCells(browser, BODY + ".doc_title", "Alien <b>", "Casablanca", "Detour", "Brazil");
        Cinema.awaitCells(browser, BODY + "._attachments a", Cinema.FILE);
        Cinema.awaitCells(browser, BODY + ".notes strong", "bold");
        Cinema.awaitCells(browser, BODY + ".maker a[href$='/ann/']", "Ann <b>&");
        Cinema.awaitCells(browser, BODY + "a.action");
        Cinema.check(browser, ".xwiki-livetable-display", "live-table-guest");

        browser = Browser.as(cinema.restricted).open(home.reference());
        Cinema.awaitCells(browser, ".xwiki-livetable-tagcloud li", "old", "space");
        assertEquals(3, browser.driver().findElements(By.cssSelector(BODY + "a.actionedit")).size());
        Browser phone = browser;
        phone.onPhone(() -> Cinema.check(phone, ".xwiki-livetable-display", "phone-live-table"));

        browser = Browser.as(editor).open(home.reference());
        Cinema.awaitCells(browser, ".xwiki-livetable-tagcloud li", "classified", "old", "space");
        Cinema.check(browser, ".xwiki-livetable-display", "live-table-editor");
        browser.driver().findElement(By.cssSelector("input[name='doc.title']")).sendKeys("secr");
        Cinema.awaitCells(browser, BODY + ".doc_title", "Secret");
    }
}
