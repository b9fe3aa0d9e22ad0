package org.xwiki.contrib.xapp.mcp.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

import com.fasterxml.jackson.databind.JsonNode;

/** The work of the tools that may write. */
record Writes(Scope scope, Bounds bounds) {
    /** Once the tool's own arguments are taken out, the rest is the envelope of a store. */
    JsonNode storeItem(Map<String, Object> body) {
        Application app = scope.app((String) body.remove("app"));
        String id = (String) body.remove("id");
        boolean existing = "true".equals(String.valueOf(body.remove("existing")));
        if (existing && id == null) {
            throw Errors.badRequest("The argument existing needs id");
        }
        body.putIfAbsent("data", Map.of());
        if (body.toString().contains(Shortener.MARK)) {
            throw Errors.badRequest("A value ends with " + Errors.quote(Shortener.MARK) + ", so storing it would lose"
                + " its rest").withDetail("hint", "Leave that field out, or read all of it with get_item and skip.");
        }
        scope.checkPlace(app, id, (String) body.get("under"));
        StoreResult result = app.storeItem(id, body, existing ? Preconditions.EXISTING : Preconditions.NONE);
        return bounds.cut(Bounds.tree(result.item()).put("outcome", result.outcome().name().toLowerCase(Locale.ROOT)),
            "All of it was stored. " + Reads.READ_ON);
    }

    JsonNode deleteItem(Map<String, Object> arguments) {
        String id = (String) arguments.get("id");
        scope.app((String) arguments.get("app")).deleteItem(id, Preconditions.EXISTING);
        return Bounds.tree(Map.of("deleted", id));
    }

    @SuppressWarnings("unchecked")
    JsonNode callMethod(Map<String, Object> arguments) {
        Application app = scope.app((String) arguments.get("app"));
        String name = (String) arguments.get("method");
        // xapp refuses any write that such a method, or one that it calls, then tries.
        if (scope.isReadOnly() && !Boolean.TRUE.equals(app.getMethod(name).get("readOnly"))) {
            throw new XAppException(ErrorCode.FORBIDDEN,
                "The method " + Errors.quote(name) + " may write, and this address is read-only");
        }
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("result", app.call(name, (Map<String, ?>) arguments.getOrDefault("arguments", Map.of())));
        if (answer.get("result") instanceof ItemList items) {
            answer.compute("total", (key, none) -> items.getTotal());
            answer.compute("next", (key, none) -> items.getNext());
        }
        return bounds.cut(answer, "The method has run, and its result is cut. Read the rest with query_items, or if"
            + " the method is readOnly with narrower arguments.");
    }
}
