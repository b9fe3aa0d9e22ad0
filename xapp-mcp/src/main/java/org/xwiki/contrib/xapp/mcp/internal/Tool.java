package org.xwiki.contrib.xapp.mcp.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

import org.xwiki.contrib.xapp.internal.Errors;

import com.fasterxml.jackson.databind.JsonNode;

import io.modelcontextprotocol.modern.McpSchema;

/**
 * One tool.
 *
 * @param work gets the arguments, checked and with no nulls, in a map that it may change
 */
record Tool(String name, String title, Effect effect, String description, List<Argument> arguments,
    Function<Map<String, Object>, JsonNode> work) {

    /** Clients go by this in deciding what to ask their user about. */
    enum Effect { READS, WRITES, DELETES }

    McpSchema.Tool definition() {
        Map<String, Object> properties = new LinkedHashMap<>();
        arguments.forEach(argument -> properties.put(argument.name(), argument.schema()));
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", "object");
        schema.put("properties", properties);
        schema.put("required", arguments.stream().filter(Argument::required).map(Argument::name).toList());
        schema.put("additionalProperties", false);
        return McpSchema.Tool.builder(name, schema).title(title).description(description)
            .annotations(McpSchema.ToolAnnotations.builder().readOnlyHint(effect == Effect.READS)
                .destructiveHint(effect != Effect.READS).idempotentHint(effect != Effect.WRITES).openWorldHint(false)
                .build())
            .build();
    }

    JsonNode call(Map<String, Object> given) {
        Map<String, Object> values = new LinkedHashMap<>(given);
        // Some models send null for whatever they do not use.
        values.values().removeIf(Objects::isNull);
        List<String> names = arguments.stream().map(Argument::name).toList();
        for (String key : values.keySet()) {
            if (!names.contains(key)) {
                throw Errors.badRequest("Unknown argument " + Errors.quote(key) + ". Those of " + name + " are: "
                    + String.join(", ", names));
            }
        }
        arguments.forEach(argument -> argument.check(values.get(argument.name())));
        return work.apply(values);
    }
}
