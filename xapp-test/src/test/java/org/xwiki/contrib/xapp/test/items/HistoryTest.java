package org.xwiki.contrib.xapp.test.items;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What each version changed, reading one, and going back to one. */
class HistoryTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Past", Field.title("heading"), Field.string("name"), Field.number("qty")).load();

    private final String item = app.item("a");

    @Test
    void eachVersionTellsWhatItChanged() {
        User editor = host.user("Editor");
        admin.put(item, map("heading", "One", "qty", 1)).expect(201);
        editor.patch(item, map("data", map("qty", 2), "comment", "Recount")).expect(200);
        admin.patch(item, map("doc", map("title", "Two", "content", "Text"), "minor", true)).expect(200);

        JsonNode history = admin.get(item + "/history").ok().json();
        assertEquals(List.of("2.2", "2.1", "1.1"), history.findValuesAsText("version"));
        assertEquals(json("""
            [{"heading": {"from": "One", "to": "Two"}, "doc.content": {"from": "", "to": "Text"}},
             {"qty": {"from": 1, "to": 2}},
             {"heading": {"from": "", "to": "One"}, "qty": {"from": null, "to": 1}}]"""),
            json(history.findValues("changes")));
        assertEquals(editor.reference(), history.at("/1/author").asText());
        assertEquals("Recount", history.at("/1/comment").asText());
        assertEquals(json(List.of(history.get(1))), admin.get(item + "/history", "offset", 1, "limit", 1).json());
    }

    @Test
    void revertingMakesANewVersion() {
        JsonNode first = admin.put(item, map("heading", "One", "qty", 1)).data();
        admin.patch(item, map("data", map("name", "x", "qty", 2), "doc", map("title", "Two", "content", "Text"))).ok();
        assertEquals(first, admin.get(item, "version", "1.1").data());
        JsonNode reverted = admin.post(item + "/revert", map("version", "1.1")).expect(200).json();
        assertEquals(first, reverted.get("data"));
        assertEquals("3.1", reverted.at("/doc/version").asText());
        assertEquals("", reverted.at("/doc/content").asText());
    }

    @Test
    void revertingAnItemLeavesAPageThatItShares() {
        admin.put(item, map("qty", 1)).expect(201);
        admin.put(app.item("a^1"), map("data", map("qty", 10), "doc", map("content", "Later"))).expect(201);
        admin.delete(item).expect(200);
        JsonNode back = admin.post(item + "/revert", map("version", "1.1")).ok().json();
        assertEquals("1 Later", back.at("/data/qty") + " " + back.at("/doc/content").asText());
        assertEquals(10, admin.get(app.item("a^1")).data().get("qty").asInt());
    }

    @Test
    void anEntryImportedBeforeItsClassKeepsItsFirstValues() {
        App late = host.app("Late", Field.string("name"), Field.textArea("text"), Field.number("qty"),
            Field.number("real", "double"), Field.bool("done"), Field.date("born"), Field.date("due"),
            Field.staticList("tags", "oak|elm").multiple(), Field.staticList("rows", "").multiple().relational());
        Map<String, Object> first = map("name", "x", "text", " a\n<b> ", "qty", 7, "real", 1.5, "done", true,
            "born", -1_068_249_600_000L, "due", 1_234_567_890_123L, "tags", List.of("oak", "elm"),
            "rows", List.of("salt, fine", "art"));
        host.load(Page.at(late.space(), "a", "WebHome").objectAt(0, late.xclass(), first));
        String entry = late.load().item("a");
        admin.patch(entry, map("name", "y", "text", "", "qty", 8, "real", null, "done", false, "born", 0,
            "tags", null)).expect(200);
        assertEquals(json("{\"from\": 7, \"to\": 8}"), admin.get(entry + "/history").json().at("/0/changes/qty"));
        assertEquals(json(first), admin.get(entry, "version", "1.1").data());
        assertEquals(json(first), admin.post(entry + "/revert", map("version", "1.1")).data());
    }

    @Test
    void onlyThePagesOwnVersionsCanBeNamed() {
        admin.put(item, map()).expect(201);
        admin.get(item, "version", "9.1").error(404, "not_found", "9.1");
        admin.get(item, "version", "deleted:1").error(400, "bad_request");
        admin.get(app.item("b") + "/history").error(404, "not_found");
    }

    @Test
    void wasRefusesOnlyWhatSomeoneElseChanged() {
        admin.put(item, map("name", "x", "qty", 1)).expect(201);
        admin.patch(item, map("qty", 2)).expect(200);
        admin.patch(item, map("data", map("name", "y"), "was", map("name", "x"))).expect(200);
        JsonNode conflict = admin
            .patch(item, map("data", map("name", "z", "qty", 2), "was", map("name", "y", "qty", 1)))
            .error(409, "conflict");
        assertEquals(1, conflict.get("fields").size());
        assertEquals("conflict", conflict.at("/fields/qty/code").asText());
        assertEquals("y", admin.get(item).data().get("name").asText());
    }

    @Test
    void storingDropsAnExpansionThatNoLongerHolds() {
        App linked = host.app("Linked", Field.of("from", "Page"), Field.of("to", "Page"));
        String home = linked.space() + ".WebHome";
        linked.entry("a", "from", home, "to", home);
        assertEquals("[from]", admin.groovy("""
            def app = services.xapp.getApp('%s')
            def item = app.getItem('a', [expand: 'from, to'])
            item.to = 'Other.Page'
            app.storeItem(item)
            print item.expanded.keySet()
            """.formatted(linked.load().id())).strip());
    }

    @Test
    void aScriptsItemIsNeverStoredOverWhatItDidNotSee() {
        assertEquals("[null, conflict, null, null, conflict, null, not_found] 2", admin.groovy("""
            def app = services.xapp.getApp('%s')
            def (first, second) = [app.getItem('a'), app.getItem('a')]
            def codes = [app.storeItem(first), app.storeItem(second)]
            def other = app.getItem('a')
            first.qty = 1
            other.name = 'x'
            second = app.getItem('a')
            second.qty = 5
            codes += [app.storeItem(first), app.storeItem(other), app.storeItem(second)]
            first.qty = 2
            codes << app.storeItem(first)
            app.deleteItem('a')
            codes << app.storeItem(other)
            print "${codes*.code} ${first.qty}"
            """.formatted(app.id())).strip());
    }
}
