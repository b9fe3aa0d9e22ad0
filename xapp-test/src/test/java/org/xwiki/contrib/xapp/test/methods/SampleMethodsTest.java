package org.xwiki.contrib.xapp.test.methods;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Script;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** A method that is written once answers through every way in. */
@Isolated("It changes the samples")
class SampleMethodsTest {
    private static final String BUDGET = "346300000";

    private final Host host = Host.shared().withSamples();

    private final User admin = host.superadmin();

    @Test
    void theBudgetIsTheSameInVelocityGroovyAndRest() {
        User reader = host.user("Reader");
        Script script = reader.script().on("Movies.WebHome");

        assertEquals(BUDGET, script.velocity("#set ($app = $services.xapp.current)$app.getMovieBudgetForYear(2014)"));
        assertEquals(BUDGET, script.groovy("print services.xapp.current.getMovieBudgetForYear(2014)"));
        assertEquals(BUDGET, host.guest().get("/Movies/methods/getMovieBudgetForYear", "year", 2014).ok().text());
        assertEquals(BUDGET, reader.post("/Movies/methods/getMovieBudgetForYear", map("year", 2014)).ok().text());
        assertEquals("0", reader.get("/Movies/methods/getMovieBudgetForYear", "year", 1900).ok().text());
    }

    @Test
    void theBudgetIsTheSameInABrowser() {
        JsonNode budget = Browser.as(host.user("Reader")).open("Movies.WebHome").run("""
            return new Promise((resolve, reject) =>
              XApp.current.getMovieBudgetForYear(2014, (err, sum) => err ? reject(err) : resolve(sum)));""");

        assertEquals(json(BUDGET), budget);
    }

    @Test
    void raisingABudgetWritesAsTheCaller() {
        User editor = host.user("Editor");
        String id = unique("Film");
        String raise = "/Movies/methods/raiseBudget";
        editor.put("/Movies/items/" + id, map("budget", 5)).expect(201);
        try {
            JsonNode film = editor.post(raise, map("id", id)).ok().json();

            assertEquals(1_000_005, film.at("/data/budget").asInt());
            assertEquals(editor.reference(), film.at("/doc/author").asText());
            host.guest().post(raise, map("id", id)).error(401, "unauthenticated");
            editor.post(raise, map("id", id, "amount", Long.MAX_VALUE)).error(422, "invalid");
            editor.post(raise, map("id", unique("None"))).error(404, "not_found");
            editor.get(raise, "id", id).error(405, "bad_request", "POST");
            assertEquals(1_000_005, editor.get("/Movies/items/" + id).data().get("budget").asInt());
        } finally {
            admin.delete("/Movies/items/" + id).ok();
        }
    }

    @Test
    void personHasARule() {
        String item = "/PersonSpace.PersonClass/items/" + unique("Someone");

        assertTrue(admin.put(item, map("age", -1)).error(422, "invalid", "negative").get("fields").has("age"));
        assertEquals("Someone", admin.put(item, map("name", " Someone ")).data().get("name").asText());
        admin.delete(item).ok();
    }
}
