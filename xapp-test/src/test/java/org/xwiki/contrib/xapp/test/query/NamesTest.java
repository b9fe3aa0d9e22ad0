package org.xwiki.contrib.xapp.test.query;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Names and values that could be read in two ways. */
class NamesTest {
    private final Host host = Host.shared();
    private final User guest = host.guest();
    private App app;

    private List<String> ids(Object... options) {
        return guest.get(app.path("items"), options).ids();
    }

    @Test
    void aFieldWinsOverAPathThatIsSpeltTheSame() {
        loadWithField("boss.name");
        checkIsField("boss.name");
        assertEquals(List.of("a"), ids("query", "`boss`.name = 'Bo'"));
    }

    @Test
    void aFieldWinsOverASuffixThatIsSpeltTheSame() {
        // XWiki imports no class that has a colon in a field's name.
        Needs.sandbox();
        loadWithField("due:year");
        checkIsField("due:year");
        assertEquals(List.of("b"), ids("query", "`due`:year = 2014"));
    }

    private void loadWithField(String field) {
        String space = Kit.unique("Twins");
        app = host.appIn(space, Field.string("name"), Field.dbList("boss", App.classIn(space)), Field.date("due"),
            Field.string(field));
        app.entry("a", "name", "Ann", "boss", space + ".b.WebHome");
        app.entry("b", "name", "Bo", "boss", space + ".a.WebHome", "due", Instant.parse("2014-06-15T12:00:00Z"));
        app.load();
        host.superadmin().patch(app.item("a"), Map.of(field, "own")).ok();
        host.superadmin().patch(app.item("b"), Map.of(field, "written")).ok();
    }

    private void checkIsField(String field) {
        assertEquals(List.of("a"), ids("query", field + " = 'own'"));
        assertEquals(List.of("a"), ids("query", Map.of(field, "own")));
        assertEquals(List.of("a", "b"), ids("order", field));
        assertEquals(Kit.json("[{\"" + field + "\": \"own\", \"count\": 1}]"),
            guest.get(app.path("aggregate"), "groupBy", field, "query", "name = 'Ann'").ok().json());
        assertEquals("{\"@id\":\"a\",\"" + field + "\":\"own\"}", guest.get(app.path("export"),
            "format", "jsonl", "properties", field, "query", "name = 'Ann'").ok().text().strip());
    }

    @Test
    void aColonAfterAnOperatorStillStartsAParameter() {
        app = host.app("Tight", Field.string("name"), Field.staticList("tags", "a|b").multiple());
        app.entry("a", "name", "oak", "tags", List.of("a"));
        app.entry("b", "name", "elm", "tags", List.of("b"));
        app.load();
        Map<String, Object> params = Map.of("label", "oak", "day", List.of("oak"), "position", "a");
        Stream.of("name contains:label", "name=:label", "name in:day", "tags has:position", "tags:label has:position",
            "name not in('elm')and name startsWith:label")
            .forEach(query -> assertEquals(List.of("a"), ids("query", query, "params", params), query));
    }

    @Test
    void fieldsMayBeCalledAfterTheNewKeywords() {
        app = host.app("Words", Field.number("count"), Field.string("some"), Field.string("expr"));
        app.entry("a", "count", 2, "some", "x", "expr", "@me");
        app.entry("b", "count", 1);
        app.load();
        assertEquals(List.of("a"), ids("query", "count > 1 and some = 'x' and expr = '@me'"));
        assertEquals(List.of("a"), ids("query", Map.of("count", 2, "some", "x", "expr", "@me")));
        assertEquals(List.of("b", "a"), ids("order", "count"));
    }

    @Test
    void eachOddNameInAPathHasItsOwnBackticks() {
        App makers = host.plainApp("Makers", Field.string("home-town"));
        Page maker = makers.entry("m1", "home-town", "Lyon");
        makers.entry("m2");
        app = host.plainApp("Goods", Field.dbList("made-by", makers.load().xclass().name()));
        app.entry("a");
        app.entry("b", "made-by", maker.reference());
        String reverse = "`made-by`@`" + app.load().id() + "`";

        assertEquals(List.of("b"), ids("query", "`made-by`.`home-town` = 'Lyon'"));
        assertEquals(List.of("b"), ids("query", Map.of("`made-by`.`home-town`", "Lyon")));
        assertEquals(List.of("b", "a"), ids("order", "`made-by`.`home-town`:natural desc"));
        assertEquals(List.of("b"), ids("query", "`made-by`." + reverse + " some ()"));
        assertEquals(List.of("m2"), guest.get(makers.path("items"), "query", reverse + " is empty").ids());
        assertEquals(List.of("m2", "m1"), guest.get(makers.path("items"), "order", "count(" + reverse + ")").ids());
        assertEquals(List.of("b"),
            guest.get(makers.item("m1"), "expand", reverse).ok().json().get("expanded").findValuesAsText("id"));
    }

    @Test
    void meIsTheCallerUnlessQuotedOrAParameter() {
        User user = host.user("Owner");
        app = host.app("Mine", Field.of("owner", "Users"));
        app.entry("guest", "owner", "XWiki.XWikiGuest");
        app.entry("text", "owner", "@me");
        app.entry("user", "owner", user.reference() + ",");
        app.load();
        assertEquals(List.of("user"), user.get(app.path("items"), "query", "owner = @me").ids());
        assertEquals(List.of("guest"), ids("query", Map.of("owner", Map.of("expr", "@me"))));
        assertEquals(List.of("text"), ids("query", "owner = '@me'"));
        assertEquals(List.of("text"), ids("query", Map.of("owner", "@me")));
        assertEquals(List.of("text"), ids("query", "owner = :who", "params", Map.of("who", "@me")));
    }
}
