package org.xwiki.contrib.xapp.test.query;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** A wrong query is a 400 that says what is wrong and where. */
class MistakesTest {
    private static App app;
    private static User guest;

    @BeforeAll
    static void load() {
        app = Host.shared().app("Mistakes", Field.string("name"), Field.number("budget"), Field.date("due"),
            Field.bool("done"), Field.staticList("tags", "a|b").multiple(), Field.password("pin"),
            Field.of("sum", "ComputedField"), Field.string("off").with("disabled", 1));
        app.entry("a", "name", "x", "pin", "secret", "off", "secret");
        guest = app.load().host().guest();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        name = 'x' and budgte > 1   | 15 | did you mean "budget"
        title = 'x'                 |  0 | did you mean "doc.title"
        name = 'x                   |  7 | never closed
        name = "x"                  |  7 | single quotes
        name = drama                |  7 | single quotes
        name like 'x'               |  5 | Expected an operator
        name =                      |  6 | got the end
        (name = 'x'                 | 11 | closing parenthesis
        name = 'x')                 | 10 | Expected and, or
        name = 'x' and              | 14 | the name of a field
        name is full                |  8 | Expected empty
        name in 'x'                 |  8 | a list in parentheses
        name = 'x'; drop table a    | 10 | Unexpected ";"
        budget in (1, 'many')       | 14 | Expected a number
        budget > null               |  9 | needs a value
        budget contains 1           |  0 | needs a single text
        due > '2026-02-31'          |  6 | ISO 8601
        done = 'perhaps'            |  7 | true or false
        tags = 'a'                  |  0 | use has
        name = :missing             |  7 | params has no "missing"
        done = true or pin = 'x'    | 15 | it is a password
        sum = 1                     |  0 | it is computed
        off = 'secret'              |  0 | Unknown field
        doc.url = 'x'               |  0 | doc.reference
        """)
    void inText(String query, int position, String message) {
        JsonNode error = guest.get(app.path("items"), "query", query).error(400, "bad_request", message);
        assertEquals(position, error.required("position").asInt());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        items     | query      | {"nmae": 1}                  | did you mean "name"
        items     | query      | {"name": {"contians": "x"}}  | did you mean "contains"
        items     | query      | {"name": {"eq": {"a": 1}}}   | a plain value
        items     | query      | {"name": {"empty": "maybe"}} | true or false
        items     | query      | {"name": "\\u0000"}          | U+0000
        items     | query      | {"name": {}}                 | no operator
        items     | query      | {"or": {"name": "x"}}        | a list of maps
        items     | query      | {"not": 1}                   | a map of conditions
        items     | query      | {"name":                     | not valid JSON
        items     | params     | [1]                          | a map
        items     | order      | budgte desc                  | did you mean "budget"
        items     | order      | tags                         | several values
        items     | order      | pin                          | a password
        items     | properties | pin                          | pin
        items     | expand     | name                         | no reference
        items     | limit      | -1                           | whole number
        items     | limt       | 1                            | did you mean "limit"
        aggregate | groupBy    | pin                          | a password
        aggregate | groupBy    | due:decade                   | month
        aggregate | groupBy    | name:year                    | only a date
        aggregate | select     | sum(name)                    | not a number
        aggregate | select     | max(pin)                     | a password
        aggregate | select     | median(budget)               | expected count
        aggregate | offset     | 1                            | Unknown option
        """)
    void inOptions(String route, String option, String value, String message) {
        guest.get(app.path(route), option, value).error(400, "bad_request", message);
    }

    @Test
    void theNearestNameIsADetail() {
        assertEquals("budget", guest.get(app.path("items"), "query", "Budget > 1").json().path("suggestion").asText());
    }

    @Test
    void searchSkipsPasswordsAndDisabledFields() {
        assertEquals(List.of("a"), guest.get(app.path("items"), "search", "X").ids());
        assertEquals(List.of(), guest.get(app.path("items"), "search", "secret").ids());
    }

    @OnEachDatabase
    void noDamagedQueryReachesTheDatabaseAsAFault(Database database) {
        Random random = new Random(7);
        User reader = database.host().guest();
        App target = new RandomApp(database.host(), reader, random, 3).app();
        List<String> pieces = List.of("'", "`", "(", ")", ",", ":", " not ", " or ", "\0", "\\", "-", "9", "e999",
            "\uD83D", " null ", "\uFFFF", "--", "?1", "{}");
        Set<Integer> statuses = new HashSet<>();
        for (int round = 0; round < 150; round++) {
            Map<String, Object> params = new HashMap<>();
            StringBuilder query = new StringBuilder(RandomFilter.of(random, 1, params).text());
            int at = random.nextInt(query.length());
            query.replace(at, at + random.nextInt(3), RandomFilter.pick(random, pieces));
            byte[] body = Kit.io(() -> Kit.JSON.writeValueAsBytes(Map.of("query", query, "params", params)));
            Response answer = reader.request("POST", target.path("query")).header("Content-Type", "application/json")
                .body(body).send();
            assertTrue(answer.status() == 200 || answer.status() == 400, () -> query + ": " + answer);
            statuses.add(answer.status());
        }
        assertEquals(Set.of(200, 400), statuses);
    }
}
