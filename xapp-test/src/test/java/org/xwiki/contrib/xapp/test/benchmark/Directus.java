package org.xwiki.contrib.xapp.test.benchmark;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

/** A Directus that serves one size's entries as the collection {@code bench}, to the token {@code reader}. */
record Directus(User client, String url) {
    private static final List<String> URLS = List.of(System.getProperty("xapp.directusUrls", "").split(","));

    /** Empty unless {@code -Dxapp.directusUrls} names one for each size. */
    static Optional<Directus> of(Bench bench, int entries) {
        return URLS.size() < 2 ? Optional.empty() : Optional.of(
            new Directus(new User(bench.host(), "reader", null), URLS.get(entries == Bench.SMALL ? 0 : 1)));
    }

    Response get(Object... options) {
        return client.request("GET", url + "/items/bench").header("Authorization", "Bearer reader").options(options)
            .send().ok();
    }

    /** The same pages with the same values, in the same order. */
    static void assertSameItems(Response ours, Response theirs) {
        JsonNode items = ours.json();
        JsonNode rows = theirs.json().get("data");
        assertFalse(items.isEmpty(), ours::toString);
        assertEquals(items.findValuesAsText("reference"), rows.findValuesAsText("id"));
        assertEquals(ours.header("X-Total-Count"), theirs.json().at("/meta/filter_count").asText(null));
        for (int i = 0; i < items.size(); i++) {
            JsonNode data = items.get(i).get("data");
            JsonNode row = rows.get(i);
            Stream.of("name", "genre", "seen", "notes", "tags")
                .forEach(field -> assertEquals(data.get(field), row.get(field), field));
            Stream.of("budget", "rating")
                .forEach(field -> assertEquals(data.get(field).asDouble(), row.get(field).asDouble(), field));
            assertEquals(data.get("released").isNull(), row.get("released").isNull());
        }
    }

    static void assertSameSums(Response ours, Response theirs) {
        assertEquals(sums(ours.json(), "/sum(budget)"), sums(theirs.json().get("data"), "/sum/budget"));
    }

    private static Map<String, Long> sums(JsonNode groups, String sum) {
        assertEquals(Fill.GENRES.size(), groups.size());
        return groups.valueStream()
            .collect(Collectors.toMap(group -> group.get("genre").asText(), group -> group.at(sum).asLong()));
    }
}
