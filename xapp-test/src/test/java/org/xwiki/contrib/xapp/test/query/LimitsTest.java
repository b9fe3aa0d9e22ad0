package org.xwiki.contrib.xapp.test.query;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A query at a limit runs, and one past it is refused with the limit's name. */
class LimitsTest {
    private App app;

    private Response ask(Object... options) {
        return app.host().guest().post(app.path("query"), Kit.map(options));
    }

    private void check(String limit, int most, IntFunction<Response> query) {
        assertEquals(List.of("a"), query.apply(most).ids(), limit);
        query.apply(most + 1).error(400, "bad_request", "" + most, "xapp.limit." + limit);
    }

    private static String repeated(String separator, int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    private static List<String> keys(int count) {
        return IntStream.range(0, count).mapToObj(i -> "k" + i).toList();
    }

    @OnEachDatabase
    void atEachLimitAndPastIt(Database database) {
        Field list = Field.staticList("joined", "k0").multiple();
        app = database.host().app("Limits", Field.string("name"), Field.number("qty"), list,
            Field.staticList("rows", "k0").multiple().relational());
        app.entry("a", "name", "k0", "qty", -1, "joined", keys(1000), "rows", keys(1000))
            .title(repeated("", 200, i -> Character.toString(0x4E00 + i)));
        app.load();

        check("pageSize", 1000, size -> ask("limit", size));
        check("queryLength", 8000, size -> ask("query", "name != '" + "x".repeat(size - 10) + "'"));
        check("queryConditions", 200, size -> ask("query", repeated(" and ", size, i -> "qty < " + i)));
        check("queryConditions", 200, size -> ask("query", repeated(" or ", size, i -> "name = 'k" + i + "'")));
        check("queryConditions", 200, size -> ask("search", repeated(" ", size, i -> Character.toString(0x4E00 + i))));
        check("queryDepth", 20, size -> ask("query", "(".repeat(size) + "qty < 0" + ")".repeat(size)));
        check("queryDepth", 20, size -> ask("query", "not ".repeat(size) + "qty < 0"));
        check("queryDepth", 20, size -> ask("query", "{\"not\": ".repeat(size) + "{\"qty\": -1}" + "}".repeat(size)));
        for (String test : List.of("name in", "joined hasAny", "joined hasAll", "rows hasAny", "rows hasAll")) {
            check("queryValues", 1000, size -> ask("query", test + " :keys", "params", Map.of("keys", keys(size))));
        }
        check("queryValues", 10, size -> ask("query", repeated(" or ", size, i -> "name in :keys"), "params",
            Map.of("keys", keys(1000))));
        ask("query", "joined hasAny :keys or joined has 'x'", "params", Map.of("keys", keys(1000)))
            .error(400, "bad_request", "1000 values in all");
        check("sortKeys", 8, size -> ask("order", repeated(",", size, i -> i % 2 == 0 ? "qty" : "name desc")));

        User guest = app.host().guest();
        assertEquals(1000, guest.get(app.path("aggregate"), "groupBy", "rows").ok().json().size());
        guest.get(app.path("aggregate"), "groupBy", "joined,rows").error(400, "bad_request", "xapp.limit.groups");
    }

    @Test
    void limitsCanBeConfigured() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.limit.pageSize", "2")
            .property("xapp.limit.groups", "2"))) {
            app = host.app("Tight", Field.number("qty"));
            IntStream.range(0, 3).forEach(i -> app.entry("e" + i, "qty", i));
            app.load();
            assertEquals(List.of("e0", "e1"), ask().ids());
            ask("limit", 3).error(400, "bad_request", "The limit is 2");
            String aggregate = app.path("aggregate");
            assertEquals(2, host.guest().get(aggregate, "groupBy", "qty", "query", "qty > 0").ok().json().size());
            host.guest().get(aggregate, "groupBy", "qty").error(400, "bad_request", "2 groups");
        }
    }
}
