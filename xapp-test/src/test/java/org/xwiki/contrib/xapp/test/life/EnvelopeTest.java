package org.xwiki.contrib.xapp.test.life;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** What a write can say beside its data: add, remove and under, and references by item. */
class EnvelopeTest {
    private final Host host = Host.shared();

    private final User user = host.user("Writer");

    private Response patch(App app, String json) {
        return user.patch(app.item("a"), quoted(json));
    }

    @Test
    void addAndRemoveChangeWhatIsStored() {
        App app = host.app("Stock", Field.number("qty", "integer"), Field.number("price", "double"),
            Field.number("weight", "float"), Field.staticList("tags", "oak|elm|ash").multiple(), Field.string("name"));
        app.entry("a", "qty", 5, "price", "0.1", "tags", List.of("elm", "ash"));
        app.load();

        assertEquals(json(quoted("{'qty': 4, 'price': 0.3, 'weight': 0.1, 'tags': ['elm', 'oak'], 'name': 'N'}")),
            patch(app, "{'add': {'qty': -1, 'price': 0.2, 'weight': 0.1, 'tags': ['oak', 'elm', 'oak']},"
                + " 'remove': {'tags': 'ash'}, 'data': {'name': 'N'}}").data());
        assertEquals(1, patch(app, "{'remove': {'qty': 3}}").data().get("qty").asInt());
        assertEquals("3.1", patch(app, "{'add': {'tags': 'oak'}, 'remove': {'qty': 0}}").ok().json().at("/doc/version")
            .asText());
        assertInvalid(patch(app, "{'add': {'qty': 2147483647, 'price': null, 'name': 'x', 'tags': 'fir', 'qyt': 1}}"),
            "qty range", "price type", "name type", "tags value", "qyt unknown");
        assertInvalid(patch(app, "{'add': {'qty': 0.5}}"), "qty type");
        assertInvalid(patch(app, "{'add': {'qty': 1}, 'data': {'qty': 7}}"), "qty value");
        assertEquals(3, user.post(app.path("batch"), quoted("[{'op': 'store', 'id': 'a', 'add': {'qty': 2}}]")).ok()
            .json().at("/0/item/data/qty").asInt());
    }

    @Test
    void aMinimumHoldsAgainstConcurrentSales() {
        Defined stock = Defined.create(host, "Stock", "'fields': {'qty': {'type': 'Number', 'min': 0}}");
        stock.put(user, "a", "{'qty': 3}").ok();

        assertEquals(List.of(200, 200, 200, 422, 422, 422),
            together(6, client -> stock.put(user, "a", "{'add': {'qty': -1}}").status()).stream().sorted().toList());
    }

    @Test
    void fieldsOfThoseNamesStillTakeFlatData() {
        App app = host.app("Words", Field.string("add"), Field.string("remove"), Field.string("under")).load();
        Map<String, Object> data = map("add", "a", "remove", "r", "under", "u");

        assertEquals(json(data), user.put(app.item("a"), data).data());
    }

    @Test
    void anItemIsMadeUnderAnother() {
        App app = host.app("Tasks", Field.string("name"));
        app.entry("epic");
        app.entry("secret").deny("view", user);
        Page plain = app.add(Page.at(app.space(), "Archive", "WebHome"));
        app.load();
        String step = "@" + app.space() + ".epic.step.WebHome";

        assertEquals(step, user.put(app.item("step"), map("data", map(), "under", "epic")).expect(201).json().get("id")
            .asText());
        user.put(app.item("step"), map("data", map("name", "S"), "under", "epic")).expect(200);
        String generated = user.post(app.path("items"), map("data", map(), "under", "@" + plain.reference()))
            .expect(201).json().get("id").asText();
        assertEquals(List.of(generated), user.get(app.path("items"), "under", "@" + plain.reference()).ids());
        assertEquals(List.of(step), user.get(app.path("items"), "under", "epic").ids());

        assertInvalid(user.post(app.path("items"), map("data", map(), "under", "epik")), "@under value");
        assertInvalid(user.put(app.item("@Other.Page"), map("data", map(), "under", "epic")), "@under value");
        user.post(app.path("items"), map("data", map(), "under", "secret")).error(403, "forbidden");
        assertEquals(List.of("p", "@" + app.space() + ".p.step.WebHome"), user.post(app.path("batch"),
            quoted("[{'op': 'store', 'id': 'p', 'data': {}}, {'op': 'store', 'id': 'step', 'under': 'p'}]")).ids());
    }

    @Test
    void aPatternNamesAnItemUnderItsParent() {
        Defined app = Defined.create(host, "Tasks", "'fields': {'name': {'type': 'String'}}, 'itemId': '{name}'");
        app.post(user, "{'name': 'x'}").ok();

        for (String name : List.of("x", "x-2")) {
            assertEquals("@" + app.page("x." + name),
                app.post(user, "{'data': {'name': 'x'}, 'under': 'x'}").ok().json().get("id").asText());
        }
    }

    @Test
    void aReferenceTakesAnItemOrItsId() {
        App makers = host.plainApp("Makers", Field.string("name"));
        String zinc = makers.entry("m1", "name", "Zinc").reference();
        makers.entry("secret", "name", "Hidden").deny("view", user);
        String type = makers.load().xclass().name();
        App shop = host.app("Shop", Field.dbList("one", type), Field.dbList("many", type).multiple(),
            Field.dbList("named", type).with("idField", "name"), Field.of("page", "Page"), Field.of("owner", "Users"));
        shop.entry("a");
        shop.load();
        JsonNode item = user.get(makers.item("m1")).json();
        JsonNode keys = json(map("one", zinc, "many", List.of(zinc), "named", "Zinc", "page", zinc, "owner",
            user.reference()));

        assertEquals(keys, user.put(shop.item("byId"), map("one", map("item", "m1"), "many", List.of(map("item", "m1")),
            "named", map("item", "m1"), "page", map("item", zinc), "owner", map("item", user.name()))).data());
        assertEquals(keys, user.put(shop.item("byItem"), map("one", item, "many", List.of(item), "named", item, "page",
            item, "owner", user.reference())).data());
        assertEquals("Zinc", user.groovy("def a = services.xapp.getApp('" + shop.id() + "'), i = a.getItem('a')\n"
            + "i.named = services.xapp.getApp('" + type + "').getItem('m1'); a.storeItem(i); print i.named"));
        assertEquals(json(map("one", zinc, "many", List.of(zinc), "named", "", "page", "m1", "owner", "")),
            user.put(shop.item("bare"), map("one", "m1", "many", List.of("@" + zinc), "page", "m1")).data());
        assertInvalid(patch(shop, "{'one': 'secret', 'named': 'm1'}"), "one value", "named value");
        assertEquals(json(List.of(zinc)), patch(shop, "{'add': {'many': [{'item': 'm1'}]}}").data().get("many"));
        assertEquals(json("[]"), patch(shop, "{'remove': {'many': {'item': 'm1'}}}").data().get("many"));

        assertEquals(assertInvalid(patch(shop, "{'named': {'item': 'absent'}}"), "named value").toString(),
            patch(shop, "{'named': {'item': 'secret'}}").json().toString().replace("secret", "absent"));
        assertInvalid(patch(shop, "{'one': {'id': 'm1'}, 'page': {'item': 'x'}}"), "one type", "page value");
        assertInvalid(user.patch(shop.item("a"), map("one", user.get(shop.item("a")).json())), "one value");
    }

    @Test
    void aBatchRefersByIdToItemsThatItMakes() {
        Defined app = Defined.create(host, "Staff",
            "'fields': {'boss': {'type': 'Reference', 'app': 'SELF', 'mustExist': true}}");

        user.post(app.path("batch"), quoted("[{'op': 'store', 'id': 'a', 'data': {'boss': {'item': 'b'}}},"
            + " {'op': 'store', 'id': 'b', 'data': {'boss': {'item': 'a'}}}]")).ok();

        assertEquals(List.of(app.page("b"), app.page("a")),
            user.get(app.path("items")).json().findValuesAsText("boss"));
    }
}
