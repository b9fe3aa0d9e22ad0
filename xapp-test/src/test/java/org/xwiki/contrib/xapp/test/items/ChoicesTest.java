package org.xwiki.contrib.xapp.test.items;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** getValues offers what the caller may view, and a DB list takes nothing else. */
class ChoicesTest {
    private static final Host HOST = Host.shared();

    private static User reader;

    private static App trees;

    private static App app;

    @BeforeAll
    static void makeApps() {
        reader = HOST.user("Chooser");
        trees = HOST.app("Trees", Field.string("code"), Field.number("age"), Field.password("pin"));
        trees.entry("oak", "code", "QR", "age", 300).title("Oak 100%");
        trees.entry("elm", "code", "UL", "age", 80);
        trees.entry("yew", "code", "TB", "age", 900).title("Yew").deny("view", reader);
        // Its twin's name differs by a trailing space, which some databases ignore.
        trees.add(Page.at(trees.space(), "fir").object(trees.xclass(), "code", "AB").deny("view", reader));
        trees.add(Page.at(trees.space(), "fir "));
        trees.load();
        String name = trees.xclass().name();
        app = HOST.app("Choosing", Field.staticList("kind", "a=Alpha|b\\|c=Beta"), Field.string("name"),
            Field.dbList("byPage", name), Field.dbList("byCode", name).with("idField", "code").multiple()
                .with("valueField", "pin"),
            Field.dbList("byAge", name).with("idField", "age").with("valueField", "code"),
            Field.dbList("byPin", name).with("idField", "pin"), Field.of("page", "Page").with("classname", name),
            Field.of("own", "DBList").with("sql", "select distinct p.value from BaseObject as obj, StringProperty as p"
                + " where obj.className = '" + name + "' and p.id.id = obj.id and p.id.name = 'code' order by p.value"),
            Field.of("anyPage", "Page"), Field.of("who", "Users"), Field.of("team", "Groups")).load();
    }

    private static List<String> values(String field, Object... options) {
        List<String> values = new ArrayList<>();
        reader.get(app.path("schema", field, "values"), options).ok().json()
            .forEach(each -> values.add(each.get("value").asText() + "=" + each.get("label").asText()));
        return values;
    }

    @Test
    void listsShowOnlyWhatTheCallerMayView() {
        List<String> pages = List.of(trees.space() + ".elm.WebHome=elm", trees.space() + ".oak.WebHome=Oak 100%");
        assertEquals(pages, values("byPage"));
        assertEquals(pages, values("page"));
        assertEquals(List.of("QR=QR", "UL=UL"), values("byCode"));
        assertEquals(List.of("QR=QR", "UL=UL"), values("own"));
        assertEquals(Set.of("300=QR", "80=UL"), Set.copyOf(values("byAge")));
        assertEquals(List.of(), values("anyPage", "text", trees.space() + ".yew"));
    }

    @Test
    void textAndLimitNarrowAList() {
        assertEquals(List.of("a=Alpha", "b|c=Beta"), values("kind"));
        assertEquals(List.of("b|c=Beta"), values("kind", "text", "BET"));
        assertEquals(List.of(trees.space() + ".oak.WebHome=Oak 100%"), values("byPage", "text", "%"));
        assertEquals(List.of("QR=QR"), values("byCode", "limit", 1));
        assertEquals(List.of(reader.reference() + "=Chooser"), values("who", "text", reader.name()));
        String team = HOST.group("Team", reader, HOST.superadmin()).reference();
        assertEquals(List.of(team + "=" + team.substring("XWiki.".length())), values("team", "text", team));
    }

    @Test
    void whatIsNoListIsRefused() {
        reader.get(app.path("schema", "name", "values")).error(400, "bad_request", "not a list");
        reader.get(app.path("schema", "knid", "values")).error(404, "not_found", "did you mean \"kind\"");
        reader.get(app.path("schema", "byPin", "values")).error(400, "bad_request", "cannot be listed");
    }

    @Test
    void aListsOwnQueryNeedsAnAuthorWhoMayRunIt() {
        App weak = HOST.app("Weak", Field.of("values", "DBList").with("sql", "select p.value from StringProperty p"),
            Field.of("names", "DBList").with("sql", "select doc.name from XWikiDocument doc where doc.name = 'fir'"));
        weak.add(Page.defining(weak.xclass()).author(reader));
        weak.load();
        reader.get(weak.path("schema", "values", "values")).error(403, "forbidden", "programming right");
        reader.get(weak.path("schema", "names", "values")).ok();
    }

    @Test
    void aStaticListWithNoKeysTakesAny() {
        App open = HOST.app("Keyless", Field.staticList("any", "").with("freeText", "forbidden")).load();
        assertEquals("b", reader.put(open.item("a"), map("any", "b")).data().get("any").asText());
        String tags = Kit.path("XWiki.TagClass", "items", "@" + open.space() + ".a.WebHome");
        assertEquals("fresh", reader.put(tags, map("tags", List.of("fresh"))).data().at("/tags/0").asText());
    }

    @Test
    void aDatabaseListTakesOnlyWhatItOffers() {
        reader.put(app.item("a"), map("byCode", List.of("QR"), "own", "UL", "byAge", "80", "page", "Not.Yet")).ok();
        for (String key : List.of("XX", "TB", "qr")) {
            JsonNode error = reader.patch(app.item("a"), map("byCode", List.of("QR", key), "own", key))
                .error(422, "invalid", "2 fields");
            assertEquals("\"" + key + "\" is not in the list", error.at("/fields/own/message").asText());
        }
        HOST.superadmin().patch(app.item("a"), map("byCode", List.of("TB"))).expect(200);
        reader.patch(app.item("a"), map("byCode", List.of("TB", "UL"))).expect(200);
    }
}
