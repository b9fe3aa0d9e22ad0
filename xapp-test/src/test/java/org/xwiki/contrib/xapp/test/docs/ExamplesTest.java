package org.xwiki.contrib.xapp.test.docs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Isolated;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** Runs the code of the README, the guides and the pages on queries on the samples, from top to bottom. */
@Isolated("It changes the samples, and deletes every method that appears meanwhile")
class ExamplesTest {
    private static final List<String> APPS =
        List.of("Movies", "FAQ.FAQClass", "PersonSpace.PersonClass", "XApp.MethodClass");

    /** Ends at the first line logged; with a form, fills it in, sends it and waits for its output. */
    private static final String IN_BROWSER = """
        const [source, html, fill] = args;
        document.body.insertAdjacentHTML('beforeend', `<div id="example">${html}</div>`);
        const printed = new Promise((resolve, reject) => {
          console.log = (...values) => resolve(values.join(' '));
          addEventListener('unhandledrejection', event => reject(event.reason));
          const output = document.querySelector('#example output');
          output && new MutationObserver(() => resolve(output.textContent)).observe(output, {childList: true});
        });
        const script = Object.assign(document.createElement('script'), {textContent: source});
        document.body.append(script);
        await new Promise(resolve => require(['xapp'], resolve));
        const form = document.querySelector('#example form');
        if (form) {
          fill.split(',').map(pair => pair.split(':')).forEach(([name, value]) => form.elements[name].value = value);
          form.requestSubmit();
        }
        return printed;""";

    private final Host host = Host.shared().withSamples();

    private final User admin = host.superadmin();

    private Set<String> itemsBefore;

    @BeforeEach
    void noteTheItems() {
        itemsBefore = items();
    }

    @AfterEach
    void removeWhatTheExamplesMade() {
        items().stream().filter(item -> !itemsBefore.contains(item)).forEach(item -> admin.delete(item).ok());
    }

    private Set<String> items() {
        return APPS.stream()
            .flatMap(app -> admin.get(path(app, "items"), "limit", 1000, "order", "doc.creationDate desc").ids()
                .stream().map(id -> path(app, "items", id)))
            .collect(Collectors.toSet());
    }

    @TestFactory
    Stream<DynamicTest> everyExampleRuns() {
        return Stream.of("README.md", "docs/tutorial.md").flatMap(file -> Example.allIn(file).stream())
            .filter(example -> !example.settings().containsKey("skip"))
            .map(example -> DynamicTest.dynamicTest(example.place(), () -> check(example, run(example))));
    }

    /** Of the blocks with no language, those that are bare filters name made-up fields, and are left out. */
    @TestFactory
    Stream<DynamicTest> everyScriptAndRequestAboutQueriesRuns() {
        return Stream.of("docs/queries.md", "docs/relations.md").flatMap(file -> Example.allIn(file).stream())
            .filter(example -> Set.of("velocity", "groovy").contains(example.language())
                || example.source().startsWith("GET "))
            .map(example -> DynamicTest.dynamicTest(example.place(), () -> check(example, runOnMovies(example))));
    }

    @TestFactory
    Stream<DynamicTest> everyScriptAboutFilesTheTrashAndRenamesRuns() {
        return Stream.of("docs/files.md", "docs/trash-and-rename.md").flatMap(file -> Example.allIn(file).stream())
            .filter(example -> example.language().equals("groovy"))
            .map(example -> DynamicTest.dynamicTest(example.place(), () -> check(example, run(example))));
    }

    @Test
    void theSpreadsheetBecomesAnApp() {
        Example.allIn("docs/spreadsheets.md").forEach(example -> check(example, run(example)));
    }

    @Test
    void theHelpDeskGuideBuildsTheSample() {
        // xapp deletes no class, so each run on a wiki takes a space of its own.
        String desk = unique("Desk") + ".";
        Example.allIn("docs/help-desk.md")
            .forEach(example -> check(example, inShell(example.source().replace("Desk.", desk))));
        for (String part : List.of("Customers/definition", "Tickets/definition")) {
            assertEquals(admin.get("/" + part).ok().text(), admin.get("/" + desk + part).ok().text().replace(desk, ""));
        }
        for (String page : List.of("Customers.WebHome", "Customers.Code.CustomersSheet", "Tickets.WebHome",
            "Tickets.Code.TicketsSheet")) {
            assertEquals(content(desk + page).replace(desk, ""), content(page), page);
        }
        String rule = "/XApp.MethodClass/items/@%sTickets.Code.TicketsRule";
        assertEquals(admin.get(rule.formatted("")).ok().data().toString(),
            admin.get(rule.formatted(desk)).ok().data().toString().replace(desk, ""));
    }

    @Test
    void theTutorialsPageWorksWhenPutTogetherAsItSays() {
        Needs.xwiki();
        List<Example> steps = Example.allIn("docs/tutorial.md");
        Example listing = steps.stream().filter(step -> step.language().equals("velocity")).findFirst().orElseThrow();
        Example form = steps.stream().filter(step -> !step.html().isEmpty()).findFirst().orElseThrow();
        host.load(Page.of("PersonSpace.Directory").content("{{velocity}}\n" + listing.source() + "{{/velocity}}\n\n"
            + "{{html clean=\"false\"}}\n" + form.html() + "<script>" + form.source() + "</script>\n{{/html}}"));

        Browser browser = Browser.as(admin).open("PersonSpace.Directory");
        check(listing, browser.driver().findElement(By.id("xwikicontent")).getText());
        browser.run("return null");
        browser.driver().findElement(By.cssSelector("#new-person [name=name]")).sendKeys("Newcomer");
        browser.driver().findElement(By.cssSelector("#new-person [name=age]")).sendKeys("30", Keys.ENTER);
        WebElement output = browser.driver().findElement(By.cssSelector("#new-person output"));
        browser.until(driver -> !output.getText().isEmpty());
        check(form, output.getText());
    }

    @Test
    void theReadmesScriptsShowTextAsTextInAPage() {
        Needs.xwiki();
        String name = "It's **bold** [[image:x.png]] <b>";
        admin.put(path("Movies", "items", "Marked"), Map.of("name", name, "genre", "scifi")).ok();
        host.load(Page.of("Movies.Pasted").content(Example.allIn("README.md").stream()
            .filter(example -> Set.of("velocity", "groovy").contains(example.language())).map(Example::source)
            .collect(Collectors.joining("\n"))));

        WebElement content = Browser.as(admin).open("Movies.Pasted").driver().findElement(By.id("xwikicontent"));
        assertTrue(content.getText().contains(name) && content.getText().contains("[[genre:action"), content.getText());
    }

    private String content(String page) {
        return admin.get(path("@pages", "items", page), "existing", true).ok().json().at("/doc/content").asText();
    }

    private String run(Example example) {
        return switch (example.language()) {
            case "velocity" -> admin.script().on(example.page()).velocity(example.script());
            case "groovy" -> admin.script().on(example.page()).groovy(example.script());
            case "javascript" -> Browser.as(admin).open(example.page())
                .run(IN_BROWSER, example.source(), example.html(), example.settings().getOrDefault("fill", ""))
                .asText();
            case "sh" -> inShell(example.source());
            default -> throw new AssertionError("Nothing runs " + example.language());
        };
    }

    private String runOnMovies(Example example) {
        return switch (example.language()) {
            case "velocity" -> admin.velocity("#set ($app = $services.xapp.getApp('Movies'))\n" + example.script());
            case "groovy" -> admin.groovy("def app = services.xapp.getApp('Movies')\n" + example.script());
            default -> example.source().lines().filter(line -> line.startsWith("GET ")).map(this::request)
                .collect(Collectors.joining("\n"));
        };
    }

    /** The pages write a URL's options without encoding them. */
    private String request(String line) {
        String[] url = line.substring("GET ".length()).split("\\?", 2);
        JsonNode rows = admin.get(url[0], Stream.of(url[1].split("&"))
            .flatMap(option -> Stream.of(option.split("=", 2))).toArray()).ok().json();
        assertFalse(rows.isEmpty(), line + " finds nothing");
        return rows.toString();
    }

    private String inShell(String source) {
        Needs.program("curl");
        String url = "http://127.0.0.1:8080/xwiki";
        // So that no example can reach a server other than the one under test.
        assertFalse(source.replace(url, "").matches("(?s).*(://|localhost|127\\.0).*"), "Use only " + url);
        String script = source.replace(url, host.url()).replace("superadmin:secret", "superadmin:$XAPP_PASSWORD")
            .replace("curl ", "curl --silent --show-error --noproxy '*' ");
        return Command.run(Path.of("."), Map.of("XAPP_PASSWORD", admin.password()), "sh", "-ec", script).ok();
    }

    static void check(Example example, String output) {
        assertFalse(output.isBlank(), "It printed nothing");
        assertFalse(example.language().equals("velocity") && output.matches("(?s).*\\$[!{]*\\p{L}.*"),
            () -> "Velocity printed a reference: " + output);
        int from = 0;
        for (String line : example.expected()) {
            from = output.indexOf(line, from);
            assertTrue(from >= 0, () -> "No " + line + " in its place in " + output);
        }
    }
}
