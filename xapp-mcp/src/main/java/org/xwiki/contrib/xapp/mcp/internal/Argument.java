package org.xwiki.contrib.xapp.mcp.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

import org.xwiki.contrib.xapp.internal.Errors;

/** One argument of a tool: its schema, and the check of a value against it. */
record Argument(String name, Type type, boolean required, String description) {
    /** A schema shows one form, since not every model can read a choice. The others that REST takes pass too. */
    enum Type {
        TEXT("string", "text", value -> value instanceof String),
        FILTER("string", "text or an object", value -> value instanceof String || value instanceof Map),
        FLAG("boolean", "true or false", value -> value.toString().matches("true|false")),
        COUNT("integer", "a whole number from 0 to 999999999", value -> value.toString().matches("\\d{1,9}")),
        OBJECT("object", "an object", value -> value instanceof Map),
        NAMES("array", "a list of names", value -> value instanceof String
            || value instanceof List<?> names && names.stream().allMatch(String.class::isInstance));

        private final String inSchema;

        private final String expected;

        private final Predicate<Object> test;

        Type(String inSchema, String expected, Predicate<Object> test) {
            this.inSchema = inSchema;
            this.expected = expected;
            this.test = test;
        }

        Argument required(String name, String description) {
            return new Argument(name, this, true, description);
        }

        Argument optional(String name, String description) {
            return new Argument(name, this, false, description);
        }
    }

    /** The value of a checked argument of the type {@link Type#COUNT}. */
    static int count(Object value) {
        return value == null ? 0 : Integer.parseInt(value.toString());
    }

    Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", type.inSchema);
        if (type == Type.NAMES) {
            schema.put("items", Map.of("type", "string"));
        }
        schema.put("description", description);
        return schema;
    }

    /** @param value null if it is absent */
    void check(Object value) {
        if (value == null ? required : !type.test.test(value)) {
            throw Errors.badRequest("The argument " + name + (value == null ? " is missing"
                : " must be " + type.expected + ", got " + Errors.quote(value)))
                .withDetail("hint", name + ": " + description);
        }
    }
}
