package org.xwiki.contrib.xapp.internal.describe;

import java.util.List;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.method.ResultType;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The JSON Schema of fields, parameters and results. */
final class JsonSchemas {
    private static final String TYPE = "type";

    private JsonSchemas() {
    }

    static ObjectNode node() {
        return Json.MAPPER.createObjectNode();
    }

    static ObjectNode ref(String path) {
        return node().put("$ref", "#/components/" + path);
    }

    /** What is read. A stored key may have left its list since, so the keys are only examples. */
    static ObjectNode data(List<Property> fields) {
        ObjectNode schema = node().put(TYPE, "object");
        ObjectNode properties = schema.putObject("properties");
        fields.stream().filter(Property::isReadable).forEach(field -> {
            ObjectNode value = value(field.type(), field.text("numberType"));
            if (!field.values().isEmpty()) {
                value.set("examples", Json.MAPPER.valueToTree(field.values()));
            }
            if (!field.isWritable()) {
                value.put("readOnly", true);
            }
            ObjectNode whole = labelled(field, field.is("multiple") ? array(value) : value);
            properties.set(field.name(), value.path(TYPE).asText().equals("string") ? whole : nullable(whole));
        });
        return schema;
    }

    /** An item's page, as it is read. */
    static ObjectNode doc() {
        ObjectNode schema = docKeys(Stream.of(DocKey.values()));
        ObjectNode properties = schema.withObjectProperty("properties");
        properties.putObject(DocKey.LABELS).put(TYPE, "object").put("additionalProperties", true).put("description",
            "With the option `labels`: for each list or reference field its label, or the list of them.");
        properties.putObject(DocKey.RENDERED).put(TYPE, "object")
            .put("description", "With the option `rendered`: the HTML of each text that it names.")
            .set("additionalProperties", node().put(TYPE, "string"));
        properties.set(DocKey.FILES, array(ref("schemas/FileInfo")).put("description", "When `properties` names it."));
        properties.putObject(DocKey.STALE_REFERENCES).put(TYPE, "integer")
            .put("description", "After a rename: the references that the caller may view but not change.");
        return schema;
    }

    /** What can be written of an item's page. */
    static ObjectNode docInput() {
        return docKeys(Stream.of(DocKey.values()).filter(key -> !key.isReadOnly()));
    }

    private static ObjectNode docKeys(Stream<DocKey> keys) {
        ObjectNode schema = node().put(TYPE, "object");
        ObjectNode properties = schema.putObject("properties");
        keys.forEach(key -> {
            Property property = Property.of(key);
            ObjectNode value = value(property.type(), property.text("numberType"));
            properties.set(key.key(),
                property.type().equals("Timestamp") ? value.put("description", "Epoch milliseconds.") : value);
        });
        return schema;
    }

    /** What is written, or passed to a method. */
    static ObjectNode input(List<Property> fields) {
        // Not additionalProperties: beside it, OpenAPI Generator's Java clients send an empty list for one that was
        // never set, and those of older versions send no field at all.
        ObjectNode schema = node().put(TYPE, "object").put("unevaluatedProperties", false);
        ObjectNode properties = schema.putObject("properties");
        fields.stream().filter(Property::isWritable).forEach(field -> {
            if (field.is("required")) {
                schema.withArrayProperty("required").add(field.name());
            }
            properties.set(field.name(), field.is("required") ? input(field) : nullable(input(field)));
        });
        return schema;
    }

    static ObjectNode input(Property field) {
        ObjectNode value = value(field.type(), field.text("numberType"));
        if (field.isClosed()) {
            value.set("enum", Json.MAPPER.valueToTree(field.values()));
        }
        if (field.description().get("maxLength") instanceof Integer length) {
            value.put("maxLength", length);
        }
        if (field.description().get("min") instanceof Number min) {
            value.set("minimum", Json.MAPPER.valueToTree(min));
        }
        // The last day's later hours count as that day.
        if (field.description().get("max") instanceof Number max && !field.is("day")) {
            value.set("maximum", Json.MAPPER.valueToTree(max));
        }
        if (field.is("writeOnly")) {
            value.put("format", "password");
        }
        return labelled(field, field.is("multiple") ? array(value) : value);
    }

    /** Any method may return null. */
    static ObjectNode result(ResultType type) {
        ObjectNode value = switch (type.base()) {
            case "Any" -> node();
            case "Map" -> node().put(TYPE, "object").put("additionalProperties", true);
            case "Item" -> ref("schemas/Item");
            default -> value(type.base(), "");
        };
        return nullable(type.isList() ? array(value) : value);
    }

    private static ObjectNode value(String type, String numberType) {
        return switch (type.equals("Number") ? numberType : type) {
            case "integer" -> node().put(TYPE, "integer").put("format", "int32");
            case "long", "Timestamp" -> node().put(TYPE, "integer").put("format", "int64");
            case "float", "double" -> node().put(TYPE, "number").put("format", numberType);
            case "" -> node().put(TYPE, "number");
            case "Boolean" -> node().put(TYPE, "boolean");
            default -> node().put(TYPE, "string");
        };
    }

    private static ObjectNode array(ObjectNode member) {
        return node().put(TYPE, "array").set("items", member);
    }

    private static ObjectNode nullable(ObjectNode schema) {
        if (schema.has("$ref")) {
            ObjectNode either = node();
            either.putArray("anyOf").add(schema).addObject().put(TYPE, "null");
            return either;
        }
        if (schema.get("enum") instanceof ArrayNode keys) {
            keys.addNull();
        }
        if (schema.has(TYPE)) {
            String type = schema.get(TYPE).asText();
            schema.putArray(TYPE).add(type).add("null");
        }
        return schema;
    }

    private static ObjectNode labelled(Property field, ObjectNode schema) {
        String unit = field.type().equals("Timestamp") ? " (epoch milliseconds)" : "";
        String hint = field.text("hint").isEmpty() ? "" : ": " + field.text("hint");
        return schema.put("description", literal(field.text("label") + unit + hint));
    }

    /** A description is CommonMark, which takes HTML too. */
    static String literal(String text) {
        return text.replaceAll("\\s+", " ").strip().replaceAll("[\\\\`*_\\[\\]<>&#~|]|^[-+]", "\\\\$0");
    }
}
