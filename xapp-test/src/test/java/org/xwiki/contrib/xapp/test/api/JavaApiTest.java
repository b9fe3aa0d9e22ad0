package org.xwiki.contrib.xapp.test.api;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.sandbox.SandboxException;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.xwiki.contrib.xapp.ItemQuery.all;
import static org.xwiki.contrib.xapp.ItemQuery.asc;
import static org.xwiki.contrib.xapp.ItemQuery.desc;
import static org.xwiki.contrib.xapp.ItemQuery.expr;
import static org.xwiki.contrib.xapp.ItemQuery.field;
import static org.xwiki.contrib.xapp.ItemQuery.where;
import static org.xwiki.contrib.xapp.test.api.Tools.assertRefused;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** The query builder and the typed reads of an item. */
class JavaApiTest {
    private static final String CHILDREN = "parent@`" + Tools.ID + "`";

    private static Tools tools;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        tools = Tools.start(folder);
    }

    @AfterAll
    static void stop() {
        if (tools != null) {
            tools.close();
        }
    }

    static Stream<Arguments> filters() {
        return Stream.of(arguments("qty = 2", field("qty").eq(2), "b"),
            arguments("qty = null", field("qty").eq(null), "d"),
            arguments("qty != 2", field("qty").ne(2), "acd"),
            arguments("qty < 2", field("qty").lt(2), "a"),
            arguments("qty <= 2", field("qty").lte(2), "ab"),
            arguments("qty > 9007199254740992", field("qty").gt(9_007_199_254_740_992L), "c"),
            arguments("price >= 19.99", field("price").gte(new BigDecimal("19.99")), "a"),
            arguments("weight = 0.1", field("weight").eq(0.1f), "a"),
            arguments("sharp = true", field("sharp").eq(true), "c"),
            arguments("qty in (1, 2)", field("qty").in(Set.of(1, 2)), "ab"),
            arguments("name contains 'CH'", field("name").contains("CH"), "bc"),
            arguments("name startsWith 'ch'", field("name").startsWith("ch"), "c"),
            arguments("name endsWith 'L'", field("name").endsWith("L"), "ac"),
            arguments("tags has 'elm'", field("tags").has("elm"), "ab"),
            arguments("tags hasAny ('oak', 'ash')", field("tags").hasAny(List.of("oak", "ash")), "a"),
            arguments("tags hasAll ('elm', 'oak')", field("tags").hasAll(List.of("elm", "oak")), "a"),
            arguments("tags is empty", field("tags").isEmpty(), "cd"),
            arguments("parent is not empty", field("parent").isNotEmpty(), "bc"),
            arguments("not qty > 1", field("qty").gt(1).not(), "ad"),
            arguments("(qty = 1 or qty = 2) and price < 5",
                field("qty").eq(1).or(field("qty").eq(2)).and(field("price").lt(5)), "b"),
            arguments("qty = 1 and price < 5 or sharp = true",
                field("qty").eq(1).and(field("price").lt(5)).or(field("sharp").eq(true)), "c"),
            arguments("due = '2026-03-31T12:00Z'", field("due").eq(Instant.ofEpochMilli(Tools.DUE)), "a"),
            arguments("due > '2026-03-01'", field("due").gt(LocalDate.of(2026, 3, 1)), "a"),
            arguments("due:year = 2026", field("due:year").eq(new Date(Tools.DUE)), "a"),
            arguments("due > @today - 100 years", field("due").gt(expr("@today - 100 years")), "a"),
            arguments("tags:label has 'Oak'", field("tags:label").has("Oak"), "a"),
            arguments("parent.parent.name = 'Anvil'", field("parent.parent.name").eq("Anvil"), "c"),
            arguments("parent some (qty = 1)", field("parent").some(field("qty").eq(1)), "b"),
            arguments(CHILDREN + " some ()", field(CHILDREN).some(Filter.EVERYTHING), "ab"),
            arguments("count(" + CHILDREN + ") = 0", field("count(" + CHILDREN + ")").eq(0), "cd"),
            arguments("qty > 1 and sharp = true",
                Filter.parse("qty > :n", Map.of("n", 1)).and(field("sharp").eq(true)), "c"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("filters")
    void aBuiltFilterMatchesWhatItsTextDoes(String text, Filter built, String expected) {
        tools.use(app -> {
            assertEquals(expected, ids(app.getItems(Map.of("query", text))));
            assertEquals(expected, ids(app.find(where(built))));
        });
    }

    @Test
    void eachPartIsTheOptionOfItsName() {
        tools.use(app -> {
            ItemList found = app.find(all().search("beche").ignoreAccents(true).under("@Tools.WebHome").total(true)
                .properties("tags", "parent").expand("parent").labels(true));
            assertEquals("b 1", ids(found) + " " + found.getTotal());
            assertEquals(json(app.getItems(Map.of("search", "beche", "ignoreAccents", true, "properties", "tags,parent",
                "expand", "parent", "labels", true))), json(found));
            assertEquals("", ids(app.find(all().under("a"))));
            assertEquals("ba", ids(app.find(all().orderBy(desc("qty")).offset(1).limit(2))));
            assertEquals(json("[{\"tags\": \"elm\", \"count\": 2, \"sum(price)\": 23.99}]"), json(app.aggregate(
                where(field("qty").lt(3)).groupBy("tags").orderBy(desc("count")).limit(1), "count", "sum(price)")));
            assertEquals(json("[{\"count\": 4}]"), json(app.aggregate(all())));
            assertEquals(ErrorCode.UNSUPPORTED,
                assertThrows(XAppException.class, () -> app.find(all().rendered("name"))).getCode());
        });
    }

    @Test
    void nothingChangesAQueryOnceItIsMade() {
        List<Object> numbers = new ArrayList<>(List.of(1));
        Date day = new Date(Tools.DUE);
        String[] names = {"name"};
        ItemQuery query = where(field("qty").in(numbers).and(field("due").eq(day))
            .and(Filter.parse("qty in :numbers and due = :day", Map.of("numbers", numbers, "day", day))))
            .properties(names);
        String before = query.toString();

        numbers.set(0, 2);
        day.setTime(0);
        names[0] = "qty";
        query.limit(0).orderBy(asc("qty")).filter(query.filter().and(field("qty").eq(5)));

        assertEquals(before, query.toString());
        assertThrows(UnsupportedOperationException.class, () -> query.optionNames().clear());
        assertEquals(all().limit(1).search("a"), all().search("a").total(true).limit(1).total(false));
        assertEquals(Collections.nCopies(4, "a"), together(4, index -> {
            StringBuilder found = new StringBuilder();
            tools.use(app -> found.append(ids(app.find(query))));
            return found.toString();
        }));
    }

    @Test
    void aCursorGoesOnOnlyWithItsOwnQuery() {
        ItemQuery query = where(field("qty").gte(1)).orderBy(desc("qty"));
        tools.use(app -> {
            ItemList first = app.find(query.limit(2).after(null));
            ItemList rest = app.find(query.after(first.getNext()));
            assertEquals("cb a", ids(first) + " " + ids(rest));
            assertNull(rest.getNext());
            assertRefused("cursor", () -> app.find(query.orderBy(asc("qty")).after(first.getNext())));
            assertRefused("offset", () -> app.find(query.offset(1).after(first.getNext())));

            Iterable<Item> each = app.eachItem(query);
            assertEquals("cba cba", ids(each) + " " + ids(each));
        });
    }

    @Test
    void aCallRefusesWhatItHasNoUseFor() {
        tools.use(app -> {
            assertRefused("\"groupBy\"", () -> app.find(all().groupBy("qty")));
            Map.of("limit", all().limit(1), "offset", all().offset(1), "after", all().after("x"),
                "total", all().total(true))
                .forEach((name, query) -> assertRefused('"' + name + '"', () -> app.eachItem(query)));
            assertRefused("\"expand\"", () -> app.aggregate(all().expand("parent")));
            assertRefused("null", () -> app.find(null));
            assertRefused("suggestion=qty", () -> app.eachItem(where(field("qyt").eq(1))));
            assertRefused("Expected text", () -> app.find(where(field("name").eq(new Object()))));
            assertRefused("plain value", () -> app.find(where(field("qty").eq(List.of(1)))));
            assertRefused("negative", () -> all().limit(-1));
        });
    }

    @Test
    void theLimitsOfTextHoldForABuiltFilter() {
        Filter one = field("qty").eq(1);
        tools.use(app -> {
            assertEquals("a", ids(app.find(where(Collections.nCopies(200, one).stream().reduce(Filter::or).get()))));
            Map.of("queryConditions", where(Collections.nCopies(201, one).stream().reduce(Filter::or).get()),
                "queryDepth", where(Stream.iterate(one, Filter::not).skip(50_000).findFirst().get()),
                "queryValues", where(field("qty").in(Collections.nCopies(1001, 1))),
                "queryLength", where(field("name").eq("a".repeat(8001))),
                "pageSize", all().limit(1001))
                .forEach((limit, query) -> assertRefused("xapp.limit." + limit, () -> app.find(query)));
        });
    }

    @Test
    void valuesAreReadAsTheirTypes() {
        tools.use(app -> {
            Item anvil = app.getItem("a");
            assertEquals(List.of("Anvil", 1L, 19.99, new BigDecimal("19.99"), 0.1, new BigDecimal("0.1"), false,
                Instant.ofEpochMilli(Tools.DUE), List.of("oak", "elm"), "Tools.a", 0L),
                List.of(anvil.getString("name"), anvil.getLong("qty"), anvil.getDouble("price"),
                    anvil.getDecimal("price"), anvil.getDouble("weight"), anvil.getDecimal("weight"),
                    anvil.getBoolean("sharp"), anvil.getInstant("due"), anvil.getKeys("tags"),
                    anvil.getString("doc.reference"), anvil.getLong("doc.objectNumber")));
            assertEquals(anvil.get("doc.date"), anvil.getInstant("doc.date").toEpochMilli());
            assertEquals(9_007_199_254_740_993L, app.getItem("c").getLong("qty"));
            assertEquals(4L, app.getItem("b").getLong("price"));
            assertEquals(List.of("Tools.a"), app.getItem("b").getKeys("parent"));
            anvil.set("due", new Date(5));
            assertEquals(Instant.ofEpochMilli(5), anvil.getInstant("due"));

            Item empty = app.getItem("d");
            assertEquals(Arrays.asList("", null, null, null, null, null, List.of(), List.of()),
                Arrays.asList(empty.getString("name"), empty.getLong("qty"), empty.getDouble("price"),
                    empty.getDecimal("price"), empty.getBoolean("sharp"), empty.getInstant("due"),
                    empty.getKeys("tags"), empty.getKeys("parent")));
        });
    }

    @Test
    void aReadOfAnotherTypeOrOfNothingIsRefused() {
        tools.use(app -> {
            Item anvil = app.getItem("a");
            assertRefused("not text", () -> anvil.getString("tags"));
            assertRefused("not a number", () -> anvil.getLong("name"));
            assertRefused("not a whole number", () -> anvil.getLong("price"));
            assertRefused("not a boolean", () -> anvil.getBoolean("qty"));
            assertRefused("not a date", () -> anvil.getInstant("name"));
            assertRefused("not among", () -> anvil.getString("nmae"));
            assertRefused("not among", () -> app.find(all().properties("name")).get(0).getLong("qty"));
            assertRefused("not expanded", () -> anvil.getTarget("parent"));
        });
    }

    @Test
    void expandedRelationsAreItems() {
        tools.use(app -> {
            ItemList items = app.find(all().expand("parent.parent", CHILDREN));
            assertEquals(Optional.empty(), items.get(0).getTarget("parent"));
            assertEquals("b", ids(items.get(0).getTargets(CHILDREN)));
            assertEquals(Optional.of("a"),
                items.get(2).getTarget("parent").flatMap(parent -> parent.getTarget("parent")).map(Item::getId));
        });
    }

    @Test
    void theSandboxRunsCodeWithTheRightsOfAUserThatExists() {
        assertEquals(ErrorCode.UNAUTHENTICATED, assertThrows(XAppException.class, () -> tools.sandbox()
            .runAs("XWiki.XWikiGuest", xapp -> xapp.getApp(Tools.ID).deleteItem("a"))).getCode());
        assertThrows(SandboxException.class, () -> tools.sandbox().runAs("XWiki.Nobody", xapp -> xapp.getApps()));
    }

    private static String ids(Iterable<Item> items) {
        return StreamSupport.stream(items.spliterator(), false).map(Item::getId).collect(Collectors.joining());
    }
}
