package org.xwiki.contrib.xapp.test.methods;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;

import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.encode;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;

/** An app's OpenAPI document, and a client that holds each request and answer against it. */
final class Contract {
    private static final JsonSchemaFactory SCHEMAS = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);

    private static final String BODY = "/content/application~1json/schema";

    private final User user;

    private final JsonNode document;

    private final Set<String> untried = new TreeSet<>();

    Contract(User user, String app) {
        this.user = user;
        this.document = user.get(path(app, "openapi.json")).ok().json();
        untried.addAll(document.findValuesAsText("operationId"));
        ParseOptions options = new ParseOptions();
        options.setResolve(true);
        assertEquals(List.of(), new OpenAPIV3Parser().readContents(document.toString(), null, options).getMessages(),
            app);
    }

    JsonNode document() {
        return document;
    }

    Set<String> untried() {
        return untried;
    }

    /** What a GET of the route takes in its query string. */
    Set<String> options(String route) {
        Set<String> names = new HashSet<>();
        for (JsonNode each : document.get("paths").get(route).at("/get/parameters")) {
            if (resolve(each).get("in").asText().equals("query")) {
                names.add(resolve(each).get("name").asText());
            }
        }
        return names;
    }

    Response get(String route, String name, Object... options) {
        return send("get", route, name, null, options);
    }

    /** @param name what stands for each of the route's variables */
    Response send(String verb, String route, String name, Object body, Object... options) {
        return send(verb, route, List.of(name, name), body, options);
    }

    /** @param names what stands for the route's variables, in their order */
    Response send(String verb, String route, List<String> names, Object body, Object... options) {
        JsonNode operation = document.get("paths").get(route).get(verb);
        untried.remove(operation.get("operationId").asText());
        Set<String> known = new HashSet<>();
        operation.path("parameters").forEach(each -> known.add(resolve(each).get("name").asText()));
        assertTrue(known.containsAll(map(options).keySet()), route + " has only " + known);
        String url = document.at("/servers/0/url").asText()
            + names.stream().reduce(route, (filled, name) -> filled.replaceFirst("\\{\\w+}", encode(name)));
        Request request = user.request(verb.toUpperCase(Locale.ROOT), url).options(options);
        Response response = (body == null ? request : request.body(body)).send();
        JsonNode answers = operation.get("responses");
        JsonNode answer = resolve(answers.path(response.status() < 400 ? "" + response.status() : "default"));
        String type = response.header("Content-Type").split(";")[0];
        assertTrue(answer.path("content").has(type) || answer.path("content").has("*/*"),
            () -> type + " is not described for " + response);
        if (type.equals("application/json")) {
            assertEquals(Set.of(), faults(answer.at(BODY), response.json()), response::toString);
        }
        if (response.status() < 400 && body != null && !(body instanceof byte[])) {
            assertEquals(Set.of(), faults(operation.at("/requestBody" + BODY), json(body)), response::toString);
        }
        return response;
    }

    Set<?> faults(JsonNode schema, JsonNode value) {
        ObjectNode whole = ((ObjectNode) schema).deepCopy().set("components", document.get("components").deepCopy());
        // A key that the document does not know is a fault too.
        whole.at("/components/schemas").forEach(each -> {
            if (each.has("properties")) {
                ((ObjectNode) each).put("additionalProperties", false);
            }
        });
        return SCHEMAS.getSchema(whole).validate(value);
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }
}
