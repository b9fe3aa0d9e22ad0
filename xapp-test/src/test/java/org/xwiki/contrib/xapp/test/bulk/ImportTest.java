package org.xwiki.contrib.xapp.test.bulk;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.Script;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.await;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.errors;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.items;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.method;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.start;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Imports, from the request to the stored items. */
class ImportTest {
    private static final Host HOST = Host.shared();

    private static final User ADA = HOST.user("Importer");

    private final App app = HOST.app("Stock", Field.string("name").label("Product"), Field.number("qty"),
        Field.date("due"), Field.staticList("tags", "oak=Oak tree|elm").multiple(), Field.password("secret"));

    private boolean loaded;

    private JsonNode run(Object file, Object... options) {
        if (!loaded) {
            app.load();
            loaded = true;
        }
        return importFile(ADA, app.path(), file, options);
    }

    private Map<String, String> column(String field) {
        Map<String, String> values = new TreeMap<>();
        items(HOST.superadmin(), app.path()).forEach((id, data) -> values.put(id, data.get(field).asText()));
        return values;
    }

    @Test
    void rowsCreateAndUpdateAndASecondRunChangesNothing() {
        app.entry("a", "name", "Old", "qty", 1, "tags", List.of("elm"));
        app.entry("b", "name", "Same", "qty", 2);
        String file = "\uFEFF@id,Product,qty\r\na,New,\r\nb,Same,2\r\nc,Third,3\r\n";
        JsonNode status = run(file);
        assertStatus(status, "done", 1, 1, 1, 0);
        assertEquals(List.of(3, 3), List.of(status.get("done").asInt(), status.get("total").asInt()));
        assertEquals(json(map("name", "New", "qty", null, "due", null, "tags", List.of("elm"))),
            ADA.get(app.item("a")).data());
        assertEquals(ADA.reference(), ADA.get(app.item("c")).ok().json().at("/doc/creator").asText());
        assertStatus(run(file), "done", 0, 0, 3, 0);
    }

    @Test
    void aByteOrderMarkAndSemicolonsWithGeneratedIds() {
        assertStatus(run("\uFEFFname;qty;tags\n3,75 m;4;Oak tree, ELM\n"), "done", 1, 0, 0, 0);
        assertEquals(List.of(json(map("name", "3,75 m", "qty", 4, "due", null, "tags", List.of("oak", "elm")))),
            List.copyOf(items(ADA, app.path()).values()));
    }

    @Test
    void aKeyMatchesRowsWhateverTheirIds() {
        app.entry("a", "name", "Nail", "qty", 1);
        String file = "name,qty\nNail,5\nScrew,6\n";
        assertStatus(run(file, "key", "name"), "done", 1, 1, 0, 0);
        assertStatus(run(file, "key", "name"), "done", 0, 0, 2, 0);
        assertStatus(run("@id,name,qty\nz,Nail,7\nb,Bolt,8\n", "key", "name"), "done", 1, 1, 0, 0);
        assertEquals(List.of("7", "8", 3),
            List.of(column("qty").get("a"), column("qty").get("b"), column("qty").size()));

        app.entry("twin", "name", "Bolt");
        app.load();
        assertEquals(List.of("2 @id conflict", "3 name ambiguous"),
            errors(run("@id,name\na,Rivet\n,Bolt\n", "key", "name")));
        assertEquals(List.of("1 name column"), errors(run("qty\n1\n", "key", "name")));
    }

    @Test
    void theSameItemOrKeyTwiceNamesBothRows() {
        JsonNode status = run("@id,name\na,x\nb,y\n@" + app.space() + ".a.WebHome^0,z\n");
        assertEquals(List.of("4 @id duplicate"), errors(status));
        assertTrue(status.get("error").asText().contains("Rows 2 and 4"), status::toString);
        assertTrue(run("qty\n1000\n2\n1 000\n", "key", "qty").get("error").asText().contains("Rows 2 and 4"));
        assertEquals(Map.of(), column("name"));
    }

    @Test
    void anInvalidRowWritesNothingUnlessItIsSkipped() {
        String file = "@id,qty,tags\na,1,oak\nb,x,pine\nWebPreferences,2,\nd,4,\n";
        List<String> errors = List.of("3 qty type", "3 tags value", "4 @id reserved");
        JsonNode failed = importFile(HOST.superadmin(), app.load().path(), file);
        assertStatus(failed, "failed", 0, 0, 0, 2);
        assertEquals(errors, errors(failed));
        assertEquals(Map.of(), column("qty"));

        JsonNode skipped = importFile(HOST.superadmin(), app.path(), file, "skipInvalid", true);
        assertStatus(skipped, "done", 2, 0, 0, 2);
        assertEquals(errors, errors(skipped));
        assertEquals(4, skipped.get("done").asInt());
        assertEquals(Map.of("a", "1", "d", "4"), column("qty"));
    }

    @Test
    void aFaultOfTheFileCannotBeSkipped() {
        String rows = "fine,2026-01-01\n".repeat(300);
        assertEquals(List.of("302 due ambiguous"), errors(run("name,due\n" + rows + "b,03/04/2026", "skipInvalid", 1)));
        assertEquals(List.of("302 null malformed"), errors(run("name,due\n" + rows + "\"cut", "skipInvalid", 1)));
        assertEquals(List.of("1 colour column"), errors(run("name,colour\na,red", "skipInvalid", 1)));
        assertEquals(Map.of(), column("name"));
    }

    @Test
    void aDryRunShowsWhatWouldHappen() {
        app.entry("a", "qty", 1);
        JsonNode status = run("@id,Count,secret,Note\na,2,hunter2,x\n,3,,y\n", "dryRun", true, "columns",
            map("Count", "qty", "Note", null));
        assertStatus(status, "done", 1, 1, 0, 0);
        assertEquals(json(List.of(map("row", 2, "id", "a", "outcome", "updated", "data", map("qty", 2)),
            map("row", 3, "id", null, "outcome", "created", "data", map("qty", 3)))), status.get("preview"));
        assertEquals(List.of("@id", "qty", "secret", "null"), status.get("columns").findValuesAsText("field"));
        assertEquals(Map.of("a", "1"), column("qty"));
    }

    @Test
    void rowsReferToEachOtherInAnyOrder() {
        XClass xclass = app.xclass();
        app.add(Page.defining(XClass.of(xclass.name(), Field.string("name"),
            Field.dbList("boss", xclass.name()).with("idField", "name"),
            Field.dbList("friends", xclass.name()).multiple().relational())));
        String file = "@id,name,boss,friends\na,Ann,Cy,%1$s.b.WebHome|%1$s.a.WebHome\nb,Bo,Ann,\nc,Cy,Bo,\n"
            .formatted(app.space());
        assertEquals(List.of("5 boss value"), errors(run(file + "d,Di,Nobody,\n")));
        assertStatus(run(file, "dryRun", true), "done", 3, 0, 0, 0);
        assertStatus(run(file), "done", 3, 0, 0, 0);
        assertEquals(Map.of("a", "Cy", "b", "Ann", "c", "Bo"), column("boss"));
        assertEquals(json(List.of(app.space() + ".b.WebHome", app.space() + ".a.WebHome")),
            ADA.get(app.item("a")).data().get("friends"));
        assertStatus(run(file), "done", 0, 0, 3, 0);
    }

    @Test
    void aReferenceIsFoundByItsLabelIfTheImporterMayViewIt() {
        App makers = HOST.app("Makers", Field.string("name"));
        String page = makers.entry("m1", "name", "North Mill").reference();
        makers.entry("m2", "name", "Secret Mill").deny("view", ADA);
        makers.load();
        App goods = HOST.app("Goods", Field.dbList("maker", makers.xclass().name()).with("valueField", "name")).load();
        JsonNode status =
            importFile(ADA, goods.path(), "@id,maker\na,north mill\nb,Secret Mill\n", "skipInvalid", true);
        assertEquals(List.of("3 maker value"), errors(status));
        assertEquals(page, ADA.get(goods.item("a")).data().get("maker").asText());
    }

    @Test
    void severalItemsOfOnePageAreWrittenInOrder() {
        assertStatus(run("@id,qty\n" + IntStream.range(0, 12).mapToObj(i -> "p^" + i + "," + i + "\n")
            .collect(Collectors.joining())), "done", 12, 0, 0, 0);
        assertEquals("11", column("qty").get("p^11"));
        ADA.get(app.item("p^5"), "version", "6.1").ok();
        ADA.get(app.item("p^5"), "version", "5.1").expect(404);
    }

    @Test
    void theJobHasItsStartersRightsAndIsHiddenFromOtherUsers() {
        app.entry("locked", "qty", 1).deny("edit", ADA);
        app.entry("closed", "qty", 1).deny("view", ADA);
        JsonNode status = run("@id,qty\nlocked,2\nclosed,1\n");
        assertEquals(List.of("2 null forbidden", "3 @id forbidden"), errors(status));
        String job = app.path("import", status.get("id").asText());
        HOST.user("Other").get(job).error(404, "not_found");
        HOST.guest().delete(job).error(404, "not_found");
        ADA.get(HOST.app("Other", Field.string("name")).load().path("import", status.get("id").asText())).expect(404);
        assertEquals(Map.of("locked", "1", "closed", "1"), column("qty"));
    }

    @Test
    void cancellingKeepsWhatWasStoredAndASecondRunAddsTheRest() {
        String file = IntStream.range(0, 900).mapToObj(String::valueOf).collect(Collectors.joining("\n", "qty\n", ""));
        String job = start(ADA, app.load().path(), file, "key", "qty", "skipInvalid", true).expect(202)
            .header("Location");
        await(ADA, job, status -> status.get("created").asInt() > 0);
        ADA.delete(job).ok();
        JsonNode status = await(ADA, job, each -> false);
        int stored = column("qty").size();
        assertStatus(status, "cancelled", stored, 0, 0, 0);
        assertTrue(stored < 900);
        assertStatus(importFile(ADA, app.path(), file, "key", "qty", "dryRun", true), "done", 900 - stored, 0, stored,
            0);
    }

    @Test
    void aUserRunsOnlyAFewAtOnce() {
        User busy = HOST.user("Busy");
        String path = app.load().path();
        String file = "qty\n" + "1\n".repeat(400_000);
        List<Response> answers = Kit.together(5, index -> start(busy, path, file, "dryRun", true));
        List<String> jobs = answers.stream().map(each -> each.header("Location")).filter(Objects::nonNull).toList();
        jobs.forEach(job -> busy.delete(job).ok());
        jobs.forEach(job -> await(busy, job, status -> false));
        assertEquals(List.of(202, 202, 202, 202, 409), answers.stream().map(Response::status).sorted().toList());
        assertStatus(importFile(busy, path, "qty\n1\n"), "done", 1, 0, 0, 0);
    }

    @Test
    void rulesFillInAndRefuseRows() {
        method(app, "rule", "beforeStore",
            "#if ($item.qty < 0)$method.fail('No', {'qty': 'Negative'})#{end}$item.set('name', \"n$item.qty\")");
        JsonNode status = run("@id,qty\na,1\nb,-1\n", "skipInvalid", true);
        assertEquals("Negative", status.at("/errors/0/message").asText());
        assertEquals(Map.of("a", "n1"), column("name"));
    }

    @Test
    void aMethodThatOnlyReadsCannotStartOne() {
        app.add(Page.at(app.space(), "Data").attachment("a.csv", "qty\n1\n".getBytes(StandardCharsets.UTF_8)));
        method(app, "peek", "read", "#set ($result = $app.importItems('" + app.space() + ".Data@a.csv').join())");
        ADA.get(app.load().path("methods", "peek")).error(403, "forbidden");
    }

    @Test
    void scriptsImportAnAttachment() {
        byte[] file = "@id,qty\na,1\n".getBytes(StandardCharsets.UTF_8);
        String data = app.add(Page.at(app.space(), "Data").attachment("a.csv", file)).reference();
        String closed = app.add(Page.at(app.space(), "Closed").attachment("a.csv", file).deny("view", ADA)).reference();
        String start = "services.xapp.getApp('" + app.load().id() + "').importItems";
        assertEquals("done 1 done", ADA.velocity("#set ($job = $" + start + "('" + data + "@a.csv', {'dryRun': true}))"
            + "#set ($end = $job.join())$end.state $end.created $job.status.state"));
        assertEquals(Map.of(), column("qty"));
        assertEquals("1", ADA.groovy("print " + start + "('" + data + "@a.csv').join().created"));
        if (HOST.isXWiki()) {
            assertEquals("1", ADA.velocity(
                "$" + start + "($xwiki.getDocument('" + data + "').getAttachment('a.csv')).join().unchanged"));
        }
        Map.of(closed + "@a.csv", "may not view", closed + "@none.csv", "may not view",
            data + "@none.csv", "There is no")
            .forEach((source, message) -> assertTrue(assertThrows(Script.Failure.class,
                () -> ADA.groovy(start + "('" + source + "')")).getMessage().contains(message)));
    }

    @Test
    void aScriptsAuthorNeedsTheRightsToo() {
        User author = HOST.user("Author");
        Runnable undo = HOST.wikiRule(true, "script", author);
        try {
            app.entry("a", "qty", 1).deny("edit", author);
            String data = app.add(Page.at(app.space(), "Data")
                .attachment("a.csv", "@id,qty\na,2\n".getBytes(StandardCharsets.UTF_8))).reference();
            assertEquals("forbidden", HOST.superadmin().script().by(author).velocity("$services.xapp.getApp('"
                + app.load().id() + "').importItems('" + data + "@a.csv').join().errors[0].code"));
            assertEquals(Map.of("a", "1"), column("qty"));
        } finally {
            undo.run();
        }
    }

    @Test
    void wrongOptionsAreRefusedAtOnce() {
        app.load();
        map("dryrun", 1, "format", "pdf", "key", "tags", "locale", "xx", "dateFormat", "YYYY-MM-DD", "headerRow", -1,
            "encoding", "morse", "columns", map("a", "nme"))
            .forEach((name, value) -> start(ADA, app.path(), "qty\n1\n", name, value).error(400, "bad_request"));
        start(ADA, app.path(), "qty\n1\n", "format", "xlsx").error(415, "unsupported_media_type");
    }

    @Test
    void javaScriptExportsAndImports() {
        app.entry("a", "qty", 1);
        assertEquals(json(List.of("done", 1, "created")), Browser.as(ADA).open(app.load().space() + ".WebHome").run("""
            const app = XApp.current;
            const job = await app.importItems(await app.exportItems({format: 'xlsx'}));
            const status = await job.join();
            const [result] = await app.batch([{op: 'store', id: 'b', data: {qty: 2}}]);
            return [status.state, status.unchanged, result.outcome];
            """));
    }
}
