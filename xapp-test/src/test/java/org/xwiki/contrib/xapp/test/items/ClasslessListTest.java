package org.xwiki.contrib.xapp.test.items;

import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** A DB list with no class takes its keys and labels from the columns of pages and objects, as in XWiki. */
class ClasslessListTest {
    private User reader;

    private App app;

    private static Field list(String name, String idField, String valueField) {
        return Field.of(name, "DBList").with("idField", idField).with("valueField", valueField);
    }

    private List<String> values(String field, String text) {
        List<String> values = new ArrayList<>();
        reader.get(app.path("schema", field, "values"), "text", text).ok().json()
            .forEach(each -> values.add(each.get("value").asText() + "=" + each.get("label").asText()));
        return values;
    }

    @OnEachDatabase
    void bareNamesAreColumnsOfThePage(Database database) {
        Host host = database.host();
        reader = host.user("Reader");
        String word = Kit.unique("Mill");
        App makers = host.plainApp("Makers", Field.string("city"));
        String page = makers.entry(word, "city", "Lyon").title("Alder " + word).content("About " + word).reference();
        String closed = makers.entry(word + "x").title("Closed " + word).deny("view", reader).reference();
        makers.add(Page.at(makers.space(), "Plain").title("No object"));
        makers.load();
        app = host.app("Shop", list("page", "fullName", "title"), list("mixed", "doc.name", "version"),
            list("labelOnly", "", "title"), list("space", "space", ""), list("text", "fullName", "content"),
            list("holder", "obj.name", "obj.className"), list("number", "obj.name", "obj.number"),
            Field.of("tree", "DBTreeList").with("idField", "fullName").with("valueField", "name")
                .with("parentField", "parent")).load();

        assertEquals(List.of(page + "=Alder " + word), values("page", word));
        assertEquals(List.of(word + "=1.1"), values("mixed", word));
        assertEquals(List.of("Alder " + word + "=Alder " + word), values("labelOnly", word));
        assertEquals(List.of(makers.space() + "=" + makers.space()), values("space", makers.space()));
        assertEquals(List.of(page + "=" + word), values("tree", word));
        assertEquals(List.of(page + "=" + makers.xclass().name()), values("holder", page));
        assertEquals(List.of(), values("holder", makers.space() + ".Plain"));
        assertEquals(List.of(page + "=0"), values("number", page));
        assertEquals(List.of(page + "=About " + word), values("text", page));

        reader.put(app.item("a"), map("page", page, "mixed", word, "labelOnly", "Alder " + word, "holder", page))
            .expect(201);
        for (String key : List.of(closed, makers.space() + ".Missing")) {
            reader.patch(app.item("a"), map("page", key)).error(422, "invalid", "not in the list");
        }
        JsonNode expanded = reader.get(app.item("a"), "expand", "page,mixed,labelOnly,holder").ok().json()
            .get("expanded");
        assertEquals("Lyon", expanded.at("/page/data/city").asText());
        for (String field : List.of("mixed", "labelOnly", "holder")) {
            assertEquals(page, expanded.get(field).at("/doc/reference").asText(), field);
        }
    }

    @Test
    void whatIsNoColumnIsRefused() {
        app = Host.shared().app("Shop", list("typo", "fulName", ""), list("code", "name from XWikiDocument", ""))
            .load();
        for (String field : List.of("typo", "code")) {
            app.host().guest().get(app.path("schema", field, "values")).error(400, "bad_request", "cannot be listed");
        }
    }
}
