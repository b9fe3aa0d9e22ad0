package org.xwiki.contrib.xapp.test.web;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** The explorer's table follows what others change, and disturbs nobody. */
@ExtendWith(Explorer.Leave.class)
class ExplorerLiveTest {
    /** Counts the polls, and keeps the pauses between them, so that a test can end those at once. */
    private static final String CLOCK = """
        const real = {fetch, setTimeout, clearTimeout}, pauses = new Map();
        window.polls = 0;
        window.fetch = (url, init) => (polls += url.includes('/changes'), real.fetch.call(window, url, init));
        window.setTimeout = (wake, ms) => {
          const timer = real.setTimeout.call(window, () => (pauses.delete(timer), wake()), ms);
          ms >= 1000 && ms <= 8000 && pauses.set(timer, wake);
          return timer;
        };
        window.clearTimeout = timer => (pauses.delete(timer), real.clearTimeout.call(window, timer));
        window.isPausing = () => pauses.size > 0;
        window.skipPauses = async () => {
          const before = polls;
          [...pauses].forEach(([timer, wake]) => (clearTimeout(timer), wake()));
          await new Promise(resolve => setTimeout(resolve));
          return polls - before;
        };""";

    private final User admin = Host.shared().superadmin();

    private static App stock(Host host, int size) {
        App app = host.app("Stock", Field.string("name"), Field.number("qty"));
        IntStream.rangeClosed(1, size).forEach(number -> app.entry("n" + number, "name", "N", "qty", number));
        return app.load();
    }

    @Test
    void rowsComeChangeAndGoWhileAFilterIsTyped() {
        App app = stock(admin.host(), 3);
        Explorer explorer = new Explorer(admin).open(app, "query=qty<10&order=qty").awaitFeed()
            .type("#xapp-query", "qty > ");
        admin.put(app.item("n0"), map("qty", 0, "name", Explorer.MARKUP)).ok();
        admin.patch(app.item("n1"), map("qty", 9)).ok();
        admin.patch(app.item("n2"), map("qty", 20)).ok();
        admin.delete(app.item("n3")).ok();
        explorer.seesRows("n0", "n1").sees("tbody .xapp-Number", "0", "9").sees(".xapp-total", "2 items").check("live");
        explorer.press("5", Keys.ENTER).seesRows("n1", "n2");
    }

    @Test
    void anOpenFormKeepsWhatWasTyped() {
        App app = stock(admin.host(), 2);
        Explorer explorer = new Explorer(admin).open(app, "order=qty&item=n1").awaitFeed().type("[name=name]", "Mi");
        admin.patch(app.item("n1"), map("qty", 7)).ok();
        explorer.seesRows("n2", "n1").press("ne", Keys.ENTER).sees("dialog");
        assertEquals(Kit.json(map("name", "Mine", "qty", 7)), admin.get(app.item("n1")).data());
    }

    @Test
    void thePageTheScrollPositionAndTheFocusStay() {
        App app = stock(admin.host(), 60);
        Explorer explorer = new Explorer(admin).open(app, "order=qty&page=2").awaitFeed();
        int scrolled = explorer.browser.run("""
            document.querySelector('.xapp-items [title=n49]').focus();
            return Math.round(scrollY);""").asInt();
        admin.patch(app.item("n49"), map("qty", 46)).ok();
        admin.patch(app.item("n46"), map("qty", 45)).ok();
        admin.patch(app.item("n45"), map("qty", 49)).ok();
        explorer.sees("tbody tr:nth-last-child(-n+6) th", "n46", "n49", "n47", "n48", "n45", "n50")
            .sees(":focus", "n49").sees(".xapp-pager span", "Page 2 of 3");
        assertEquals(List.of(true, scrolled), List.of(scrolled > 0,
            explorer.browser.run("return Math.round(scrollY)").asInt()));

        admin.delete(app.item("n49")).ok();
        explorer.sees(".xapp-total", "59 items").sees("tbody tr:last-child th", "n51").find(":focus .xapp-items");
    }

    @Test
    void nothingFallsBetweenTheListingAndTheStartOfTheFeed() {
        App app = stock(admin.host(), 1);
        Explorer explorer = new Explorer(admin).open(app, "tab=schema");
        explorer.browser.run("""
            const real = fetch, start = Promise.withResolvers();
            window.startFeed = start.resolve;
            window.fetch = async (url, init) => (url.includes('/changes') && await start.promise, real(url, init));""");
        explorer.click("Items").seesRows("n1");
        admin.put(app.item("n2"), map("qty", 2)).ok();
        explorer.browser.run("startFeed();");
        explorer.seesRows("n1", "n2").sees(".xapp-total", "2 items");
    }

    @Test
    void itFollowsManyChangesAtOnceAndAChangeOfRights() {
        App app = stock(admin.host(), 1);
        User reader = admin.host().user("Reader");
        Explorer explorer = new Explorer(reader).open(app, "query=qty<3&order=qty").awaitFeed();
        admin.post(app.path("batch"), IntStream.rangeClosed(2, 60)
            .mapToObj(number -> map("op", "store", "id", "n" + number, "data", map("qty", 62 - number))).toList()).ok();
        explorer.seesRows("n1", "n60");
        admin.host().load(app.entry("n1", "qty", 1).deny("view", reader));
        explorer.seesRows("n60").check("live-reader");
    }

    @Test
    void itRestsInAHiddenTabAndStopsWithTheView() {
        App app = stock(admin.host(), 1);
        Explorer explorer = new Explorer(admin).open(app, "tab=schema");
        explorer.browser.run(CLOCK);
        explorer.click("Items").awaitFeed();
        assertEquals(List.of(1, 0), List.of(pollsAfter(explorer, ""), pollsAfter(explorer, """
            Object.defineProperty(document, 'hidden', {value: true, configurable: true});
            document.dispatchEvent(new Event('visibilitychange'));""")));

        admin.put(app.item("n2"), map("qty", 2)).ok();
        explorer.seesRows("n1").browser.run("""
            delete document.hidden;
            document.dispatchEvent(new Event('visibilitychange'));""");
        explorer.seesRows("n1", "n2");
        for (String view : List.of("app=" + app.id() + "&tab=schema", "all=1")) {
            assertEquals(0, pollsAfter(explorer, """
                location.hash = '%s';
                await new Promise(resolve => addEventListener('hashchange', () => setTimeout(resolve), {once: true}));
                """.formatted(view)));
            explorer.open(app, "").awaitFeed();
        }
    }

    @Test
    void itOutlastsARestartOfTheWiki(@TempDir Path data) {
        App app;
        Explorer explorer;
        int port;
        try (SandboxHost host = Host.sandbox(builder -> builder.dataDirectory(data))) {
            app = stock(host, 1);
            port = URI.create(host.url()).getPort();
            explorer = new Explorer(host.guest()).open(app, "").awaitFeed();
        }
        explorer.sees("[data-feed] p", "The table may be out of date. Trying again…").seesRows("n1");
        explorer.browser.screenshot("sandbox-live-behind");
        try (SandboxHost host = Host.sandbox(builder -> builder.dataDirectory(data).port(port))) {
            host.superadmin().put(app.item("n2"), map("qty", 2)).ok();
            explorer.seesRows("n1", "n2").sees("[data-feed] p");
        }
    }

    /** Waits for a pause between polls, runs the script in it, and counts the polls that the pause's end brings. */
    private static int pollsAfter(Explorer explorer, String script) {
        return explorer.browser.run("""
            while (!isPausing()) {
              await new Promise(resolve => setTimeout(resolve, 20));
            }
            %s
            return skipPauses();""".formatted(script)).asInt();
    }
}
