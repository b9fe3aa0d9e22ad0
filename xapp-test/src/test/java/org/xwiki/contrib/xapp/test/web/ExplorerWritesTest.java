package org.xwiki.contrib.xapp.test.web;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The explorer stores what its user meant, once, and over nothing that they have not seen. */
@ExtendWith(Explorer.Leave.class)
class ExplorerWritesTest {
    private static final String ANN = "Ann <b>Lee</b>";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App people = host.app("People", Field.number("age"), Field.string("name"));

    private final App films = host.app("Films", Field.string("name").label("Name"),
        Field.number("budget").label("Budget"), Field.number("rating", "double").label("Rating"),
        Field.dbList("director", people.xclass().name()).label("Director"),
        Field.dbList("writer", people.xclass().name()).with("freeText", "allowed").label("Writer"));

    private final Explorer explorer = new Explorer(admin);

    ExplorerWritesTest() {
        people.entry("p1").title(ANN);
        people.entry("p2").title("Bo Diaz");
        people.load();
        films.entry("one", "name", "One", "budget", 1, "director", key("p1"));
        films.load();
    }

    @Test
    void enterTakesWhatANameStandsForAndNeverTheName() {
        explorer.open(films, "item=one");
        assertEquals(ANN, value("director"));
        explorer.type("[name=writer]", "Nobody", Keys.ENTER).sees("[data-field=writer] .xapp-field-error",
            "“Nobody” is not the name of one item. Choose a suggestion, or clear the text.")
            .sees("[role=option]", "Keep “Nobody” as typed").check("unnamed").press(Keys.ENTER).click("Save");
        assertEquals("", stored().get("writer").asText());

        explorer.type("[name=writer]", " bo diaz", Keys.ENTER).sees("[name=writer]:invalid")
            .sees(".xapp-field-error");
        assertEquals("Bo Diaz", value("writer"));
        explorer.press(Keys.ENTER).sees("dialog");
        assertEquals(key("p2"), stored().get("writer").asText());

        explorer.click("one").type("[name=writer]", "Yet.ToCome").sees("[role=option]", "Keep “Yet.ToCome” as typed")
            .press(Keys.ARROW_DOWN, Keys.ENTER, Keys.ENTER).sees("dialog");
        assertEquals("Yet.ToCome", stored().get("writer").asText());
    }

    @Test
    void aRevertStopsAtAnEditThatWasNotSeen() {
        admin.patch(films.item("one"), Map.of("budget", 2)).ok();
        explorer.open(films, "item=one").click("History").click("Revert to 1.1");
        admin.patch(films.item("one"), Map.of("name", "Theirs")).ok();
        explorer.click("Revert").sees(".xapp-history li:first-child ins", "Theirs").sees("dialog :focus p",
            "Nothing was reverted: someone has changed this item in the meantime. Their change is now first in the "
            + "list.").check("revert-stale");
        assertEquals("Theirs", stored().get("name").asText());
        explorer.click("Revert to 1.1").click("Revert").sees("dialog");
        assertEquals("One", stored().get("name").asText());
    }

    @Test
    void aVersionWhoseTargetIsDeletedCanBeMendedInTheForm() {
        admin.patch(films.item("one"), Map.of("budget", 2, "director", key("p2"))).ok();
        explorer.open(films, "item=one").click("History")
            .sees(".xapp-history li:first-child :is(del, ins)", "1", "2", ANN, "Bo Diaz");
        admin.delete(people.item("p1")).ok();
        explorer.click("Revert to 1.1").click("Revert").checkOnPhone("revert-refused", 422)
            .click("Edit version 1.1 in the form").find("[name=director][aria-invalid=true]:focus");
        explorer.check("revert-in-form").type("[name=director]", "").click("Save").sees("dialog");
        assertEquals(List.of("1", ""), List.of(stored().get("budget").asText(), stored().get("director").asText()));
    }

    @Test
    void aDoubleClickRunsAMethodOnceEvenIfItHasEndedByTheSecond() {
        Shop.declare(films, "spend", "write", "[]", "#set ($film = $app.getItem('one'))"
            + "#set ($film.budget = $film.budget + 1)#set ($discard = $app.storeItem($film))");
        explorer.open(films.load(), "tab=methods");
        Rectangle run = explorer.find("[data-method=spend] button").getRect();
        click(run, 1);
        explorer.find("[data-method=spend] pre");
        click(run, 2);
        explorer.check("method-once");
        assertEquals(2, stored().get("budget").asInt());
        explorer.click("Run");
        assertEquals(3, stored().get("budget").asInt());
    }

    @Test
    void aDoubleClickConfirmsNothing() {
        explorer.open(films, "item=one").click("Delete");
        click(explorer.find(".xapp-confirm .btn-danger").getRect(), 2);
        explorer.click("Cancel");
        assertEquals("One", stored().get("name").asText());
    }

    @Test
    void allErrorsShowAtOnce() {
        admin.patch(films.path("definition"), Kit.json("{\"fields\": {\"name\": {\"required\": true}}}")).ok();
        explorer.open(films, "").click("New item").type("[name='@id']", " one ").type("[name=budget]", "many")
            .type("[name=rating]", "1,250").type("[name=director]", "Nobody").click("Save")
            .sees(".xapp-field-error", "There is already an item “one”.", "A value is required",
                "Expected a whole number, got \"many\"",
                "“1,250” could mean 1250 or 1.25. Type the one that you mean.",
                "“Nobody” is not the name of one item. Choose a suggestion, or clear the text.")
            .sees("form .xapp-note-error p",
                "Nothing is saved yet. Check these fields: Id, Name, Budget, Rating, Director.")
            .check("all-errors", 422).checkOnPhone("all-errors");

        // The server would take the rest, and 47.000 for 47.
        explorer.type("[name='@id']", " two ").type("[name=name]", "Two").type("[name=budget]", "47.000")
            .type("[name=rating]", "").type("[name=director]", "").click("Save")
            .sees(".xapp-field-error", "“47.000” could mean 47000 or 47. Type the one that you mean.");
        assertEquals(List.of("one"), admin.get(films.path("items")).ids());
        explorer.type("[name=budget]", "47,000,000").type("[name=rating]", "7,5", Keys.ENTER).seesRows("one", "two");
        JsonNode two = admin.get(films.item("two"), "existing", true).ok().data();
        assertEquals(List.of("47000000", "7.5"), List.of(two.get("budget").asText(), two.get("rating").asText()));
    }

    @Test
    void numbersAreReadAsPeopleTypeThem() {
        explorer.open(films, "item=one");
        Map.of("47 000", "47000", "1'234.5", "1234.5", "1.234.567,89", "1234567.89", "-1,234.50", "-1234.5",
            "12,34,567", "1234567", "0,125", "0.125", "1.125", "1.125").forEach((typed, meant) -> {
                explorer.type("[name=rating]", typed, Keys.ENTER).sees("dialog").click("one");
                assertEquals(0, stored().get("rating").decimalValue().compareTo(new BigDecimal(meant)), typed);
            });
        explorer.type("[name=rating]", "1,2,3", Keys.ENTER)
            .sees(".xapp-field-error", "The separators in “1,2,3” do not mark thousands. Type it without them.");
        explorer.click("Close").click("Discard");
    }

    @Test
    void aNewEntryGetsATitleByWhichPickersFindIt() {
        explorer.open(people, "").click("New item").type("[name='@id']", "p3").type("[name=name]", "Cy Ray", Keys.ENTER)
            .sees("dialog");
        explorer.open(films, "item=one").type("[name=director]", "cy r").sees("[role=option]", "Cy Ray " + key("p3"))
            .press(Keys.ARROW_DOWN, Keys.ENTER, Keys.ENTER).sees("dialog");
        assertEquals(key("p3"), stored().get("director").asText());

        // It follows the name, is no script, and once typed stays.
        explorer.open(people, "item=p3").sees("dialog h2", "Cy Ray").type("[name=name]", "$cy", Keys.ENTER)
            .sees("dialog");
        assertEquals("$\u2060cy", title());
        explorer.click("p3").type("[name='doc.title']", Explorer.MARKUP, Keys.ENTER).sees("dialog").click("p3")
            .sees("dialog h2", Explorer.MARKUP).check("titled").type("[name=name]", "Cy", Keys.ENTER).sees("dialog");
        assertEquals(Explorer.MARKUP, title());
    }

    @Test
    void anAppsOwnTitleWins() {
        admin.patch(people.path("definition"), Map.of("itemTitle", "{name} ({age})")).ok();
        explorer.open(people, "").click("New item").type("[name='@id']", "p3").type("[name=name]", "Cy")
            .type("[name=age]", "40", Keys.ENTER).sees("dialog");
        assertEquals("Cy (40)", title());

        App notes = host.app("Notes", Field.title("heading")).load();
        explorer.open(notes, "").click("New item").sees("[name='doc.title']").type("[name='@id']", "n", Keys.ENTER)
            .sees("dialog");
        assertEquals("n", admin.get(notes.item("n")).data().get("heading").asText());
    }

    /** The first or second click of a double click, however long after the other. */
    private void click(Rectangle on, int count) {
        JsonNode scroll = explorer.browser.run("return [scrollX, scrollY]");
        for (String type : List.of("mousePressed", "mouseReleased")) {
            explorer.browser.driver().executeCdpCommand("Input.dispatchMouseEvent", Map.of("type", type, "button",
                "left", "clickCount", count, "x", on.x + on.width / 2 - scroll.get(0).asInt(),
                "y", on.y + on.height / 2 - scroll.get(1).asInt()));
        }
    }

    private String key(String person) {
        return people.space() + "." + person + ".WebHome";
    }

    private String value(String name) {
        return explorer.find("[name=" + name + "]").getDomProperty("value");
    }

    private String title() {
        return admin.get(people.item("p3"), "existing", true).ok().json().at("/doc/title").asText();
    }

    private JsonNode stored() {
        return admin.get(films.item("one"), "existing", true).ok().data();
    }
}
