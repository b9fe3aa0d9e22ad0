package org.xwiki.contrib.xapp.test.definitions;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** An app made with createApp. JSON is written with single quotes, which stand for double ones. */
public record Defined(Host host, String id) {
    /** @param definition its keys but the id, with %s for the values; SELF stands for the id */
    public static Defined create(Host host, String prefix, String definition, Object... values) {
        String id = Kit.unique(prefix);
        host.superadmin().post("/", quoted("{'id': 'SELF', " + definition + "}", values).replace("SELF", id))
            .expect(201);
        return new Defined(host, id);
    }

    public static String quoted(String json, Object... values) {
        return json.replace('\'', '"').formatted(values);
    }

    /** Checks that a write is 422, and for just these faults, each as "field code". */
    public static JsonNode assertInvalid(Response answer, String... faults) {
        JsonNode error = answer.error(422, "invalid");
        assertEquals(Set.of(faults), error.required("fields").propertyStream()
            .map(field -> field.getKey() + " " + field.getValue().get("code").asText()).collect(Collectors.toSet()),
            answer::toString);
        return error;
    }

    /** Each as "id field code". */
    public static List<String> violations(Response answer) {
        return answer.ok().json().valueStream().map(each -> each.get("id").asText() + " " + each.get("field").asText()
            + " " + each.get("code").asText()).toList();
    }

    public String path(Object... segments) {
        return Kit.path(id) + Kit.path(segments);
    }

    public String item(String itemId) {
        return path("items", itemId);
    }

    public String className() {
        return App.classIn(id);
    }

    /** The reference of an entry's page, which is also the key that refers to it. */
    public String page(String itemId) {
        return id + "." + itemId + ".WebHome";
    }

    public Response put(User user, String itemId, String json, Object... values) {
        return user.put(item(itemId), quoted(json, values));
    }

    public Response post(User user, String json, Object... values) {
        return user.post(path("items"), quoted(json, values));
    }

    public Response define(User user, String json, Object... values) {
        return user.patch(path("definition"), quoted(json, values));
    }

    public List<String> ids() {
        return host.superadmin().get(path("items"), "limit", 1000).ids();
    }

    /** An item's data in a list, which reads the database rather than a node's cache. */
    public JsonNode stored(String itemId) {
        return host.superadmin().get(path("items"), "query", Map.of("doc.reference", page(itemId))).ok().json()
            .at("/0/data");
    }

    public List<String> violations() {
        return violations(host.superadmin().get(path("violations"), "limit", 1000));
    }

    /** Denies a user some rights on an entry, which must have no children. */
    public void deny(String levels, User user, String itemId) {
        host.load(Page.at(id, itemId, "WebPreferences").hidden().deny(levels, user));
    }

    @Override
    public String toString() {
        return id;
    }
}
