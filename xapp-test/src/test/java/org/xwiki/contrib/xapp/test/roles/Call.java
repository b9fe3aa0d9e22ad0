package org.xwiki.contrib.xapp.test.roles;

import java.time.Instant;
import java.util.List;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertTrue;

/**
 * Every call of the API, made on one entry through each way in. Each gives {@code ok} or the code of its error.
 *
 * @param route a method and a path below the app, where ID stands for the entry
 * @param script the same in Velocity, from which the Groovy is derived; null if only REST has the call
 */
record Call(String name, boolean writes, String route, String body, String script) {
    private static final String CHANGE = "{\"qty\": 7}";

    static final List<Call> ALL = List.of(
        read("getApp", "GET ", "$app.getTitle()"),
        read("getSchema", "GET /schema", "$app.getSchema()"),
        read("getValues", "GET /schema/kind/values", "$app.getValues('kind')"),
        read("getItems", "GET /items", "$app.getItems()"),
        new Call("query", false, "POST /query", "{}", null),
        read("getItem", "GET /items/ID", "$app.getItem('ID')"),
        read("getItem:missing", "GET /items/IDnew", "$app.getItem('IDnew')"),
        read("getItem:version", "GET /items/ID?version=1.1", "$app.getItem('ID', {'version': '1.1'})"),
        read("getHistory", "GET /items/ID/history", "$app.getHistory('ID')"),
        read("aggregate", "GET /aggregate", "$app.aggregate()"),
        read("exportItems", "GET /export", "$app.exportItems()"),
        read("getMethods", "GET /methods", "$app.getMethods()"),
        read("method:reading", "GET /methods/peek?id=ID", "$app.peek('ID')"),
        read("openapi.json", "GET /openapi.json", null),
        read("types.d.ts", "GET /types.d.ts", null),
        read("newItem", null, "$app.newItem()"),
        write("storeItem:generated", "POST /items", CHANGE, "$app.storeItem($app.newItem())"),
        write("storeItem:new", "PUT /items/IDnew", CHANGE, "$app.storeItem('IDnew', {'qty': 7})"),
        write("storeItem", "PUT /items/ID", CHANGE, "$app.storeItem('ID', {'qty': 7})"),
        write("storeItem:patch", "PATCH /items/ID", CHANGE, null),
        write("revertItem", "POST /items/ID/revert", "{\"version\": \"1.1\"}", "$app.revertItem('ID', '1.1')"),
        write("method:writing", "POST /methods/poke", "{\"id\": \"ID\"}", "$app.poke('ID')"),
        write("batch:store", "POST /batch", "[{\"op\": \"store\", \"id\": \"ID\", \"data\": " + CHANGE + "}]",
            "$app.batch([{'op': 'store', 'id': 'ID', 'data': {'qty': 7}}])"),
        write("importItems", "POST /import", "@id,qty\nID,7\n", "$app.importItems('APP.ID.WebHome@in.csv').join()"),
        write("deleteItem", "DELETE /items/ID", null, "$app.deleteItem('ID')"),
        write("batch:delete", "POST /batch", "[{\"op\": \"delete\", \"id\": \"ID\"}]",
            "$app.batch([{'op': 'delete', 'id': 'ID'}])"));

    /** How a call is made. */
    enum Way { REST, VELOCITY, GROOVY }

    private static Call read(String name, String route, String script) {
        return new Call(name, false, route, null, script);
    }

    private static Call write(String name, String route, String body, String script) {
        return new Call(name, true, route, body, script);
    }

    boolean has(Way way) {
        return (way == Way.REST ? route : script) != null;
    }

    String make(Way way, User user, App app, String id) {
        if (way == Way.REST) {
            return rest(user, app, id);
        }
        String call = script.replace("ID", id).replace("APP", app.space());
        return outcome(Kit.json(way == Way.VELOCITY ? user.velocity("""
            #try('failure')#set ($app = $services.xapp.getApp('%s'))#set ($result = %s)#end
            #if ($failure)#set ($result = $exceptiontool.getRootCause($failure).toMap())#end
            #if (%s || $failure)$jsontool.serialize($result)#else{}#end
            """.formatted(app.id(), call, writes)) : user.groovy("""
            def result
            try { def app = services.xapp.getApp('%s'); result = %s; result = %s ? result : null }
            catch (Exception failure) { result = failure.toMap() }
            print groovy.json.JsonOutput.toJson(result instanceof Map ? result : null)
            """.formatted(app.id(), call.replace("$", "").replace('{', '[').replace('}', ']'), writes))));
    }

    private String rest(User user, App app, String id) {
        String[] words = route.replace("ID", id).split(" ", 2);
        Request request = user.request(words[0], app.path() + words[1]);
        Response answer = (body == null ? request : request.body(body.replace("ID", id))).send();
        if (answer.status() == 202) {
            String job = answer.header("Location");
            Instant deadline = Instant.now().plusSeconds(120);
            while (answer.json().path("state").asText().equals("running")) {
                assertTrue(Instant.now().isBefore(deadline), "The import did not end");
                answer = user.get(job);
            }
        }
        return answer.status() < 300 && !name.equals("importItems") ? "ok" : outcome(answer.json());
    }

    /** The innermost code: a batch and an import report a refusal under their operation or row. */
    private static String outcome(JsonNode result) {
        List<String> codes = result.findValuesAsText("code");
        return codes.stream().filter(code -> !code.equals("invalid")).findFirst().orElse(codes.isEmpty() ? "ok"
            : result.toString());
    }
}
