package org.xwiki.contrib.xapp.test.query;

import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** A wrong path, relation, suffix or expression is a 400 that says what is wrong and where. */
class RelationMistakesTest {
    private static App app;
    private static User guest;

    @BeforeAll
    static void load() {
        String space = Kit.unique("Staff");
        String own = App.classIn(space);
        app = Host.shared().appIn(space, Field.string("name"), Field.number("qty"), Field.date("due"),
            Field.staticList("genre", "a|b"), Field.password("pin"), Field.of("sum", "ComputedField"),
            Field.dbList("boss", own), Field.dbList("peers", own).multiple(), Field.of("owner", "Users"),
            Field.dbList("byPin", own).with("idField", "pin"), Field.dbList("byDate", own).with("idField", "due"),
            Field.dbList("away", "XWiki.XWikiUsers"), Field.of("related", "Page"));
        app.entry("a", "name", "x", "pin", "secret", "boss", space + ".a.WebHome", "byPin", "secret");
        guest = app.load().host().guest();
    }

    /** The position must lie in the given part of the query. OWN stands for the app's id. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        qty = 1 and boss.nmae = 'x'              | boss.nmae                | did you mean
        qty = 1 and bsos.name = 'x'              | bsos.name                | bsos
        qty = 1 and boss.boss.boss.boss.qty = 1  | boss.boss.boss.boss.qty  | 3
        qty = 1 and peers.name = 'x'             | peers.name               | some
        qty = 1 and boss.peers.name = 'x'        | boss.peers.name          | peers
        qty = 1 and boss@OWN.name = 'x'          | boss@OWN.name            | boss
        qty = 1 and name.qty = 1                 | name.qty                 | name
        qty = 1 and name some (qty = 1)          | name some                | name
        qty = 1 and count(genre) > 1             | count(genre)             | genre
        qty = 1 and boss@OWN = 'x'               | boss@OWN = 'x'           | some
        qty = 1 and name@OWN some ()             | name@OWN                 | name
        qty = 1 and away@OWN some ()             | away@OWN                 | away
        qty = 1 and boss@NoSuchApp some ()       | boss@NoSuchApp           | NoSuchApp
        qty = 1 and boss@OWN.OwnClass some ()    | boss@OWN.OwnClass        | backticks
        qty = 1 and boss some (nmae = 'x')       | nmae                     | did you mean "name"
        qty = 1 and boss some name = 'x'         | some name                | parenthes
        qty = 1 and byDate.name = 'x'            | byDate.name              | byDate
        qty = 1 and related.name = 'x'           | related.name             | name
        qty = 1 and boss.pin = 'x'               | boss.pin                 | password
        qty = 1 and owner.password contains 'a'  | owner.password           | password
        qty = 1 and peers some (pin = 'x')       | pin                      | password
        qty = 1 and boss@OWN some (pin > 'a')    | pin                      | password
        qty = 1 and byPin.name = 'x'             | byPin.name               | byPin
        qty = 1 and byPin@OWN some ()            | byPin@OWN                | byPin
        qty = 1 and boss.sum = 1                 | boss.sum                 | computed
        qty = 1 and name:day = '2026-03-31'      | name:day                 | date
        qty = 1 and name:label = 'x'             | name:label               | list
        qty = 1 and boss:position = 0            | boss:position            | static list
        qty = 1 and name:natural > 'x'           | name:natural             | order
        qty = 1 and due:decade = 2020            | due:decade               | decade
        qty = 1 and due:month = '2026-13'        | '2026-13'                | 2026-13
        qty = 1 and due:week = '2026-W54'        | '2026-W54'               | 2026-W54
        qty = 1 and due:day = '2026-Q1'          | '2026-Q1'                | 2026-Q1
        qty = 1 and due:month contains '03'      | due:month contains       | contains
        qty = 1 and due > @tomorrow              | @tomorrow                | @today
        qty = 1 and due > @today - 7 fortnights  | @today - 7 fortnights    | week
        qty = 1 and due > @today - 1.5 days      | @today - 1.5 days        | ~~
        qty = 1 and due > @now + days            | @now + days              | ~~
        qty = 1 and due > @now + 9999999999 year | @now + 9999999999 year   | ~~
        qty = 1 and owner = @me + 1 day          | @me + 1 day              | ~~
        qty = 1 and due = @me                    | due = @me                | @me
        qty = 1 and owner = @today               | owner = @today           | @today
        """)
    void inText(String query, String place, String message) {
        String text = query.replace("OWN", app.id());
        String part = place.replace("OWN", app.id());
        JsonNode error = guest.get(app.path("items"), "query", text).error(400, "bad_request", message);
        int into = error.required("position").asInt() - text.indexOf(part);
        assertTrue(into >= 0 && into < part.length(), error::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        items     | query         | {"boss.nmae": "x"}               | did you mean
        items     | query         | {"boss": {"some": "x"}}          | map
        items     | query         | {"boss": {"some": {"pin": "x"}}} | password
        items     | query         | {"peers.name": "x"}              | some
        items     | query         | {"due": {"gt": {"expr": "now"}}} | @now
        items     | query         | {"due": {"expr": "@now or 1"}}   | ~~
        items     | query         | {"due": {"expr": 7}}             | ~~
        items     | order         | boss.pin                         | password
        items     | order         | boss.peers                       | several values
        items     | order         | peers:label                      | several values
        items     | order         | boss@OWN                         | count
        items     | order         | qty:natural                      | text
        items     | order         | boss.boss.boss.boss.name         | 3
        items     | expand        | boss.name                        | no reference
        items     | expand        | boss.boss.boss.boss              | 3
        items     | expand        | related.related@OWN              | last step
        items     | expand        | name@OWN                         | name
        items     | rendered      | qty                              | qty
        items     | rendered      | pin                              | pin
        items     | labels        | perhaps                          | true or false
        items     | ignoreAccents | perhaps                          | true or false
        export    | properties    | boss.pin                         | pin
        export    | properties    | peers.name                       | peers
        export    | properties    | name:natural                     | natural
        aggregate | groupBy       | boss.pin                         | password
        aggregate | groupBy       | peers.name                       | peers
        aggregate | groupBy       | name:natural                     | order
        aggregate | select        | countDistinct(boss.pin)          | password
        aggregate | select        | sum(boss.name)                   | not a number
        aggregate | select        | sum(due:month)                   | due:month
        aggregate | order         | name                             | name
        aggregate | order         | count:label                      | count
        aggregate | limit         | -1                               | whole number
        """)
    void inOptions(String route, String option, String value, String message) {
        guest.get(app.path(route), option, value.replace("OWN", app.id())).error(400, "bad_request", message);
    }

    @ParameterizedTest
    @CsvSource({"genre:position,label", "genre:position,natural", "genre:label,position", "due:month,natural"})
    void aGroupsKeyTakesNoSecondSuffix(String key, String suffix) {
        guest.get(app.path("aggregate"), "groupBy", key, "order", key + ':' + suffix)
            .error(400, "bad_request", "a suffix already");
    }

    @Test
    void aReverseRelationNeedsAnAppThatTheCallerMayView() {
        User reader = app.host().user("Reader");
        App closed = app.host().app("Closed", Field.dbList("about", app.xclass().name()), Field.string("payroll"));
        closed.entry("x", "about", app.space() + ".a.WebHome");
        closed.add(Page.defining(closed.xclass())).deny("view", reader);
        String relation = "about@" + closed.load().id();
        assertEquals(List.of("a"), guest.get(app.path("items"), "query", relation + " some ()").ids());
        for (Response answer : List.of(reader.get(app.path("items"), "query", relation + " some (payrol = 'x')"),
            reader.get(app.path("items"), "order", "count(" + relation + ")"),
            reader.get(app.path("items"), "expand", relation))) {
            assertTrue(answer.status() == 400 || answer.status() == 403, answer::toString);
            assertFalse(answer.text().contains("payroll"), answer::toString);
        }
    }

    @Test
    void aMaskedEmailCannotBeProbedFromAnotherApp() {
        try (SandboxHost host = Host.sandbox(builder -> { })) {
            host.load(Page.of("Mail.MailConfig").object(XClass.of("Mail.GeneralMailConfigClass",
                Field.bool("obfuscate")), "obfuscate", true));
            App contacts = host.app("Contacts", Field.of("mail", "Email"));
            Page contact = contacts.entry("c", "mail", "hidden@example.org");
            String type = contacts.load().xclass().name();
            App calls = host.app("Calls", Field.dbList("to", type).with("valueField", "mail"),
                Field.dbList("byMail", type).with("idField", "mail"));
            calls.entry("a", "to", contact.reference(), "byMail", "hidden@example.org");
            String items = calls.load().path("items");
            User user = host.guest();
            Stream.of(user.get(items, "query", "to.mail contains 'hi'"), user.get(items, "order", "to.mail"),
                user.get(items, "query", "to some (mail contains 'hi')"),
                user.get(calls.path("aggregate"), "groupBy", "to.mail"),
                user.get(calls.path("aggregate"), "select", "countDistinct(to.mail)"))
                .forEach(answer -> answer.error(400, "bad_request", "masks"));
            user.get(items, "query", "byMail some ()").error(400, "bad_request", "byMail");
            assertEquals(List.of(), user.get(items, "query", "to:label contains 'hidden'").ids());
            String shown = user.get(items, "properties", "to", "expand", "to", "labels", true).ok().text()
                + user.get(calls.path("export"), "properties", "to:label,to.mail").text();
            assertFalse(shown.contains("hidden@"), shown);
            assertEquals(List.of("a"), host.superadmin().get(items, "query", "to.mail contains 'hi'").ids());
        }
    }
}
