package org.xwiki.contrib.xapp.test.kit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;

import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertFalse;

/** Headless Chromium, signed in as a user. Each thread keeps one, since it is slow to start. */
public final class Browser {
    /** Selenium warns when it has no bindings for this version of the DevTools protocol; none are used. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final ThreadLocal<ChromeDriver> DRIVER = ThreadLocal.withInitial(Browser::start);

    private final ChromeDriver driver;

    private final Host host;

    private Browser(ChromeDriver driver, Host host) {
        this.driver = driver;
        this.host = host;
    }

    /** The browser on a blank page, with no cookies and an empty console. Skips the test if there is none. */
    public static Browser as(User user) {
        ChromeDriver driver = DRIVER.get();
        driver.get("about:blank");
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        driver.executeCdpCommand("Network.setExtraHTTPHeaders",
            Map.of("headers", user.authorization() == null ? Map.of() : Map.of("Authorization", user.authorization())));
        Browser browser = new Browser(driver, user.host());
        browser.consoleErrors();
        return browser;
    }

    public ChromeDriver driver() {
        return driver;
    }

    /** Opens a page on which RequireJS loads {@code xapp}, with this page as the current one. */
    public Browser open(String reference) {
        driver.get(host.url() + (host.isXWiki() ? "/bin/view" + Page.of(reference).path()
            : "/?page=" + Kit.encode(reference)));
        return this;
    }

    /** Runs the body of an async function that has {@code XApp} and {@code args}, and gives its result as JSON. */
    public JsonNode run(String body, Object... args) {
        JsonNode outcome = Kit.json(driver.executeAsyncScript("""
            const args = [...arguments], finish = args.pop();
            new Promise((resolve, reject) => require(['xapp'], resolve, reject))
              .then(async XApp => { %s
              })
              .then(result => JSON.stringify({result: result ?? null}))
              .then(finish, error => finish(JSON.stringify({failure: String(error?.stack ?? error)})));
            """.formatted(body), args));
        assertFalse(outcome.has("failure"), () -> outcome.get("failure").asText());
        return outcome.get("result");
    }

    /** Runs a WebJar's file in the page, such as {@code angular/1.8.3/angular.min.js}, or {@code /axe.min.js}. */
    public Browser inject(String file) {
        String resource = file.startsWith("/") ? file : "/META-INF/resources/webjars/" + file;
        try (InputStream script = Browser.class.getResourceAsStream(resource)) {
            // Seeing RequireJS, a library would define a module instead of its global.
            driver.executeScript("new Function('define', arguments[0]).call(window)",
                new String(Objects.requireNonNull(script, file).readAllBytes(), StandardCharsets.UTF_8));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for a condition to give neither null nor false. */
    public <T> T until(Function<? super WebDriver, T> condition) {
        return new WebDriverWait(driver, PATIENCE, Duration.ofMillis(100)).until(condition);
    }

    /** Does something with the window as narrow as a phone's. */
    public void onPhone(Runnable steps) {
        driver.executeCdpCommand("Emulation.setDeviceMetricsOverride",
            Map.of("width", 375, "height", 760, "deviceScaleFactor", 1, "mobile", false));
        try {
            steps.run();
        } finally {
            driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    /** The errors logged since the last call, failed requests among them. */
    public List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
            .filter(entry -> entry.getLevel() == Level.SEVERE).map(LogEntry::getMessage).toList();
    }

    /** Saves the window under {@code target/screenshots}. */
    public Path screenshot(String name) {
        return Kit.io(() -> Files.write(Files.createDirectories(Path.of("target", "screenshots"))
            .resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES)));
    }

    private static ChromeDriver start() {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
            .setBinary(Needs.program("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
                "--window-size=1280,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        options.setScriptTimeout(PATIENCE);
        ChromeDriver driver = new ChromeDriver(new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile()).build(), options);
        Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
        return driver;
    }
}
