package org.xwiki.contrib.xapp.test.changes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A client of the feed, with its copy of the app. */
final class Follower {
    final Map<String, JsonNode> copy = new TreeMap<>();

    /** Every id that the feed has named. */
    final Set<String> told = new TreeSet<>();

    int resets;

    String cursor = "";

    private final Function<String, Request> get;

    private final int limit;

    Follower(User user, App app) {
        this(route -> user.request("GET", app.path(route)), 100);
    }

    /** @param get makes the request for one of the app's routes */
    Follower(Function<String, Request> get, int limit) {
        this.get = get;
        this.limit = limit;
    }

    /** Asks once, and gives the answer. */
    JsonNode poll() {
        JsonNode answer = get.apply("changes").options("since", cursor, "limit", limit).send().ok().json();
        if (answer.required("reset").asBoolean()) {
            resets++;
            copy.clear();
        }
        for (JsonNode change : answer.required("changes")) {
            String id = change.required("id").asText();
            told.add(id);
            copy.compute(id, (same, old) -> change.get("type").asText().equals("stored") ? change.get("item") : null);
        }
        cursor = answer.required("next").asText();
        return answer;
    }

    /** Asks until there is no more, and gives what came as "stored a", "deleted b" or "reset". */
    List<String> catchUp() {
        List<String> news = new ArrayList<>();
        for (boolean more = true; more;) {
            JsonNode answer = poll();
            if (answer.get("reset").asBoolean()) {
                news.add("reset");
            }
            answer.get("changes").forEach(each -> news.add(each.get("type").asText() + " " + each.get("id").asText()));
            more = answer.required("more").asBoolean();
        }
        return news;
    }

    Map<String, JsonNode> listing() {
        Map<String, JsonNode> items = new TreeMap<>();
        get.apply("items").options("limit", 1000).send().ok().json()
            .forEach(item -> items.put(item.get("id").asText(), item));
        return items;
    }

    /** Catches up, checks what came, and that the copy is then the listing. */
    void expect(String... news) {
        assertEquals(List.of(news), catchUp());
        assertEquals(listing(), copy);
    }
}
