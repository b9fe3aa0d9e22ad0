package org.xwiki.contrib.xapp.test.roles;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Who may make which call. A refused call changes nothing, and an allowed write does. */
class RolesTest {
    /** The stranger (a guest) and the outsider (a user) call an app that is closed to them. */
    private static final String TABLE = """
        call                 stranger outsider guest reader editor creator administrator
        getApp               401      403      ok    ok     ok     ok      ok
        getSchema            401      403      ok    ok     ok     ok      ok
        getValues            401      403      ok    ok     ok     ok      ok
        getItems             401      403      ok    ok     ok     ok      ok
        query                401      403      ok    ok     ok     ok      ok
        getItem              401      403      ok    ok     ok     ok      ok
        getItem:missing      401      403      ok    ok     ok     ok      ok
        getItem:version      401      403      ok    ok     ok     ok      ok
        getHistory           401      403      ok    ok     ok     ok      ok
        aggregate            401      403      ok    ok     ok     ok      ok
        exportItems          401      403      ok    ok     ok     ok      ok
        getMethods           401      403      ok    ok     ok     ok      ok
        method:reading       401      403      ok    ok     ok     ok      ok
        openapi.json         401      403      ok    ok     ok     ok      ok
        types.d.ts           401      403      ok    ok     ok     ok      ok
        newItem              401      403      ok    ok     ok     ok      ok
        storeItem:generated  401      403      401   403    ok     ok      ok
        storeItem:new        401      403      401   403    ok     ok      ok
        storeItem            401      403      401   403    ok     ok      ok
        storeItem:patch      401      403      401   403    ok     ok      ok
        revertItem           401      403      401   403    ok     ok      ok
        method:writing       401      403      401   403    ok     ok      ok
        batch:store          401      403      401   403    ok     ok      ok
        importItems          401      403      401   403    ok     ok      ok
        deleteItem           401      403      401   403    403    ok      ok
        batch:delete         401      403      401   403    403    ok      ok
        """;

    private static final Map<String, String> CODES = Map.of("401", "unauthenticated", "403", "forbidden", "ok", "ok");

    private final Host host = Host.shared();

    private final Map<String, User> users = Map.of("stranger", host.guest(), "outsider", host.user("Outsider"),
        "guest", host.guest(), "reader", host.user("Reader"), "editor", host.user("Editor"),
        "creator", host.user("Creator"), "administrator", host.user("Administrator", Group.ADMINS));

    @TestFactory
    Stream<DynamicNode> everyRoleAgainstEveryCall() {
        List<List<String>> rows = TABLE.lines().map(line -> List.of(line.split(" +"))).toList();
        assertEquals(Call.ALL.stream().map(Call::name).toList(), rows.stream().skip(1).map(row -> row.get(0)).toList());
        App open = app();
        App closed = app();
        closed.rights().allow("view", users.get("editor"));
        open.load();
        closed.load();
        return Stream.of(Call.Way.values()).map(way -> DynamicContainer.dynamicContainer(way.name(),
            Call.ALL.stream().filter(call -> call.has(way)).flatMap(call -> IntStream.rangeClosed(1, users.size())
                .mapToObj(column -> {
                    String role = rows.get(0).get(column);
                    String expected = CODES.get(rows.get(Call.ALL.indexOf(call) + 1).get(column));
                    return DynamicTest.dynamicTest(call.name() + " as " + role,
                        () -> check(call, way, users.get(role), column <= 2 ? closed : open, expected));
                }))));
    }

    private void check(Call call, Call.Way way, User user, App app, String expected) {
        String id = call.writes() ? Kit.unique("e") : "read";
        if (call.writes()) {
            entry(app, id);
            host.superadmin().patch(app.load().item(id), map("qty", 2)).ok();
        }
        JsonNode before = state(app);
        assertEquals(expected, call.make(way, user, app, id));
        assertEquals(call.writes() && expected.equals("ok"), !before.equals(state(app)), "whether anything changed");
    }

    /** A write adds an item, removes one or changes a quantity. */
    private JsonNode state(App app) {
        return host.superadmin().get(app.path("aggregate"), "select", "count,sum(qty)").ok().json();
    }

    private App app() {
        App app = host.app("Roles", Field.number("qty"), Field.staticList("kind", "a|b"));
        app.rights().allow("edit", users.get("editor"), users.get("creator"));
        String id = "[{\"name\": \"id\", \"type\": \"String\"}]";
        app.add(Page.at(app.space(), "Code", "Methods").hidden()
            .object(XClass.METHOD, "app", app.id(), "name", "peek", "kind", "read", "parameters", id,
                "language", "velocity", "code", "#set ($result = $app.getItem($id).qty)")
            .object(XClass.METHOD, "app", app.id(), "name", "poke", "kind", "write", "parameters", id,
                "language", "groovy", "code", "app.batch([[op: 'store', id: id, data: [qty: 7]]])"));
        entry(app, "read");
        return app;
    }

    private void entry(App app, String id) {
        app.entry(id, "qty", 1).creator(users.get("creator"))
            .attachment("in.csv", ("@id,qty\n" + id + ",7\n").getBytes(StandardCharsets.UTF_8));
    }
}
