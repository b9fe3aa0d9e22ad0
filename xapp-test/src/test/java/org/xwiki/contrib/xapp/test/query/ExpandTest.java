package org.xwiki.contrib.xapp.test.query;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** References bring their targets along, as far as the caller may view them. */
class ExpandTest {
    private static User reader;
    private static App people;
    private static App films;

    @BeforeAll
    static void load() {
        Host host = Host.shared();
        reader = host.user("Reader");
        people = host.app("People", Field.string("code"), Field.password("pin"));
        people.entry("a", "code", "A", "pin", "1234").title("First");
        people.entry("b", "code", "B").deny("view", reader);
        people.add(Page.at(people.space(), "c")).object(people.xclass(), "code", "C");
        people.add(Page.at(people.space(), "note")).title("A note");
        people.load();
        App closed = host.app("Closed", Field.string("code"));
        closed.entry("x", "code", "X");
        closed.add(Page.defining(closed.xclass())).deny("view", reader);
        closed.load();

        String type = people.xclass().name();
        films = host.app("Films", Field.dbList("director", type), Field.of("related", "Page").multiple().relational(),
            Field.dbList("coded", type).with("idField", "code").multiple(), Field.of("owner", "Users"),
            Field.dbList("named", type).with("idField", "doc.name"), Field.dbList("shut", closed.xclass().name()),
            Field.of("queried", "DBList").with("sql", "select doc.fullName from XWikiDocument doc, BaseObject obj"
                + " where obj.name = doc.fullName and obj.className = '" + type + "'"));
        films.entry("one", "director", page("a.WebHome"), "coded", List.of("C", "B", "Z", "A"), "named", "c",
            "related", List.of(page("note"), page("b.WebHome"), "xwiki:" + page("c"), page("gone"), "nonsense",
                films.space() + ".two.WebHome"), "owner", reader.reference(), "queried", page("c"),
            "shut", closed.space() + ".x.WebHome");
        films.entry("two", "director", page("b.WebHome"));
        films.entry("zero");
        films.load();
    }

    private static String page(String name) {
        return people.space() + "." + name;
    }

    private static JsonNode expanded(String field) {
        return reader.get(films.path("items"), "expand", field).ok().json().requiredAt("/0/expanded/" + field);
    }

    @Test
    void aSingleReferenceGivesTheItemOrNull() {
        JsonNode list = reader.get(films.path("items"), "expand", "director", "properties", "owner").ok().json();
        assertEquals(reader.get(people.path("items")).json().get(0), list.at("/0/expanded/director"));
        assertEquals(Kit.json(Map.of("code", "A")), list.at("/0/expanded/director/data"));
        assertTrue(list.requiredAt("/1/expanded/director").isNull(), "denied");
        assertTrue(list.requiredAt("/2/expanded/director").isNull(), "empty");
        assertEquals("b", people.host().guest().get(films.item("two"), "expand", "director").ok().json()
            .at("/expanded/director/id").asText());
    }

    @Test
    void aPageFieldLeadsToEntriesOfAnyAppAndToPlainPages() {
        assertEquals(List.of(page("note"), "c", "two"), expanded("related").findValuesAsText("id"));
        assertEquals("A note", expanded("related").at("/0/data/title").asText());
    }

    @Test
    void keysMayBeFieldsNamesOrWhatAQuerySelects() {
        assertEquals(List.of("c", "a"), expanded("coded").findValuesAsText("id"));
        assertEquals("c", expanded("named").path("id").asText());
        assertEquals("c", expanded("queried").path("id").asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {"doc.name from XWikiDocument doc, BaseObject obj where obj.name = doc.fullName",
        "d.fullName from XWikiDocument d, BaseObject obj where obj.name = d.fullName"})
    void aQueryMaySelectNamesOrUseAnotherAlias(String query) {
        App app = Host.shared().app("Asking", Field.of("to", "DBList")
            .with("sql", "select " + query + " and obj.className = '" + people.xclass().name() + "'"));
        app.entry("x", "to", query.startsWith("doc.name") ? "c" : page("c"));
        assertEquals("c", reader.get(app.load().item("x"), "expand", "to").ok().json().at("/expanded/to/id").asText());
    }

    @Test
    void aKeyThatManyShareOrThatIsAMemberLeadsToTheFirstItem() {
        App tagged = Host.shared().app("Tagged", Field.staticList("tags", "a|b|c").multiple());
        IntStream.range(10, 60).forEach(i -> tagged.entry("e" + i, "tags", i < 58 ? List.of("a", "b") : List.of("c")));
        App app = Host.shared().app("Pointing",
            Field.dbList("to", tagged.load().xclass().name()).with("idField", "tags").multiple());
        app.entry("x", "to", List.of("c", "a", "z"));
        assertEquals(List.of("e58", "e10"), reader.get(app.load().item("x"), "expand", "to").ok().json()
            .at("/expanded/to").findValuesAsText("id"));
    }

    @Test
    void keysThatAreNoFieldOfTheTargetAreNamed() {
        App app = Host.shared().app("Lost", Field.dbList("to", people.xclass().name()).with("idField", "doc.space"));
        reader.get(app.load().path("items"), "expand", "to")
            .error(400, "bad_request", "\"to\" cannot be expanded", "doc.space");
    }

    @Test
    void aUserComesWithoutThePassword() {
        assertEquals("Reader", expanded("owner").at("/data/first_name").asText());
        assertFalse(expanded("owner").toString().contains("hash:"));
    }

    @Test
    void anAppThatTheCallerMayNotViewGivesNothing() {
        assertTrue(expanded("shut").isNull());
    }

    @Test
    void theSamplesExpand() {
        User guest = Host.shared().withSamples().guest();
        assertEquals("AndreiTarkovsky", guest.get("/Movies/items/Stalker", "expand", "director").ok().json()
            .at("/expanded/director/id").asText());
        assertTrue(guest.get("/PersonSpace/items/ChristopherNolan", "expand", "relatedPeople").ok().json()
            .at("/expanded/relatedPeople").findValuesAsText("id").contains("JonathanNolan"));
    }
}
