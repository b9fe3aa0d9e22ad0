package org.xwiki.contrib.xapp.test.xwiki;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Supplier;

import org.openqa.selenium.By;
import org.openqa.selenium.TimeoutException;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Films and their makers for the tests of tables, with markup wherever users type, and some closed to some readers. */
final class Cinema {
    static final String MARKUP = "<img src=x onerror=alert(1)> **b** {{info}}i{{/info}} & co";

    static final String FILE = "<img src=x onerror=alert(1)> **b**.txt";

    private static final XClass TAGS =
        XClass.of("XWiki.TagClass", Field.staticList("tags", "").multiple().relational());

    final User restricted;

    final App makers;

    final App films;

    /** Guests and the restricted user may view neither the film Secret nor the maker Zed. The editor made Brazil. */
    Cinema(Host host, User editor) {
        restricted = host.user("Restricted");
        makers = host.app("Makers", Field.string("city").label("City"));
        makers.entry("ann", "city", "Lyon").title("Ann <b>&");
        makers.entry("bob", "city", "Oslo").title("Bob");
        makers.entry("zed", "city", "Atlantis").title("Zed Hidden").allow("view", editor);
        makers.load();
        films = host.app("Films", Field.string("name").label("Name <b>**n**"),
            Field.staticList("genre", "drama=Weepy <b>|scifi=Science fiction|noir=Black").label("Genre"),
            Field.number("budget").label("Budget"), Field.number("rating", "double"), Field.bool("seen").label("Seen"),
            Field.date("day").with("dateFormat", "dd/MM/yyyy").label("Day"), Field.textArea("notes"),
            Field.staticList("moods", "calm=Calm|dark=Dark, very").multiple().relational().label("Moods"),
            Field.of("maker", "Page").with("classname", makers.xclass().name()).label("Maker"), Field.password("pin"));
        film("Alien", MARKUP, "scifi", 30, "ann").title("Alien <b>").object(TAGS, "tags", List.of("space", "old"))
            .attachment(FILE, "text".getBytes(StandardCharsets.UTF_8));
        film("Brazil", "Brazil", "scifi", 10, "zed").creator(editor).object(TAGS, "tags", List.of("old"));
        film("Casablanca", "Casablanca", "drama", 20, "bob").title("Casablanca").deny("edit", restricted);
        film("Detour", "Detour", "noir", 5, "bob").title("Detour");
        films.add(Page.at(films.space(), "Detour", "WebPreferences").hidden().deny("edit", editor));
        film("Secret", "Secret", "drama", 40, "ann").title("Secret").allow("view", editor)
            .object(TAGS, "tags", List.of("classified", "old"));
        films.load();
    }

    private Page film(String id, String name, String genre, int budget, String maker) {
        return films.entry(id, "name", name, "genre", genre, "budget", budget, "rating", budget / 4.0, "seen",
            budget > 15, "day", LocalDate.of(2026, 3, budget / 5).atStartOfDay(ZoneId.systemDefault()).toInstant()
                .toEpochMilli(), "notes", budget == 30 ? "Some **bold** words" : "Plain words, no more.", "moods",
            budget > 15 ? List.of("calm", "dark") : List.of("calm"), "maker", makers.space() + "." + maker + ".WebHome",
            "pin", "1234");
    }

    /** Waits until the cells are these texts. */
    static void awaitCells(Browser browser, String selector, String... texts) {
        Supplier<JsonNode> shown = () -> browser.run(
            "return [...document.querySelectorAll(args[0])].map(cell => cell.textContent.trim())", selector);
        try {
            browser.until(driver -> shown.get().equals(Kit.json(List.of(texts))));
        } catch (TimeoutException e) {
            assertEquals(Kit.json(List.of(texts)), shown.get(), browser.screenshot("failure").toString());
        }
    }

    /** Takes a screenshot, and checks that no user's text became markup and that axe-core finds nothing serious. */
    static void check(Browser browser, String table, String screen) {
        browser.screenshot("xwiki-" + screen);
        assertEquals(List.of(), browser.driver().findElements(By.cssSelector(table + " :is([onerror], b, .box)")));
        browser.inject("/axe.min.js");
        assertEquals("[]", browser.run("""
            const {violations} = await axe.run(args[0] + ' tbody', {resultTypes: ['violations'], preload: false});
            return violations.filter(({impact}) => impact === 'serious' || impact === 'critical')
              .flatMap(({id, nodes}) => nodes.map(node => [id, node.html, node.failureSummary]));""", table)
            .toString());
    }
}
