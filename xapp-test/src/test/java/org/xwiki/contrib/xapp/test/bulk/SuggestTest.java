package org.xwiki.contrib.xapp.test.bulk;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The app that is suggested for a spreadsheet. */
class SuggestTest {
    private static Host host;

    private final User root = host.superadmin();

    /** A sandbox of its own, where no other test's item can turn a column of common words into a reference. */
    @BeforeAll
    static void start() {
        host = Database.all().size() == 1 ? Host.shared() : Host.sandbox(builder -> { });
    }

    @AfterAll
    static void stop() {
        if (host instanceof SandboxHost sandbox) {
            sandbox.close();
        }
    }

    /** A column beside one of ids. Its cells are between slashes. */
    private Suggested column(String header, String cells) {
        String[] all = cells.split(" / ");
        return Suggested.of(root, IntStream.range(0, all.length).mapToObj(i -> i + ",\"" + all[i] + "\"\n")
            .collect(Collectors.joining("", "id," + header + "\n", "")), "headerRow", 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        Unit price ; 3000 / -2 / 1                  ; unitPrice Number long  ; 3000             ;
        Größe      ; 2.5 / 1 / 3                    ; grosse Number double   ; 2.5              ;
        Price      ; 1,300.00 / € 12.00             ; price Number double    ; 1300             ; unit
        Share      ; 15% / 20%                      ; share Number double    ; 0.15             ; unit
        Stock      ; 1,234 / 12                     ; stock Number long      ; 1234             ; ambiguous
        Score      ; NA / 1.5 / 2                   ; score Number double    ;                  ; empty
        Room       ; 007 / 12                       ; room String            ; 007              ;
        Contact    ; +33612345678 / +4915112345678  ; contact String         ; +33612345678     ;
        Phone      ; 555 123 456 / 612345678        ; phone String           ; 555 123 456      ;
        Card       ; 4111111111111111 / 55          ; card String            ; 4111111111111111 ;
        Build      ; 1.2.10 / 1.3.11                ; build String           ; 1.2.10           ;
        Qty        ; few / 1 / 2 / 3 / 4 / 5 / 6 / 7 / 8 / 9 / 10 ; qty String ; few            ; mixed
        Due        ; 03/04/2026 / 25/03/2026        ; due Timestamp day      ; 2026-04-03       ;
        Seen       ; 2026-03-04 15:06 / 2026-03-05  ; seen Timestamp         ; 2026-03-04 15:06:00 ;
        Date       ; 20260304 / 20261231            ; date Timestamp day     ; 2026-03-04       ;
        Hire date  ; 46085 / 39690                  ; hireDate Timestamp day ; 2026-03-04       ;
        Due        ; 01/03/2026 / 03/04/2026        ; due String             ; 01/03/2026       ; ambiguous
        Paid?      ; Yes / no / YES                 ; paid Boolean           ; true             ;
        Sex        ; F / F                          ; sex String             ; F                ;
        Class      ; NA / AS / NA / AS / NA / AS    ; itemClass Enum [NA,AS] ; NA               ;
        Tags       ; q, r / r / q / r, s / s, q / s ; tags Enum [q,r,s] multiple ; q|r          ; several
        Имя        ; a@example.org / b@example.org  ; ima String Email       ; a@example.org    ;
        2026       ; {{html}} / =1+1                ; value2026 String       ; {{html}}         ;
        """)
    void aColumnGetsItsNameAndType(String header, String cells, String field, String first, String warning) {
        Suggested suggested = column(header, cells);
        assertEquals(List.of("itemId Number long unique", field), suggested.fields());
        assertEquals(Stream.ofNullable(warning).toList(), suggested.answer().get("warnings").findValuesAsText("code"));
        assertEquals(header, suggested.answer().at("/definition/fields/" + field.split(" ")[0] + "/label").asText());
        String row = root.get(suggested.assertImports().path() + "/export").ok().text().lines().toList().get(1);
        assertEquals("0,0," + Objects.toString(first, ""), row.replace("'", "").replace("\"", ""));
    }

    @Test
    void theLastRowCountsAsMuchAsTheFirstAndNothingIsSaved() {
        Suggested suggested = Suggested.of(root, "a,b,c\n" + "1,2026-01-01,x\n".repeat(5000) + "1.5,soon,\"x\ny\"");
        assertEquals(List.of("a Number double", "b Enum [2026-01-01,soon]", "c Text"), suggested.fields());
        assertEquals(5001, suggested.answer().at("/file/rows").asInt());
        assertTrue(suggested.warnings().contains("null null no_key"));
        root.get(suggested.path()).error(404, "not_found");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Code,Name,Price\nA1,Café,1.5\nA2,\"Tea, green\",20\n",
        "\uFEFFCode;Name;Price\r\nA1;Café;1,5\r\nA2;Tea, green;20\r\n",
        "sep=;\nStock list;;\nPrinted:;2026-03-04\n\nCode;Name;Price;;\nA1;Café;1,5;;\n;;\nA2;Tea, green;20\n",
        "\tCode\tName\tPrice\n\tA1\tCafé\t1.5\n\tCode\tName\tPrice\n\tA2\tTea, green\t20\n",
        "Code|Name|Price\nA1|Café|1.5\nA2|Tea, green|20\nTotal||21.5\n",
        "{\"Code\":\"A1\",\"Name\":\"Café\",\"Price\":1.5}\n{\"Price\":20,\"Code\":\"A2\",\"Name\":\"Tea, green\"}"})
    void eachFormGivesTheSameAppAndASecondImportAddsNothing(String file) {
        Suggested suggested = Suggested.of(root, file).assertImports();
        assertEquals(List.of("code String unique", "name String", "price Number double"), suggested.fields());
        JsonNode item = root.get(suggested.path() + "/items/A1", "existing", true).ok().json();
        assertEquals("Café 1.5", item.at("/doc/title").asText() + " " + item.at("/data/price"));
        assertEquals(2, suggested.importAgain().get("unchanged").asInt());
    }

    @Test
    void headersThatAreRepeatedMissingOrAbsentGoByPosition() {
        Suggested twins = Suggested.of(root, ",Amount,Amount\nlamp,3,9.5\ndesk,3,2").assertImports();
        assertEquals(Defined.quoted("{'@A':'columnA','@B':'amount','@C':'amount2'}"),
            twins.answer().get("columns").toString());
        Suggested bare = Suggested.of(root, "lamp;3;9,5\ndesk;4;2,25\nbed;4;1,5").assertImports();
        assertEquals(List.of("columnA String unique", "columnB Number long", "columnC Number double"), bare.fields());
        assertTrue(bare.warnings().contains("null null header"));
        assertEquals(List.of("country String unique", "value2025 Number long", "value2026 Number long"),
            Suggested.of(root, "Country,2025,2026\nMali,3,4\nPeru,5,60\nChad,7,8").assertImports().fields());
    }

    @Test
    void aWorkbookGivesItsLongestSheetUnlessAnotherIsNamed() {
        byte[] file = Sheets.workbook(Map.of("About", List.of(List.of("Note"), List.of("Draft")),
            "Loans", List.of(List.of("Loans of March"), List.of(), List.of("No", "Due", "Back", "Fee"),
                List.of(1, LocalDate.of(2026, 3, 4), true, 0.1), List.of(2, LocalDate.of(2026, 3, 5), false, 2))));
        Suggested loans = Suggested.of(root, file).assertImports();
        assertEquals(List.of("no Number long unique", "due Timestamp day", "back Boolean", "fee Number double"),
            loans.fields());
        assertEquals(Defined.quoted("{'sheet':'Loans','headerRow':3,'key':'no'}"),
            loans.answer().get("options").toString());
        assertEquals(List.of("null null sheet", "null null header"), loans.warnings());
        assertEquals(List.of("note String"), Suggested.of(root, file, "sheet", "About").assertImports().fields());
    }

    @Test
    void theTitlesIdsOrKeysOfAnAppBecomeReferences() {
        String tag = Kit.unique("x");
        Defined makers = Defined.create(host, "Makers", "'fields': {'name': {'type': 'String'},"
            + " 'code': {'type': 'String', 'unique': true}}, 'itemTitle': '{name}'");
        Stream.of("a", "b").forEach(
            id -> makers.put(root, tag + id, "{'name': 'N%1$s', 'code': 'C%1$s'}", tag + id).ok());
        String file = "no,title,id,page,code,nearly\n1,N%1$sa,%1$sa,%2$s,C%1$sb,N%1$sa\n2,N%1$sb,%1$sa,,C%1$sb,Other\n"
            .formatted(tag, makers.page(tag + "b"));
        Suggested orders = Suggested.of(root, file);
        String reference = " Reference " + makers.id();
        assertEquals(List.of("no Number long unique", "title" + reference, "itemId" + reference, "page" + reference,
            "code" + reference + " code", "nearly String"), orders.fields());

        Suggested.ask(host.user("Editor"), file).error(403, "forbidden", "making an app");

        Transfers.assertStatus(orders.create(), "done", 2, 0, 0, 0);
        assertEquals(Kit.json(Kit.map("no", 1, "title", makers.page(tag + "a"), "itemId", makers.page(tag + "a"),
            "page", makers.page(tag + "b"), "code", "C" + tag + "b", "nearly", "N" + tag + "a")),
            root.get(orders.path() + "/items/1").data());
    }

    @Test
    void aFirstColumnOfDaysIsTheIdThoughNoAddressIsNorARareTextTheTitle() {
        Suggested days = Suggested.of(root, "Day,Link,Remark\n2026-03-04,http://a,\n2026-03-05,http://b,Late\n");
        assertEquals(List.of("day Timestamp day unique", "link String", "remark String"), days.fields());
        assertEquals("{day}", days.answer().at("/definition/itemTitle").asText());
        assertEquals(2, days.assertImports().importAgain().get("unchanged").asInt());
    }

    @Test
    void aLoneColumnKeepsItsCommasAndNumbersOfJsonAreNoDates() {
        assertEquals(List.of("preis Number double"), Suggested.of(root, "Preis\n1,5\n2,25").assertImports().fields());
        assertEquals(List.of("date Number long"), Suggested.of(root, "{\"date\": 20260304}").assertImports().fields());
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsCause() {
        Suggested.ask(root, "\n\n").error(422, "invalid", "empty");
        Suggested.ask(root, "a,b\n1,2\n\"3,4").error(422, "invalid", "quote");
        Suggested.ask(root, "%PDF-1.7").error(415, "unsupported_media_type");
        Suggested.ask(root, "a,".repeat(501)).error(413, "too_large", "columns");
        Suggested.ask(root, "a\n" + "1\n".repeat(500_001)).error(413, "too_large", "rows");
        Suggested.ask(root, "a", "key", "a").error(400, "bad_request", "key");
        Suggested.ask(host.guest(), "a").error(401, "unauthenticated");
        assertEquals(List.of("1 null left_out", "null null no_key"),
            Suggested.of(root, "{\"a\": 1, \"b\": {\"c\": 2}}").assertImports().warnings());
    }

    @Test
    void aScriptMakesAnAppOfAnAttachment() {
        String page = Kit.unique("Data") + ".Files";
        host.load(Page.of(page).attachment("a.csv", "Name,Age\nAda,36\nBob,7".getBytes(StandardCharsets.UTF_8)));
        assertEquals("2", root.velocity("""
            #set ($s = $services.xapp.suggestApp('%1$s@a.csv', {'title': '%2$s'}))
            #set ($app = $services.xapp.getApp($services.xapp.createApp($s.definition).id))
            #set ($s.options.columns = $s.columns)
            $app.importItems('%1$s@a.csv', $s.options).join().created""".formatted(page, Kit.unique("Ages"))).strip());
    }
}
