package org.xwiki.contrib.xapp.test.mcp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What {@code readOnly} and {@code apps} in the address keep from a client. */
class AddressTest {
    private static final String LEFT_OUT = "this address serves only";

    private static Desk desk;

    private static String app;

    private static String other;

    /** For the tickets alone, which are named by their class. */
    private static Mcp narrow;

    @BeforeAll
    static void load() {
        desk = Desk.load();
        app = desk.id();
        other = desk.customers().id();
        narrow = Mcp.of(desk.agent(), "apps", desk.tickets().xclass().name());
    }

    @Test
    void noToolWritesAtTheReadOnlyAddress() {
        Mcp mcp = Mcp.of(Host.shared().superadmin(), "readOnly", true);
        JsonNode before = desk.stored();
        assertEquals(List.of("list_apps", "describe_app", "query_items", "aggregate", "get_item", "call_method"),
            Mcp.each(mcp.tools(), "name"));
        mcp.tools().forEach(tool -> assertTrue(tool.at("/annotations/readOnlyHint").asBoolean()));
        for (String tool : List.of("store_item", "delete_item")) {
            assertTrue(mcp.request("tools/call", "name", tool, "arguments", map("app", app, "id", "a")).send()
                .expect(400).json().at("/error/message").asText().contains("read-only"));
        }
        assertEquals(Set.of("hours", "relay", "sneak"),
            Set.copyOf(Mcp.each(mcp.call("describe_app", "app", app).get("methods"), "name")));
        assertEquals(105, mcp.call("call_method", "app", app, "method", "hours").get("result").asInt());
        mcp.fails("forbidden", "read-only", "call_method", "app", app, "method", "open");
        mcp.fails("forbidden", "may only read", "call_method", "app", app, "method", "sneak");
        assertTrue(mcp.call("call_method", "app", app, "method", "relay").get("result").asBoolean());
        mcp.fails("bad_request", "Unknown argument", "get_item", "app", app, "id", "a", "rendered", "doc.content");
        assertEquals(before, desk.stored());
    }

    @Test
    void aMistakeInTheAddressOpensNothing() {
        Map.of("readonly", "true", "readOnly", "yes", "apps", " ,", "app", app).forEach((name, value) ->
            Mcp.of(desk.agent(), name, value).request("tools/list").send().error(400, "bad_request", name));
        new Mcp(desk.agent(), "/@mcp?readOnly=true&readOnly=false").request("tools/list").send()
            .error(400, "bad_request", "twice");
        assertEquals(6, new Mcp(desk.agent(), "/@mcp?readOnly").tools().size());
    }

    @Test
    void onlyTheListedAppsAreListed() {
        assertEquals(List.of(app), Mcp.each(narrow.call("list_apps", "all", true).get("apps"), "id"));
        Mcp mistyped = Mcp.of(desk.agent(), "apps", other + ", " + app + "X");
        assertEquals(List.of(other), Mcp.each(mistyped.call("list_apps").get("apps"), "id"));
        assertEquals(List.of(app + "X"), Mcp.each(mistyped.call("list_apps").get("unavailable"), "id"));
        mistyped.fails("not_found", "no app", "describe_app", "app", app + "X");
    }

    @Test
    void everyToolHoldsForEverySpellingOfAnId() {
        for (String id : List.of(app, desk.tickets().xclass().name(), "@" + app + ".a.WebHome")) {
            assertEquals("a", narrow.call("get_item", "app", id, "id", "a").get("id").asText());
        }
        for (String id : List.of(other, desk.customers().xclass().name(), "@" + other + ".acme.WebHome",
            "@xwiki:" + other + ".WebHome", "@pages", "XWiki.XWikiUsers", other + "X")) {
            for (String tool : List.of("describe_app", "query_items", "aggregate", "store_item")) {
                narrow.fails("forbidden", LEFT_OUT, tool, "app", id);
            }
            narrow.fails("forbidden", LEFT_OUT, "get_item", "app", id, "id", "acme");
            narrow.fails("forbidden", LEFT_OUT, "delete_item", "app", id, "id", "acme");
            narrow.fails("forbidden", LEFT_OUT, "call_method", "app", id, "method", "hours");
        }
    }

    @Test
    void anItemsIdDoesNotReachThePagesOfOtherApps() {
        String page = "@" + other + ".acme.WebHome";
        narrow.fails("not_found", "", "get_item", "app", app, "id", page);
        narrow.fails("forbidden", LEFT_OUT, "store_item", "app", app, "id", page, "doc", map("content", "Lost"));
        narrow.fails("forbidden", LEFT_OUT, "store_item", "app", app, "under", page, "data", map("hours", 1));
        assertEquals("Private notes",
            desk.agent().get(desk.customers().item("acme")).json().at("/doc/content").asText());
        assertEquals("unchanged", narrow.call("store_item", "app", app, "id", "@" + app + ".a.WebHome",
            "data", map("hours", 2)).get("outcome").asText());
    }

    @Test
    void norDoesAShortIdWhereAppsShareASpace() {
        App notes = Host.shared().app("Notes", Field.string("name"));
        notes.add(Page.at(notes.space(), "guest", "WebHome").content("Private notes")
            .object(desk.customers().xclass(), "name", "Guest"));
        Mcp mcp = Mcp.of(desk.agent(), "apps", notes.load().id());
        mcp.fails("forbidden", LEFT_OUT, "store_item", "app", notes.id(), "id", "guest", "data", map("name", "x"));
        mcp.fails("forbidden", LEFT_OUT, "store_item", "app", notes.id(), "under", "guest");
        assertEquals("created",
            mcp.call("store_item", "app", notes.id(), "id", "own", "data", map("name", "x")).get("outcome").asText());
        assertEquals("created", mcp.call("store_item", "app", notes.id(), "under", "own").get("outcome").asText());
        mcp.fails("bad_request", "leave out id", "store_item", "app", notes.id(), "under", "own", "id", "child");
    }

    @Test
    void aRelationIsFollowedOnlyIfItsTargetIsListed() {
        Mcp both = Mcp.of(desk.agent(), "apps", app + "," + other);
        String reverse = "last@" + other;
        String byClass = "last@`" + desk.customers().xclass().name() + "`";
        List<Object> filters = List.of("customer.name = 'Acme'", "hours > 0 and`customer`.`name`='Acme'",
            "`customer.name` = 'Acme'", "parent.customer.doc.content contains 'Private'", "customer SOME ()",
            "customer not some (name = 'x')", "parent some (hours in (1, 2) or (customer some ()))",
            "count(customer) > 0", "`count` ( customer ) > 0", "`count(customer)` > 0", reverse + " is empty",
            byClass + " some ()", "count(parent." + reverse + ") = 0", "subject = '(''' or not(customer.name = ')')",
            map("customer.name", "Acme"), map("or", List.of(map("not", map("`customer`", map("some", map()))))),
            map("parent", map("some", map(reverse, map("empty", true)))), " {\"customer\\u002ename\": \"Acme\"}");
        List<List<Object>> calls = new ArrayList<>(List.of(List.of("query_items", "expand", "parent, customer"),
            List.of("query_items", "expand", List.of("parent@" + app + "." + byClass)),
            List.of("query_items", "order", "hours, customer.name:natural DESC"),
            List.of("query_items", "order", "count(" + reverse + ") desc"),
            List.of("aggregate", "groupBy", List.of(" customer.name")),
            List.of("aggregate", "select", "count, countDistinct(customer.name)"),
            List.of("aggregate", "select", "sum(count(" + reverse + "))"),
            List.of("describe_app", "field", "customer")));
        filters.forEach(filter -> calls.add(List.of("query_items", "query", filter)));
        for (List<Object> call : calls) {
            narrow.fails("forbidden", LEFT_OUT, (String) call.get(0), "app", app, call.get(1), call.get(2));
            assertFalse(both.call((String) call.get(0), "app", app, call.get(1), call.get(2)).isEmpty());
        }
        narrow.fails("forbidden", LEFT_OUT, "get_item", "app", app, "id", "a", "expand", "customer");
        // A field that names no class can lead to any app.
        both.fails("forbidden", LEFT_OUT, "get_item", "app", app, "id", "a", "expand", "page");
        both.fails("forbidden", LEFT_OUT, "query_items", "app", app, "query", "page.doc.content contains 'P'");
    }

    @Test
    void keysLabelsAndRelationsWithinTheListStay() {
        for (String query : List.of("customer is not empty", "customer:label != ''", "parent@" + app + " some ()",
            "subject != 'customer.name' and hours < 2.5", "not parent some (customer is not empty)")) {
            assertEquals(List.of("a"),
                Mcp.each(narrow.call("query_items", "app", app, "query", query).get("items"), "id"), query);
        }
        assertEquals("a", narrow.call("get_item", "app", app, "id", "b", "expand", "parent")
            .at("/expanded/parent/id").asText());
        narrow.fails("bad_request", "Unknown field", "query_items", "app", app, "query", "custmer.name = 'x'");
    }
}
