package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/** Holds random listings and aggregates to a reference in memory. {@code -Dxapp.seed} picks other ones. */
class DifferentialTest {
    private static final long SEED = Long.getLong("xapp.seed", 2014);
    private static final int ROUNDS = Integer.getInteger("xapp.rounds", 150);
    private static final List<String> BUCKETS = List.of("due:year", "due:month", "due:day", "doc.creationDate:month");

    private final Random random = new Random(SEED);
    private final List<String> differences = new ArrayList<>();
    private RandomApp data;
    private User reader;

    @OnEachDatabase
    void agreesWithTheReference(Database database) {
        compare(database.host(), ROUNDS);
    }

    @Test
    void agreesWhenRightsAreAskedPageByPage() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.rights.pageByPage", "true"))) {
            compare(host, ROUNDS / 4);
        }
    }

    private void compare(Host host, int rounds) {
        reader = host.user("Reader");
        data = new RandomApp(host, reader, random, 60);
        checkValues();
        int telling = 0;
        for (int round = 0; round < rounds && differences.size() < 5; round++) {
            Map<String, Object> params = new HashMap<>();
            RandomFilter filter = RandomFilter.of(random, random.nextInt(3), params);
            Map<String, Object> options = random.nextBoolean() ? Kit.map("query", filter.map())
                : Kit.map("query", filter.text(), "params", params);
            Predicate<Entry> test = filter.test();
            if (random.nextInt(6) == 0) {
                String words = pick(random, List.of("A", "a B", "%", "_ q", "É", "ПРИВ", "\\", "it's"));
                options.put("search", words);
                test = test.and(Reference.search(words));
            }
            List<Entry> matches = data.entries().stream().filter(test).toList();
            telling += matches.isEmpty() || matches.size() == data.entries().size() ? 0 : 1;
            try {
                checkPages(options, matches);
                checkAggregate(options, matches);
            } catch (AssertionError e) {
                differences.add("Round " + round + " of seed " + SEED + ", " + options + ": " + e.getMessage());
            }
        }
        assertTrue(differences.isEmpty(), () -> String.join("\n", differences));
        assertTrue(telling > rounds / 2, "Most filters should keep some entries and drop others");
    }

    private void checkValues() {
        JsonNode items = reader.get(data.app().path("items"), "limit", 1000).ok().json();
        List<Entry> expected = data.entries().stream().sorted(Reference.order(List.of())).toList();
        assertEquals(expected.stream().map(Entry::id).toList(), items.findValuesAsText("id"));
        for (int i = 0; i < expected.size(); i++) {
            for (Attribute attribute : Attribute.ALL) {
                String name = attribute.name();
                assertEquals(expected.get(i).get(name), Entry.plain(items.get(i).requiredAt(attribute.field() == null
                    ? "/" + name.replace('.', '/') : "/data/" + name)), name + " of " + expected.get(i).id());
            }
        }
    }

    private void checkPages(Map<String, Object> filter, List<Entry> matches) {
        List<String> order = Stream.generate(() -> pick(random, Attribute.ALL))
            .filter(attribute -> attribute.kind() != Attribute.Kind.MULTIPLE).limit(random.nextInt(4))
            .map(attribute -> attribute.name() + pick(random, List.of("", " asc", " desc", " desc"))).toList();
        List<String> expected = matches.stream().sorted(Reference.order(order)).map(Entry::id).toList();
        int limit = 1 + expected.size() / 4 + random.nextInt(3);
        int offset = random.nextBoolean() ? 0 : random.nextInt(expected.size() + 2);
        Map<String, Object> options = new LinkedHashMap<>(filter);
        options.putAll(Kit.map("order", order, "limit", limit, "offset", offset, "total", true, "properties", "qty"));
        for (int start = offset; true; start += limit) {
            Response page = reader.post(data.app().path("query"), options);
            String where = "by " + order + " from " + start + (start == offset ? "" : " by cursor");
            assertEquals(expected.stream().skip(start).limit(limit).toList(), page.ids(), where);
            assertEquals(start == offset ? "" + expected.size() : null, page.header("X-Total-Count"), where);
            assertEquals(start + limit < expected.size(), page.header("X-Next-Cursor") != null, where);
            if (page.header("X-Next-Cursor") == null) {
                return;
            }
            options.putAll(Kit.map("offset", 0, "total", false, "after", page.header("X-Next-Cursor")));
        }
    }

    private void checkAggregate(Map<String, Object> filter, List<Entry> matches) {
        List<String> groupBy = Stream.generate(() -> random.nextInt(5) == 0 ? pick(random, BUCKETS)
            : pick(random, Attribute.ALL).name()).limit(random.nextInt(3)).distinct().toList();
        String number = pick(random, List.of("small", "qty", "ratio", "weight", "doc.objectNumber"));
        List<String> select = List.of("count", pick(random, List.of("sum", "avg", "min", "max")) + "(" + number + ")",
            pick(random, List.of("min(due)", "max(due)", "max(doc.creationDate)")));
        Request request = reader.request("GET", data.app().path("aggregate"))
            .options("groupBy", String.join(",", groupBy), "select", String.join(",", select));
        filter.forEach(request::options);
        JsonNode rows = request.send().ok().json();

        Map<List<Object>, List<Entry>> groups = Reference.groups(matches, groupBy, ZoneId.systemDefault());
        assertEquals(groups.size(), rows.size(), "groups by " + groupBy);
        for (JsonNode row : rows) {
            List<Entry> members = groups.get(groupBy.stream().map(term -> Entry.plain(row.required(term))).toList());
            assertNotNull(members, row.toString());
            for (String term : select) {
                BigDecimal expected = Reference.measure(members, term);
                BigDecimal found = (BigDecimal) Entry.plain(row.required(term));
                boolean rounded = term.startsWith("avg") || term.equals("sum(ratio)") || term.equals("sum(weight)");
                assertTrue(expected == null || found == null ? expected == found : found.subtract(expected).abs()
                    .doubleValue() <= (rounded ? 1e-6 * Math.max(1, expected.abs().doubleValue()) : 0),
                    term + " should be " + expected + " in " + row);
            }
        }
    }
}
