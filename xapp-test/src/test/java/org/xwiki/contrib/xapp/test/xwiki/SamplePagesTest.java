package org.xwiki.contrib.xapp.test.xwiki;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.support.ui.Select;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** The sample apps in XWiki's own views and forms. */
@Isolated("It adds entries to the samples")
class SamplePagesTest extends OnXWiki {
    private static final String MARKUP = "<b id=\"bold\">**x**</b> {{/html}}{{velocity}}$doc{{/velocity}} [[y]]";

    @BeforeAll
    static void loadSamples() {
        // Again, since other tests load the real FAQ application, which has the same home page.
        host.withSamples().reload(Needs.projectRoot().resolve("xapp-samples/src/main/resources/FAQ"));
    }

    private static WebElement input(Browser browser, String field) {
        return browser.driver().findElement(By.cssSelector("[name='Movies.Code.MoviesClass_0_" + field + "']"));
    }

    @Test
    void anEntryGoesFromXappToTheFormAndBack() {
        String id = unique("Film");
        String item = "/Movies/items/" + id;
        editor.put(item, map("title", "Solaris", "name", "Solaris", "genre", "scifi", "budget", 9007199254740993L,
            "releaseDate", "1972-03-20", "director", "PersonSpace.AndreiTarkovsky")).expect(201);
        try {
            long released = editor.get(item).data().get("releaseDate").asLong();
            Browser browser = Browser.as(editor);
            browser.driver().get(host.url() + "/bin/edit/Movies/" + id + "/WebHome");
            assertEquals(List.of("Solaris", "scifi", "9007199254740993", "20/03/1972", "PersonSpace.AndreiTarkovsky"),
                Stream.of("name", "genre", "budget", "releaseDate", "director")
                    .map(field -> input(browser, field).getDomProperty("value")).toList());
            browser.screenshot("sample-form");
            browser.driver().findElement(By.name("title")).sendKeys(" (1972)");
            input(browser, "name").sendKeys(" again");
            new Select(input(browser, "genre")).selectByValue("drama");
            browser.driver().findElement(By.name("action_save")).click();
            browser.until(driver -> driver.getCurrentUrl().contains("/bin/view/"));
            assertEquals(json(map("title", "Solaris (1972)", "name", "Solaris again", "genre", "drama",
                "releaseDate", released, "budget", 9007199254740993L, "director", "PersonSpace.AndreiTarkovsky")),
                editor.get(item).data());
        } finally {
            root.delete(item).ok();
        }
    }

    @ParameterizedTest
    @CsvSource({"Movies, Movies, name, Interstellar", "FAQ, FAQ.FAQClass, question, Who can see an entry?",
        "PersonSpace, PersonSpace.PersonClass, name, Greta Gerwig"})
    void aHomePageListsItsEntriesAsText(String space, String app, String field, String known) {
        String item = Kit.path(app, "items", unique("Markup"));
        editor.put(item, map(field, MARKUP)).expect(201);
        try {
            Browser browser = Browser.as(admin).open(space + ".WebHome");
            browser.screenshot("sample-" + space);
            String text = browser.driver().findElement(By.id("xwikicontent")).getText();
            assertTrue(text.contains(MARKUP) && text.contains(known), text);
            // Beside the real FAQ application, that space has several classes and so is no app.
            if (!space.equals("FAQ")) {
                assertEquals(app, admin.get(Kit.path("@" + space + ".WebHome")).ok().json().get("id").asText());
            }
            browser.driver().findElement(By.linkText(known)).click();
            browser.until(driver -> !driver.findElements(By.cssSelector("#xwikicontent .xform")).isEmpty());
            browser.screenshot("sample-" + space + "-entry");
            assertTrue(browser.driver().findElement(By.cssSelector("#xwikicontent .xform")).getText().contains(known));
        } finally {
            root.delete(item).ok();
        }
    }

    @ParameterizedTest
    @CsvSource({"FAQ, FAQ.FAQClass, question", "PersonSpace, PersonSpace.PersonClass, name"})
    void aHomePageAddsAnEntryThroughTheForm(String space, String app, String field) {
        String id = unique("Added");
        Browser browser = Browser.as(editor).open(space + ".WebHome");
        browser.driver().findElement(By.cssSelector("#xwikicontent [name=name]")).sendKeys(id + "\n");
        browser.until(driver -> driver.findElement(By.name(app + "_0_" + field))).sendKeys("Typed");
        browser.screenshot("sample-" + space + "-form");
        browser.driver().findElement(By.name("action_save")).click();
        browser.until(driver -> driver.getCurrentUrl().contains("/bin/view/"));
        String item = Kit.path(app, "items", id);
        try {
            assertEquals("Typed", editor.get(item, "existing", true).data().get(field).asText());
        } finally {
            root.delete(item);
        }
    }

    @Test
    void aHomePageGoesOnPastItsFirstFifty() {
        List<String> ids = IntStream.range(0, 50).mapToObj(i -> unique("Filler")).toList();
        Page home = Page.of("FAQ.WebHome");
        try {
            ids.forEach(id -> root.put("/FAQ.FAQClass/items/" + id, map("question", "A " + id)).expect(201));
            String first = view(editor, home);
            Matcher more = Pattern.compile("href=\"(\\?after=[^\"]+)\" rel=\"next\"").matcher(first);
            assertTrue(more.find() && !first.contains("Who can see an entry?"));
            String second = editor.get(host.url() + "/bin/view/FAQ/" + more.group(1)).ok().text();
            assertTrue(second.contains("Who can see an entry?") && !second.contains("A Filler"));
        } finally {
            ids.forEach(id -> root.delete("/FAQ.FAQClass/items/" + id));
        }
    }

    @Test
    void theModuleLoadsOnAPageOfNoApp() {
        Page page = Page.at(unique("Plain"), "WebHome");
        host.load(page);
        assertEquals("Stalker", Browser.as(editor).open(page.reference())
            .run("return (await XApp.getApp('Movies').getItem('Stalker')).name").asText());
    }
}
