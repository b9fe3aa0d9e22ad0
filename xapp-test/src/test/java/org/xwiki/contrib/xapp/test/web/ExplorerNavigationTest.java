package org.xwiki.contrib.xapp.test.web;

import java.util.List;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Getting about: pages, Back, the focus, signing in, and errors. */
@ExtendWith(Explorer.Leave.class)
class ExplorerNavigationTest {
    private static final String PAGE = ".xapp-pager > span";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private App stock(int size) {
        App app = host.app("Stock", Field.number("qty"));
        IntStream.rangeClosed(1, size).forEach(number -> app.entry("n" + number, "qty", number));
        return app;
    }

    @Test
    void anyPageIsReachedAndStartsAtItsTop() {
        Explorer explorer = new Explorer(admin).open(stock(52).load(), "order=qty").click("Last").seesRows("n51", "n52")
            .sees(".xapp-pager [aria-disabled=true]", "Next", "Last").checkOnPhone("pager")
            .click("First").sees(PAGE, "Page 1 of 3").click("Next").sees("tbody tr:first-child th", "n26");
        assertTrue(explorer.browser.run("""
            const {top} = document.querySelector('.xapp-items').getBoundingClientRect();
            return top >= 0 && top < innerHeight / 3;""").asBoolean());
        explorer.find(":focus .xapp-items");
    }

    @Test
    void anEarlierTotalHidesNoRowThatCameSince() {
        App app = stock(26).load();
        Explorer explorer = new Explorer(admin).open(app, "tab=schema&order=qty");
        // No feed tells of the rows, as in the table of all pages.
        explorer.browser.run("""
            const real = fetch;
            window.fetch = (url, init) => url.includes('/changes') ? new Promise(() => {}) : real(url, init);""");
        explorer.click("Items").sees(PAGE, "Page 1 of 2");
        admin.post(app.path("batch"), IntStream.rangeClosed(27, 51)
            .mapToObj(number -> map("op", "store", "id", "n" + number, "data", map("qty", number))).toList()).ok();
        explorer.click("Next").sees(PAGE, "Page 2 of 3").sees(".xapp-total", "51 items");
        admin.delete(app.item("n51")).ok();
        explorer.click("Last").sees(PAGE, "Page 2 of 2").sees("tbody tr:last-child th", "n50");
        admin.put(app.item("n0"), map("qty", 0)).ok();
        explorer.click("Export").sees(".xapp-total", "51 items");
    }

    @Test
    void backTheTitleAndTheFocusFollowTheView() {
        App app = stock(2).load();
        Explorer explorer = new Explorer(admin).open("").type(".xapp-find", app.id())
            .sees(".xapp-apps small", app.id());
        String title = explorer.browser.driver().getTitle();
        assertTrue(title.startsWith("Apps · "), title);
        String ofApp = title.replaceFirst("Apps", app.id());

        explorer.press(Keys.TAB, Keys.TAB, Keys.ENTER).seesRows("n1", "n2").find("h2:focus");
        assertEquals(ofApp, explorer.browser.driver().getTitle());
        explorer.click("Export").sees(":focus", "Export");
        assertEquals("Export · " + ofApp, explorer.browser.driver().getTitle());
        explorer.back().sees(":focus", "Items").click("n2").find("dialog [name=qty]");
        assertEquals("n2 · " + ofApp, explorer.browser.driver().getTitle());
        explorer.back().sees("dialog").sees(":focus", "n2");
        assertEquals(ofApp, explorer.browser.driver().getTitle());
        explorer.back().holds(".xapp-find", app.id()).sees(":focus small", app.id());
        assertEquals(title, explorer.browser.driver().getTitle());
    }

    @Test
    void aGuestIsNotToldThatTheAppIsEmptyAndSignsInToTheSameView() {
        User reader = host.user("Reader");
        App app = stock(0);
        app.entry("secret", "qty", 1).allow("view", reader);
        Explorer guest = new Explorer(host.guest()).open(app.load(), "")
            .sees(".xapp-empty", "This app has no items that you may see. Sign in to see more").check("guest-empty")
            .type("#xapp-query", "qty = 1", Keys.ENTER).sees(".xapp-empty", "No item matches. Sign in to see more");
        String view = guest.url();
        List<String> links = guest.browser.driver().findElements(By.cssSelector(".xapp-empty a, #tmLogin, .sign-in"))
            .stream().map(link -> link.getDomProperty("href")).toList();
        assertEquals(2, links.size());
        for (String link : links) {
            Explorer signedIn = new Explorer(reader);
            signedIn.browser.driver().get(link);
            assertEquals(view, signedIn.seesRows("secret").url());
        }
    }

    @Test
    void anErrorNamesNoAddress() {
        Explorer explorer = new Explorer(admin).open(stock(1).load(), "tab=code");
        explorer.browser.run("window.fetch = async () => { throw new TypeError('Failed to fetch'); };");
        explorer.type("#xapp-query", "qty = 1", Keys.ENTER)
            .sees("[role=alert] p", "The wiki does not answer. Check your connection.")
            .browser.run("window.fetch = async () => new Response('<h1>Bad gateway</h1>', {status: 502});");
        explorer.click("Try again").sees("[role=alert] p", "The wiki could not answer (error 502).")
            .browser.run("window.fetch = async () => new Response('', {status: 414});");
        explorer.click("Try again")
            .sees("[role=alert] p", "That is too much for the wiki to take. Try a shorter filter or a smaller file.");
    }

    @Test
    void aRefusedDefinitionNamesFieldsAndNoPaths() {
        Explorer explorer = withPanel(stock(0).load(), """
            const saving = useTask();
            saving.run(() => props.app.storeDefinition({fields: {qty: {min: 'few'}}}));
            return {saving};""", "<ErrorNote :error='saving.error'/>");
        explorer.sees("[role=alert] p:first-child", "The app cannot be defined like this.");
        String fault = explorer.find("[role=alert] p:last-of-type").getText();
        assertTrue(fault.startsWith("qty: ") && !fault.contains("fields."), fault);
    }

    @Test
    void aPanelThatRedefinesTheAppKeepsItsState() {
        App app = stock(1).load();
        Explorer explorer = withPanel(app, "return {};", """
            <input name="kept"> <button @click="$emit('redefined')">Redefine</button>
            <output>{{ Object.keys(schema).join() }}</output>""").type("[name=kept]", "typed");
        admin.patch(app.path("definition"), map("fields", map("size", map("type", "Number")))).ok();
        explorer.browser.run("window.real = fetch; window.fetch = async () => new Response('', {status: 502});");
        explorer.click("Redefine").sees("output", "qty").find("[role=alert]");
        explorer.browser.run("window.fetch = real;");
        explorer.click("Try again").sees("output", "qty,size").holds("[name=kept]", "typed")
            .click("Items").sees("thead th", "Id", "Page title", "qty", "size", "Modified");
    }

    /** Shows a panel of the test's own in place of the first tab that manages an app. */
    private Explorer withPanel(App app, String setup, String template) {
        Explorer explorer = new Explorer(admin).open(app, "");
        explorer.browser.run("""
            const main = document.querySelector('script[src*="explorer/main.js"]').src;
            const [{MANAGE_TABS: [tab]}, {useTask}, {go}] =
              await Promise.all(['manage/tabs.js', 'task.js', 'route.js'].map(file => import(new URL(file, main))));
            tab.panel = {props: ['app', 'schema'], emits: ['redefined'], template: args[0], setup(props) { %s }};
            go({tab: tab.name});""".formatted(setup), template);
        return explorer;
    }

    @Test
    void aDozenTabsFitAPhone() {
        Explorer explorer = new Explorer(admin).open(stock(1).load(), "");
        explorer.browser.run("""
            const tabs = document.querySelector('nav.xapp-tabs');
            while (tabs.children.length < 12) {
              tabs.append(tabs.lastElementChild.cloneNode(true));
            }""");
        explorer.checkOnPhone("tabs");
    }
}
