package org.xwiki.contrib.xapp.test.bulk;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.items;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.method;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Several writes in one call. */
class BatchTest {
    private static final Host HOST = Host.shared();

    private static final User ADA = HOST.user("Batcher");

    private final App app = HOST.app("Stock", Field.string("name"), Field.number("qty"));

    @BeforeEach
    void load() {
        app.entry("a", "name", "A", "qty", 1);
        app.entry("b", "name", "B", "qty", 2).creator(ADA);
        app.load();
    }

    private static Map<String, Object> store(String id, Object... data) {
        return map("op", "store", "id", id, "data", map(data));
    }

    private Response batch(Object... operations) {
        return ADA.post(app.path("batch"), Arrays.asList(operations));
    }

    /** Each operation's code, or "ok"; and checks that nothing was written. */
    private List<String> refused(Object... operations) {
        Map<String, JsonNode> before = items(HOST.superadmin(), app.path());
        JsonNode error = batch(operations).error(422, "invalid", "Nothing was written");
        assertEquals(before, items(HOST.superadmin(), app.path()));
        return error.get("operations").valueStream().map(each -> each.path("code").asText("ok")).toList();
    }

    @Test
    void eachOperationHasItsResult() {
        JsonNode results = batch(map("op", "store", "id", "a", "data", map("qty", 5), "was", map("qty", 1), "doc",
            map("title", "Five"), "comment", "Recount"), map("op", "delete", "id", "b"), store(null, "name", "New"))
            .ok().json();
        assertEquals(List.of("updated", "deleted", "created"), results.findValuesAsText("outcome"));
        assertEquals(ADA.get(app.item("a")).json(), results.at("/0/item"));
        assertEquals("Five", results.at("/0/item/doc/title").asText());
        assertEquals("Recount", ADA.get(app.path("items", "a", "history")).json().at("/0/comment").asText());
        assertEquals(Set.of("a", results.at("/2/id").asText()), items(ADA, app.path()).keySet());
        assertEquals("unchanged", batch(store("a", "qty", 5)).ok().json().at("/0/outcome").asText());
        assertEquals(json("[]"), batch().ok().json());
    }

    @Test
    void oneBadOperationMeansThatNothingIsWritten() {
        app.entry("locked", "qty", 1).deny("edit", ADA);
        app.load();
        assertEquals(List.of("ok", "ok", "invalid", "conflict", "not_found", "forbidden"), refused(store("c", "qty", 1),
            map("op", "delete", "id", "b"), store("d", "qty", "x"),
            map("op", "store", "id", "a", "data", map("qty", 5), "was", map("qty", 0)), map("op", "delete", "id", "z"),
            store("locked", "qty", 2)));
        assertEquals("type", batch(store("d", "qty", "x")).json().at("/operations/0/fields/qty/code").asText());
    }

    @Test
    void whatIsNoOperationIsNamed() {
        assertEquals(Collections.nCopies(6, "bad_request"), refused(null, "a", map("op", "put"), map("op", "delete"),
            map("op", "store", "qty", 1), map("op", "store", "data", 1)));
        ADA.post(app.path("batch"), store("a")).error(400, "bad_request");
        batch(Collections.nCopies(501, store(null)).toArray()).error(413, "too_large", "500");
    }

    @Test
    void anItemCanBeNamedOnlyOnce() {
        assertEquals(List.of("ok", "invalid"),
            refused(store("b", "qty", 3), map("op", "delete", "id", "@" + app.space() + ".b.WebHome")));
        batch(store("b", "qty", 3), store("b^1", "qty", 4)).ok();
    }

    @Test
    void aPageThatTheBatchCreatesDoesNotTakeAnotherOperationsId() {
        app.add(Page.at(app.space(), "old").creator(ADA).object(app.xclass(), "name", "before"));
        app.load();
        String start = "@" + app.space();
        JsonNode results = batch(store(start + ".new", "name", "terminal"), store("new", "name", "short"),
            store(start + ".old.WebHome", "name", "nested"), map("op", "delete", "id", "old")).ok().json();
        assertEquals(List.of(start + ".new", "new"),
            List.of(results.at("/0/id").asText(), results.at("/1/id").asText()));
        assertEquals(ADA.get(app.item(start + ".new")).json(), results.at("/0/item"));
        Map<String, String> names = new HashMap<>();
        items(ADA, app.path()).forEach((id, data) -> names.put(id, data.get("name").asText()));
        assertEquals(Map.of("a", "A", "b", "B", start + ".new", "terminal", "new", "short", "old", "nested"), names);
    }

    @Test
    void rulesApplyAndAFailureAfterTheChecksIsReportedForItsOperation() {
        method(app, "rule", "beforeStore", "#if ($app.getItems({'query': {'name': $item.name}}).size() > 0)"
            + "$method.fail('Taken')#end");
        app.load();
        assertEquals(List.of("ok", "invalid"), refused(store("c", "name", "C"), store("d", "name", "A")));
        JsonNode results = batch(store("c", "name", "C"), store("d", "name", "C"), store("e", "name", "E")).ok().json();
        assertEquals(List.of("created", "Taken", "created"),
            results.valueStream().map(each -> each.path("outcome").asText(each.path("error").asText())).toList());
    }

    @Test
    void itemsReferToEachOther() {
        String xclass = app.xclass().name();
        HOST.load(Page.defining(XClass.of(xclass, Field.dbList("next", xclass))));
        String d = app.space() + ".d.WebHome";
        JsonNode results = batch(store("c", "next", d), store("d", "next", app.space() + ".c.WebHome")).ok().json();
        assertEquals(List.of("created", "created"), results.findValuesAsText("outcome"));
        assertEquals(d, results.at("/0/item/data/next").asText());
        assertEquals(d, ADA.get(app.item("c")).data().get("next").asText());
    }

    @Test
    void scriptsRunOne() {
        assertEquals("updated 7", ADA.velocity("#set ($results = $services.xapp.getApp('" + app.id()
            + "').batch([{'op': 'store', 'id': 'a', 'data': {'qty': 7}}]))$results[0].outcome $results[0].item.qty"));
        assertEquals("[deleted]", ADA.groovy("def id = 'b'; print services.xapp.getApp('" + app.id()
            + "').batch([[op: 'delete', id: \"$id\"]])*.outcome"));
    }
}
