package org.xwiki.contrib.xapp.test.bulk;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.errors;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.items;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.warnings;

/** Imports of files as people have them: what is guessed, what is warned of, and the options that settle it. */
class PeoplesFilesTest {
    private final Host host = Host.shared();

    private final User root = host.superadmin();

    private final App shop = host.app("Shop", Field.string("name"), Field.number("qty"),
        Field.number("price", "double"), Field.date("due"), Field.of("owner", "Users"));

    private JsonNode dryRun(Object file, Object... options) {
        return importFile(root, shop.path(), file,
            Stream.concat(Stream.of("dryRun", true), Stream.of(options)).toArray());
    }

    private static List<String> previewed(JsonNode status, String field) {
        return status.get("preview").findValuesAsText(field);
    }

    @ParameterizedTest
    @CsvSource({"windows-1250,łyżka", "windows-1254,kaşık", "GBK,桌子", "windows-1252,été"})
    void aFileThatIsNotUnicodeIsWarnedOfWithTheEncodingThatWasGuessed(String encoding, String name) {
        shop.load();
        String text = "@id,name\na," + name + "\n";
        byte[] file = text.getBytes(Charset.forName(encoding));
        JsonNode guessed = dryRun(file);
        assertEquals(List.of("null null encoding"), warnings(guessed));
        assertTrue(guessed.at("/warnings/0/message").asText().contains(guessed.get("encoding").asText()));
        for (JsonNode sure : List.of(dryRun(file, "encoding", encoding), dryRun(text))) {
            assertEquals(List.of(name), previewed(sure, "name"));
            assertEquals(List.of(), warnings(sure));
        }
    }

    @Test
    void theStatusSaysHowTheFileWasReadAndWarnsOfRowsWithNoKey() {
        shop.load();
        JsonNode status = dryRun(Sheets.workbook(Map.of("Notes", List.of(List.of("Read me")),
            "Stock", List.of(List.of("March"), List.of("name", "qty"), List.of("lamp", 3)))));
        assertEquals("[null, \"Stock\", [\"Notes\",\"Stock\"], 2]",
            Stream.of("encoding", "sheet", "sheets", "headerRow").map(status::get).toList().toString());
        assertEquals(List.of("null null no_key"), warnings(status));
        assertEquals(List.of(), warnings(dryRun("name\nlamp", "key", "name")));
        root.patch(shop.path("definition"), Defined.quoted("{'fields': {'name': {'unique': true}}}")).ok();
        assertEquals(List.of(), warnings(dryRun("name\nlamp")));
        assertEquals(List.of("null null no_key"), warnings(dryRun("qty\n1")));
    }

    @Test
    void aLoginLeadsToItsUserAndATypoIsWarnedOf() {
        User clerk = host.user("Clerk");
        shop.load();
        for (int rows : List.of(0, 20)) {
            JsonNode status = dryRun("@id,owner\na," + clerk.name() + "\nb,clrek\nc,XWiki.superadmin\n" + IntStream
                .range(0, rows).mapToObj(row -> "r" + row + ",other:XWiki.U" + row + "\n")
                .collect(Collectors.joining()));
            assertEquals(List.of(clerk.reference(), "clrek"), previewed(status, "owner").subList(0, 2));
            assertEquals(List.of("3 owner unknown_user"), warnings(status));
        }
    }

    @OnEachDatabase
    void keysThatLookAlikeAreWarnedOfOrUnderLooseKeyMatched(Database database) {
        App rooms = database.host().app("Rooms", Field.string("name"), Field.number("qty"));
        Map.of("a", "Room 2", "b", "Hall\u00A01", "c", "Écluse").forEach((id, name) -> rooms.entry(id, "name", name));
        User admin = rooms.load().host().superadmin();
        String file = "name,qty\nE\u0301cluse,1\nRoom\u00A02,2\nHall 1,3\nNew one,4\n";
        JsonNode warned = importFile(admin, rooms.path(), file + "New\u2009one,5", "key", "name", "dryRun", true);
        assertStatus(warned, "done", 5, 0, 0, 0);
        assertEquals(Stream.of(2, 3, 4, 6).map(row -> row + " name near_key").toList(), warnings(warned));
        assertTrue(warned.at("/warnings/0/message").asText().contains("looseKey"));

        assertEquals(List.of("6 name duplicate"),
            errors(importFile(admin, rooms.path(), file + "New\u2009one,5", "key", "name", "looseKey", true)));
        assertStatus(importFile(admin, rooms.path(), file, "key", "name", "looseKey", true), "done", 1, 3, 0, 0);
        assertEquals(Kit.json(Kit.map("name", "Écluse", "qty", 1)), items(admin, rooms.path()).get("c"));
        assertStatus(importFile(admin, rooms.path(), file, "key", "name", "looseKey", true), "done", 0, 0, 4, 0);
    }

    @Test
    void aStrictWorkbookIsReadAndOtherKindsAreNamed() {
        shop.load();
        String text = "<c t='inlineStr'><is><t>%s</t></is></c>";
        JsonNode status = dryRun(Sheets.strict("<row>" + text.repeat(3).formatted("name", "qty", "due") + "</row><row>"
            + text.formatted("lamp") + "<c><v>3</v></c><c t='d'><v>1970-01-02T00:00:00Z</v></c></row>"));
        assertEquals(Kit.json(Kit.map("name", "lamp", "qty", 3, "due", 86_400_000)), status.at("/preview/0/data"));
        Map.of("content.xml", "ODS", "xl/workbook.bin", "XLSB", "Index/Document.iwa", "Numbers", "a.csv", "ZIP")
            .forEach((part, name) -> Transfers.start(root, shop.path(), Sheets.zip(Map.of(part, "x")))
                .error(415, "unsupported_media_type", name, "XLSX"));
        Transfers.start(root, shop.path(), "<html><table>").error(415, "unsupported_media_type", "HTML");
    }

    @Test
    void numbersWithUnitsAndWordsForNoValue() {
        shop.load();
        String file = "@id,price\na,15%\nb,CHF 12.50\nc,NA\nd,0.10000000000000001\n";
        JsonNode refused = dryRun(file);
        assertEquals(List.of("4 price type"), errors(refused));
        assertTrue(refused.get("error").asText().contains("option empty"));
        assertEquals("NA", refused.at("/warnings/0/value").asText());
        assertEquals(List.of("0.15", "12.5", "null", "0.1"), previewed(dryRun(file, "empty", "NA"), "price"));
        root.put(shop.item("a"), "{\"price\": 0.10000000000000001}").error(422, "invalid", "nearest");
    }

    @Test
    void twinHeadersAreMappedByPosition() {
        shop.load();
        JsonNode status = dryRun("name,Amount,Amount\nlamp,3,9.5", "columns", Map.of("B", "qty", "C", "price"));
        assertEquals(Kit.json(Kit.map("name", "lamp", "qty", 3, "price", 9.5)), status.at("/preview/0/data"));
        assertEquals(List.of("A", "B", "C"), status.get("columns").findValuesAsText("position"));
    }

    @Test
    void rowsReferToEachOtherByLabelInTheFirstImport() {
        Defined staff = Defined.create(host, "Staff", "'fields': {'name': {'type': 'String'},"
            + " 'boss': {'type': 'Reference', 'app': 'SELF', 'mustExist': true},"
            + " 'team': {'type': 'Reference', 'app': 'SELF', 'multiple': true}}, 'itemTitle': '{name}'");
        String file = "name,boss,team\nAda,Cy,Bob|Cy\nBob,ada,\nCy,Cy,Ada\n";
        assertStatus(importFile(root, staff.path(), file, "key", "name", "dryRun", true), "done", 3, 0, 0, 0);
        assertStatus(importFile(root, staff.path(), file, "key", "name"), "done", 3, 0, 0, 0);
        assertEquals(List.of("Cy [\"Bob\",\"Cy\"]", "Ada []", "Cy [\"Ada\"]"),
            root.get(staff.path("items"), "order", "name", "labels", true).ok().json().findValues("labels").stream()
                .map(labels -> labels.get("boss").asText() + " " + labels.get("team")).toList());
        assertStatus(importFile(root, staff.path(), file, "key", "name"), "done", 0, 0, 3, 0);
        assertStatus(importFile(root, staff.path(), "name,boss\nAda,Di\nDi,Bob", "key", "name"), "done", 1, 1, 0, 0);
        assertEquals(List.of("2 team value"),
            errors(importFile(root, staff.path(), "name,team\nHal,Ivy|Nobody\nIvy,", "dryRun", true)));
        staff.put(root, "jo", "{'name': 'Joanna'}").ok();
        for (int created : List.of(2, 0)) {
            assertStatus(importFile(root, staff.path(), "@id,boss\njo,\nkim,lee\nlee,jo"), "done", created,
                0, 3 - created, 0);
        }
        assertEquals(List.of("4 boss ambiguous", "5 boss value"),
            errors(importFile(root, staff.path(), "name,boss\nEd,\nEd,\nFay,Ed\nGus,Nobody")));
    }

    @Test
    void manyLabelsGiveOnlyTheItemsThatTheCallerMayView() {
        importManyLabels(host);
    }

    @Test
    void soDoThoseOfAListThatIsTooLongToHold() {
        try (SandboxHost small = Host.sandbox(builder -> builder.property("xapp.limit.scannedItems", "10"))) {
            importManyLabels(small);
        }
    }

    private static void importManyLabels(Host on) {
        User user = on.user("Importer");
        App makers = on.app("Makers", Field.string("name"));
        List<String> keys = IntStream.range(0, 15)
            .mapToObj(i -> makers.entry("m" + i).title("Maker no. " + i).reference()).toList();
        makers.entry("hidden").title("Hidden").deny("view", user);
        List.of("t1", "t2").forEach(id -> makers.entry(id).title("Twin"));
        App toys = on.app("Toys", Field.dbList("maker", makers.load().xclass().name()).with("valueField", "doc.title"));
        JsonNode status = importFile(user, toys.load().path(), IntStream.range(0, 15).mapToObj(i -> "Maker no. " + i)
            .collect(Collectors.joining("\n", "maker\n", "\nHidden\nTwin\nMAKER NO. 0")), "dryRun", true);
        assertEquals(Stream.concat(keys.stream(), Stream.of(keys.get(0))).toList(), previewed(status, "maker"));
        assertEquals(List.of("17 maker value", "18 maker ambiguous"), errors(status));
    }
}
