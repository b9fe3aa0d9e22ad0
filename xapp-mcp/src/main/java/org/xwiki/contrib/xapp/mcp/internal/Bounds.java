package org.xwiki.contrib.xapp.mcp.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Limit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Keeps an answer small enough for a model to read, and has it say how to get what is left out. */
final class Bounds {
    private static final String KEY = "xapp.mcp.answerBytes";

    private static final int DEFAULT_BYTES = 50_000;

    /** Less would not hold a cursor, an id and a note. */
    private static final int LEAST_BYTES = 5_000;

    /** Room for a page's cursor and note. */
    private static final int BESIDE_PAGE = 1_300;

    /** Reads only what xapp has just written, so it needs none of the limits that guard against a request. */
    private static final JsonMapper READER = JsonMapper.builder(JsonFactory.builder().streamReadConstraints(
            StreamReadConstraints.builder().maxNameLength(Integer.MAX_VALUE).maxStringLength(Integer.MAX_VALUE).build())
        .build()).enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
        .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES).build();

    private final ConfigurationSource configuration;

    private final int most;

    Bounds(ConfigurationSource configuration) {
        this.configuration = configuration;
        most = Math.max(LEAST_BYTES, configuration.getProperty(KEY, DEFAULT_BYTES));
    }

    /** By way of its text, so that numbers have the digits that REST gives them. */
    static ObjectNode tree(Object value) {
        try {
            return (ObjectNode) READER.readTree(Json.MAPPER.writeValueAsBytes(value));
        } catch (IOException e) {
            throw e.getCause() instanceof XAppException known ? known
                : Errors.internal("The result cannot be written as JSON", e);
        }
    }

    int limit(Limit limit) {
        return limit.get(configuration);
    }

    boolean fits(JsonNode answer) {
        return size(answer) <= most;
    }

    /** How many of the first members fit in a page, beside so many other bytes; at least one. */
    int fitting(List<?> members, int taken) {
        long size = taken + BESIDE_PAGE;
        int count = 0;
        while (count < members.size() && (size += size(tree(members.get(count))) + 1) <= most) {
            count++;
        }
        return Math.max(1, count);
    }

    /** As many members as fit from an offset on, under a key, with the {@code nextOffset} if more are left. */
    JsonNode page(Map<String, Object> beside, String key, List<?> members, int offset) {
        return page(beside, key, members, offset, Integer.MAX_VALUE, null);
    }

    /**
     * @param limit the most members in the page
     * @param lastNote for the last page, if the members may not be all that there are; else null
     */
    JsonNode page(Map<String, Object> beside, String key, List<?> members, int offset, int limit, String lastNote) {
        List<?> rest = members.subList(Math.min(offset, members.size()), members.size());
        ObjectNode page = tree(beside);
        int count = Math.min(Math.min(rest.size(), limit), fitting(rest, size(page)));
        page.setAll(tree(Map.of(key, rest.subList(0, count))));
        if (count < rest.size()) {
            page.put("nextOffset", offset + count)
                .put("note", "There are more " + key + ". Repeat the call with nextOffset as offset.");
        } else if (lastNote != null) {
            page.put("note", lastNote);
        }
        return cut(page, ("Long values are cut. " + page.path("note").asText()).strip());
    }

    JsonNode cut(Object answer, String note) {
        return cut(answer, note, 0);
    }

    /**
     * The answer as it is if it fits, else with its longest values shortened.
     *
     * @param note says how to get the rest
     * @param skipped how much of the values has been read before
     */
    JsonNode cut(Object answer, String note, int skipped) {
        ObjectNode whole = answer instanceof ObjectNode node ? node : tree(answer);
        if (fits(whole)) {
            return whole;
        }
        for (int length = most; length >= Shortener.LEAST; length = length * 3 / 4) {
            ObjectNode shorter = new Shortener(length, skipped).shorten(whole).put("note", note);
            if (fits(shorter)) {
                return shorter;
            }
        }
        // A write has been made by now, so this cannot be an error.
        return whole.retain("id", "outcome", "code", "next", "nextOffset").put("note", "The answer is left out: even"
            + " cut, it has more than " + most + " bytes (" + KEY + "). Ask for fewer properties or relations.");
    }

    private static int size(JsonNode value) {
        return value.toString().getBytes(StandardCharsets.UTF_8).length;
    }
}
