package org.xwiki.contrib.xapp.mcp.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The work of the tools that read. Once {@code app} is taken out, their arguments are the options of xapp's calls. */
record Reads(Scope scope, Bounds bounds) {
    static final String READ_ON = "Long values are cut. For the rest of one, call get_item with only that field in"
        + " properties, and with its nextSkip as skip.";

    /** As many as {@code getValues} gives of a dynamic list. */
    private static final int DEFAULT_CHOICES = 50;

    JsonNode listApps(Map<String, Object> options) {
        int offset = Argument.count(options.remove("offset"));
        Map<String, Object> beside = scope.unavailable().isEmpty() ? Map.of()
            : Map.of("unavailable", scope.unavailable());
        return bounds.page(beside, "apps", scope.summaries(options), offset);
    }

    JsonNode describeApp(Map<String, Object> options) {
        Application app = app(options);
        int offset = Argument.count(options.remove("offset"));
        if (options.remove("field") instanceof String field) {
            return describeField(app, field, options, offset);
        }
        refuseChoosing(options, offset, "field");
        Map<String, Object> description = Scope.summary(app);
        description.put("fields", app.getSchema());
        description.put("methods", app.getMethods().stream()
            .filter(method -> !scope.isReadOnly() || Boolean.TRUE.equals(method.get("readOnly"))).toList());
        return bounds.cut(description, "Long parts are cut. For the whole of one field, call again with field.");
    }

    private JsonNode describeField(Application app, String name, Map<String, Object> options, int offset) {
        Map<String, Map<String, Object>> schema = app.getSchema();
        if (!schema.containsKey(name)) {
            throw Errors.badRequest("Unknown field " + Errors.quote(name) + ". The fields are: "
                + String.join(", ", schema.keySet()));
        }
        Map<String, Object> field = new LinkedHashMap<>(schema.get(name));
        if (!Set.of("Enum", "Reference").contains(field.get("type"))) {
            refuseChoosing(options, offset, "a field that is a list or a reference");
            return bounds.cut(Map.of("field", field), "Long parts are cut.");
        }
        // The choices of a reference are a listing of its target.
        RelationCheck.check(scope, app, Map.of("expand", List.of(name)));
        field.keySet().removeAll(Set.of("values", "labels"));
        int most = bounds.limit(Limit.PAGE_SIZE);
        int limit = Argument.count(
            options.getOrDefault("limit", "Enum".equals(field.get("type")) ? most : DEFAULT_CHOICES));
        // getValues has no offset, and only one choice more than the page tells that there are more.
        options.put("limit", Math.min(most, (long) offset + limit + 1));
        List<?> choices = app.getValues(name, options);
        return bounds.page(Map.of("field", field), "choices", choices, offset, limit,
            choices.size() < most ? null : atLimit(most, "choices", "text"));
    }

    private static void refuseChoosing(Map<String, Object> options, int offset, String needed) {
        if (offset > 0 || !options.isEmpty()) {
            throw Errors.badRequest("The arguments text, limit and offset need " + needed);
        }
    }

    private static String atLimit(int most, String what, String argument) {
        return "Only the first " + most + " " + what + " can be listed, and there may be more. Narrow them with "
            + argument + ".";
    }

    JsonNode queryItems(Map<String, Object> options) {
        Application app = app(options);
        if (options.containsKey("limit") && Argument.count(options.get("limit")) == 0) {
            options.putIfAbsent("total", true);
        }
        ItemList items = app.getItems(options);
        Long total = items.getTotal();
        ObjectNode page = page(items, total);
        options.remove("total");
        // Only xapp can make the cursor of a shorter page, so it is asked again.
        while (items.size() > 1 && !bounds.fits(page)) {
            options.put("limit", Math.min(items.size() - 1, bounds.fitting(items, 0)));
            items = app.getItems(options);
            page = page(items, total).put("note", "This page is short, to keep the answer small. Go on with next as"
                + " after; name fewer properties to get more items at once.");
        }
        return bounds.cut(page, READ_ON);
    }

    private static ObjectNode page(ItemList items, Long total) {
        Map<String, Object> page = new LinkedHashMap<>();
        page.put("items", items);
        page.compute("total", (key, none) -> total);
        page.compute("next", (key, none) -> items.getNext());
        return Bounds.tree(page);
    }

    JsonNode aggregate(Map<String, Object> options) {
        Application app = app(options);
        int offset = Argument.count(options.remove("offset"));
        int most = bounds.limit(Limit.GROUPS);
        int limit = Argument.count(options.get("limit"));
        // An aggregate has no offset, so its limit counts the rows to skip as well. One too large in itself is refused.
        boolean capped = options.containsKey("limit") && limit + offset > most;
        options.computeIfPresent("limit", (key, given) -> capped ? Math.max(limit, most) : limit + offset);
        List<?> rows = app.aggregate(options);
        return bounds.page(Map.of(), "rows", rows, offset, Integer.MAX_VALUE,
            capped && rows.size() == most ? atLimit(most, "rows", "query") : null);
    }

    JsonNode getItem(Map<String, Object> options) {
        Application app = app(options);
        String id = (String) options.remove("id");
        int skip = Argument.count(options.remove("skip"));
        if (skip > 0 && !options.containsKey("properties")) {
            throw Errors.badRequest("The argument skip needs properties, to name the value to read on in");
        }
        // Otherwise a missing item would read as a new one, with the content of whatever page the id names.
        options.put("existing", true);
        ObjectNode item = Bounds.tree(app.getItem(id, options));
        if (skip > 0) {
            item.get("data").properties().forEach(field -> field.setValue(Shortener.rest(field.getValue(), skip)));
            item.get("doc").properties().stream().filter(key -> Set.of("content", "files").contains(key.getKey()))
                .forEach(key -> key.setValue(Shortener.rest(key.getValue(), skip)));
        }
        return bounds.cut(item, READ_ON, skip);
    }

    private Application app(Map<String, Object> options) {
        Application app = scope.app((String) options.remove("app"));
        RelationCheck.check(scope, app, options);
        return app;
    }
}
