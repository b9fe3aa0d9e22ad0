package org.xwiki.contrib.xapp.internal.describe;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.method.Signature;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Completes the routes that every app has with one app's fields and methods. */
final class OpenApi {
    /** The operations that 1.0 did not have. A declared method keeps such a name, which its clients call it by. */
    private static final Set<String> LATER_IDS = Set.of("getDefinition", "storeDefinition", "checkItems", "getIndex",
        "createIndex", "deleteIndex", "renameItem", "getFiles", "getFile", "storeFile", "deleteFile", "getTrash",
        "restoreItem", "updateItems", "deleteItems", "getJob", "cancelJob", "getChanges", "getWebhooks",
        "createWebhook", "getWebhook", "updateWebhook", "deleteWebhook", "getDeliveries", "resendDelivery",
        "receiveDelivery");

    private final ObjectNode document;

    private final Set<String> operationIds;

    /** @param guide the filter language, in CommonMark */
    OpenApi(String common, String guide) {
        document = Json.MAPPER.valueToTree(Json.parse(common, "The description of the routes"));
        operationIds = new HashSet<>(document.findValuesAsText("operationId"));
        document.withObjectProperty("info").put("description", guide);
    }

    Map<String, Object> describe(String title, String serverUrl, List<Property> fields, List<Signature> methods) {
        document.withObjectProperty("info").put("title", title);
        document.withArrayProperty("servers").addObject().put("url", serverUrl);
        ObjectNode schemas = document.withObject("/components/schemas");
        schemas.set("Doc", JsonSchemas.doc());
        schemas.set("DocInput", JsonSchemas.docInput());
        schemas.set("Data", JsonSchemas.data(fields));
        schemas.set("Input", JsonSchemas.input(fields));
        methods.stream().map(Signature::name).filter(LATER_IDS::contains).forEach(this::giveUp);
        methods.forEach(this::add);
        return Json.MAPPER.convertValue(document, new TypeReference<Map<String, Object>>() { });
    }

    private void giveUp(String id) {
        document.findParents("operationId").stream().filter(each -> each.get("operationId").asText().equals(id))
            .forEach(each -> ((ObjectNode) each).put("operationId", id + "BuiltIn"));
        operationIds.remove(id);
        operationIds.add(id + "BuiltIn");
    }

    private void add(Signature method) {
        ObjectNode route = document.withObjectProperty("paths").putObject("/methods/" + method.name());
        List<Property> parameters = Property.allOf(method);
        if (method.isReadOnly()) {
            ObjectNode get = operation(route.putObject("get"), method, method.name());
            parameters.forEach(parameter -> inUrl(get.withArrayProperty("parameters").addObject(), parameter));
        }
        String postId = method.name() + (method.isReadOnly() ? "Post" : "");
        ObjectNode post = operation(route.putObject("post"), method, postId);
        // Even with no parameter: a POST without a content type needs the form token.
        json(post.putObject("requestBody").put("required", true), JsonSchemas.input(parameters));
    }

    private ObjectNode operation(ObjectNode operation, Signature method, String wantedId) {
        String id = wantedId;
        while (!operationIds.add(id)) {
            id += "Method";
        }
        operation.put("operationId", id).put("summary", "Call " + method.name());
        if (!method.description().isEmpty()) {
            operation.put("description", JsonSchemas.literal(method.description()));
        }
        ObjectNode responses = operation.putObject("responses");
        json(responses.putObject("200").put("description", "The result"), JsonSchemas.result(method.result()));
        responses.set("default", JsonSchemas.ref("responses/Error"));
        return operation;
    }

    private static void inUrl(ObjectNode option, Property parameter) {
        option.put("name", parameter.name()).put("in", "query").put("required", parameter.is("required"));
        if (parameter.is("multiple")) {
            json(option, JsonSchemas.input(parameter));
        } else {
            option.set("schema", JsonSchemas.input(parameter));
        }
    }

    private static void json(ObjectNode holder, ObjectNode schema) {
        holder.putObject("content").putObject("application/json").set("schema", schema);
    }
}
