package org.xwiki.contrib.xapp.mcp.internal;

import java.util.Map;
import java.util.Set;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Copies an answer with every long text, list and map cut short, and lists those under {@code cut}. */
final class Shortener {
    /** Ends a text that is cut, so that nobody takes it for the whole. */
    static final String MARK = "[… cut by xapp]";

    /** The shortest length, at which a list keeps one member. */
    static final int LEAST = 10;

    /** A map with fewer keys may be an item's data, all of whose fields should show. */
    private static final int LEAST_KEYS = 200;

    private static final int MOST_LISTED = 10;

    /** What a client sends back is of no use in part. */
    private static final Set<String> KEPT = Set.of("id", "next", "type", "code", "outcome");

    private static final int LONGEST_KEPT = 1_000;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final int length;

    private final int skipped;

    private final ArrayNode cuts = NODES.arrayNode();

    /** @param length the characters that a text keeps; a list keeps a tenth as many members */
    Shortener(int length, int skipped) {
        this.length = length;
        this.skipped = skipped;
    }

    /** A text or a list without its start; any other value as it is. */
    static JsonNode rest(JsonNode value, int skip) {
        if (value.isTextual()) {
            return NODES.textNode(value.asText().substring(end(value.asText(), skip)));
        }
        return value.isArray() ? NODES.arrayNode().addAll(value.valueStream().skip(skip).toList()) : value;
    }

    ObjectNode shorten(ObjectNode answer) {
        ObjectNode copy = object(answer, "");
        copy.set("cut", cuts);
        return copy;
    }

    private JsonNode copy(JsonNode value, String path) {
        if (value.isObject()) {
            return object(value, path);
        } else if (value.isArray()) {
            ArrayNode copy = NODES.arrayNode();
            int members = kept(path, value.size(), length / LEAST);
            for (int i = 0; i < members; i++) {
                copy.add(copy(value.get(i), path + "/" + i));
            }
            return copy;
        } else if (value.isTextual() && value.asText().length() > length + MARK.length()) {
            String text = value.asText();
            int end = end(text, kept(path, text.codePointCount(0, text.length()), length));
            return end == text.length() ? value : NODES.textNode(text.substring(0, end) + MARK);
        }
        return value;
    }

    private ObjectNode object(JsonNode value, String path) {
        ObjectNode copy = NODES.objectNode();
        int keys = kept(path, value.size(), Math.max(LEAST_KEYS, length / LEAST));
        for (Map.Entry<String, JsonNode> entry : value.propertyStream().limit(keys).toList()) {
            JsonNode member = entry.getValue();
            boolean whole = KEPT.contains(entry.getKey()) && member.isTextual()
                && member.asText().length() <= LONGEST_KEPT;
            copy.set(entry.getKey(), whole ? member : copy(member, path + "/" + entry.getKey()));
        }
        return copy;
    }

    /** How much of a value stays; it is listed if that is not all. */
    private int kept(String path, int size, int most) {
        if (size > most && cuts.size() < MOST_LISTED) {
            cuts.addObject().put("path", path).put("length", skipped + size).put("nextSkip", skipped + most);
        }
        return Math.min(size, most);
    }

    /** Where so many characters end, never within a surrogate pair. */
    private static int end(String text, int characters) {
        return text.offsetByCodePoints(0, Math.min(characters, text.codePointCount(0, text.length())));
    }
}
