package org.xwiki.contrib.xapp.test.web;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.TimeoutException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.Select;
import org.openqa.selenium.support.ui.WebDriverWait;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The explorer as a person uses it. Everything waits for what it needs. */
final class Explorer {
    /** Would show as an image, bold text or a macro's box if anything read it as markup or wiki syntax. */
    static final String MARKUP = "<img src=x onerror=alert(1)> **b** {{info}}i{{/info}} {{ 6*7 }}";

    private static final String ROOT = "#xapp-explorer ";

    private static final Duration PATIENCE = Duration.ofSeconds(40);

    private static final ThreadLocal<Explorer> IN_USE = new ThreadLocal<>();

    final Browser browser;

    private final Host host;

    /** Leaves the explorer after each test. The browser lives on, and would poll while other tests count requests. */
    static final class Leave implements AfterEachCallback {
        @Override
        public void afterEach(ExtensionContext context) {
            Optional.ofNullable(IN_USE.get()).ifPresent(explorer -> explorer.browser.driver().get("about:blank"));
            IN_USE.remove();
        }
    }

    Explorer(User user) {
        host = user.host();
        browser = Browser.as(user);
        IN_USE.set(this);
    }

    /** @param state the URL's fragment */
    Explorer open(String state) {
        browser.driver().get(host.url() + (host.isXWiki() ? "/bin/view/XApp/#" : "/#") + state);
        find("h2");
        return settle();
    }

    Explorer open(App app, String state) {
        return open("app=" + Kit.encode(app.id()) + "&" + state);
    }

    WebElement find(String selector) {
        return await(selector, () -> visible(selector).findFirst().orElse(null));
    }

    /** Clicks the last visible link, button or label with this text, in the dialog if one is open. */
    Explorer click(String text) {
        await("to click " + text, () -> {
            WebElement target = (WebElement) browser.driver().executeScript("""
                const scope = document.querySelector('#xapp-explorer dialog') ?? document.querySelector(arguments[0]);
                return [...scope.querySelectorAll('a, button, summary, label')]
                  .findLast(element => element.checkVisibility() && element.innerText.trim() === arguments[1]);""",
                ROOT, text);
            Optional.ofNullable(target).ifPresent(WebElement::click);
            return target;
        });
        return settle();
    }

    /** Replaces the text of an input. */
    Explorer type(String selector, CharSequence... keys) {
        WebElement input = find(selector);
        input.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.BACK_SPACE);
        input.sendKeys(keys);
        return this;
    }

    Explorer choose(String selector, String option) {
        new Select(find(selector)).selectByVisibleText(option);
        return settle();
    }

    /** Sends keys to whatever has the focus. */
    Explorer press(CharSequence... keys) {
        new Actions(browser.driver()).sendKeys(keys).perform();
        return settle();
    }

    /** Presses Tab until the input of this name has the focus. */
    Explorer tabTo(String name) {
        await("the focus on " + name,
            () -> name.equals(press(Keys.TAB).browser.driver().switchTo().activeElement().getDomAttribute("name")));
        return this;
    }

    /** Keeps back the answers to requests that have this text in their verb, URL or body, until {@link #release}. */
    Explorer hold(String text) {
        browser.run("""
            const real = fetch, held = [], released = Promise.withResolvers();
            window.fetch = (url, init) => {
              if (!`${init?.method} ${url} ${init?.body}`.includes(args[0])) {
                return real(url, init);
              }
              held.push(real(url, init).then(async response => {
                const text = await response.text();
                await released.promise;
                return Object.assign(response, {text: async () => text});
              }));
              return held.at(-1);
            };
            window.release = async () => {
              released.resolve();
              await Promise.all(held);
              await new Promise(resolve => setTimeout(resolve));
              return held.length;
            };""", text);
        return this;
    }

    Explorer release() {
        assertTrue(browser.run("return release()").asInt() > 0, "No request was held");
        return settle();
    }

    List<String> texts(String selector) {
        return visible(selector).map(WebElement::getText).toList();
    }

    /** Waits for exactly these texts. */
    Explorer sees(String selector, String... expected) {
        try {
            await(selector, () -> texts(selector).equals(List.of(expected)));
        } catch (TimeoutException e) {
            assertEquals(List.of(expected), texts(selector), selector);
        }
        return this;
    }

    /** Waits for exactly these values in inputs. */
    Explorer holds(String selector, String... expected) {
        Supplier<List<String>> values = () -> visible(selector).map(input -> input.getDomProperty("value")).toList();
        try {
            await(selector, () -> values.get().equals(List.of(expected)));
        } catch (TimeoutException e) {
            assertEquals(List.of(expected), values.get(), selector);
        }
        return this;
    }

    Explorer back() {
        browser.driver().navigate().back();
        return settle();
    }

    Explorer seesRows(String... ids) {
        return sees(".xapp-items tbody th", ids);
    }

    /** Waits until the table follows the feed, so that only the feed can bring it a later change. */
    Explorer awaitFeed() {
        await("the feed", () -> !browser.driver().findElements(By.cssSelector(ROOT + "[data-feed=current]")).isEmpty());
        return this;
    }

    String url() {
        return URLDecoder.decode(browser.driver().getCurrentUrl(), StandardCharsets.UTF_8);
    }

    /**
     * Checks the screen as it is, and saves a picture of it.
     *
     * @param refusals the statuses of requests that were meant to fail, which the browser logs by itself
     */
    Explorer check(String screen, Integer... refusals) {
        settle();
        browser.screenshot((host.isXWiki() ? "xwiki-" : "sandbox-") + screen);
        assertEquals(List.of(), browser.consoleErrors().stream().filter(error -> Stream.of(refusals).noneMatch(
            status -> error.matches(".*/xapp.* Failed to load resource: .* status of " + status + ".*"))).toList());
        assertEquals(List.of(), browser.driver().findElements(By.cssSelector(ROOT + ":is(img, b, .infomessage)")));
        if (browser.run("return !window.axe").asBoolean()) {
            browser.inject("/axe.min.js");
        }
        assertEquals("[]", browser.run("""
            const {violations} = await axe.run(args[0], {resultTypes: ['violations'], preload: false});
            return violations.filter(({impact}) => impact === 'serious' || impact === 'critical')
              .flatMap(({id, nodes}) => nodes.map(node => [id, node.html, node.failureSummary]));""",
            host.isXWiki() ? ROOT : "html").toString());
        assertTrue(browser.run("const {scrollWidth, clientWidth} = document.documentElement;"
            + "return scrollWidth <= clientWidth").asBoolean(), "The page scrolls sideways");
        assertEquals("[]", browser.run("return performance.getEntriesByType('resource').map(({name}) => name)"
            + ".filter(url => !url.startsWith(args[0]))", host.url()).toString());
        return this;
    }

    /** As {@link #check}, at a phone's width. The window is then wide again. */
    Explorer checkOnPhone(String screen, Integer... refusals) {
        browser.onPhone(() -> check("phone-" + screen, refusals));
        return this;
    }

    private Explorer settle() {
        await("the end of loading", () -> browser.driver()
            .findElements(By.cssSelector(ROOT + ":is([aria-busy=true], .xapp-loading)")).isEmpty());
        return this;
    }

    private Stream<WebElement> visible(String selector) {
        return browser.driver().findElements(By.cssSelector(ROOT + selector)).stream().filter(WebElement::isDisplayed);
    }

    private <T> T await(String what, Supplier<T> condition) {
        return new WebDriverWait(browser.driver(), PATIENCE, Duration.ofMillis(100))
            .ignoring(StaleElementReferenceException.class)
            .withMessage(() -> what + " in " + browser.screenshot("failure") + "; " + browser.consoleErrors())
            .until(driver -> condition.get());
    }
}
