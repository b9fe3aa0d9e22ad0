package org.xwiki.contrib.xapp.internal.bulk.job;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.internal.bulk.job.Sample.read;

/** CSV and JSON as people save them. */
class TextFormsTest {
    private static final String CLEAN = "name,qty\nCafé €5,3\n\"3,75 m\",4\n";

    private static final Sample.Read EXPECTED = new Sample.Read(
        List.of(Map.of("name", "Café €5", "qty", 3L), Map.of("name", "3,75 m", "qty", 4L)), List.of());

    @ParameterizedTest
    @ValueSource(strings = {
        CLEAN,
        "\uFEFF" + CLEAN,
        "name;qty\nCafé €5;3\n3,75 m;4",
        "name\tqty\nCafé €5\t3\n3,75 m\t4\n",
        "```csv\n" + CLEAN + "```\n",
        "name|qty\nCafé €5|3\n3,75 m|4\n",
        "sep=;\r\nname;qty\r\nCafé €5;3\r\n3,75 m;4\r\n",
        "name;qty\rCafé €5;3\r3,75 m;4\r",
        "name;qty\r\nCafé €5;3\n3,75 m;4\r",
        "\"name\";\"qty\"\n\"Café €5\";\"3\"\n\"3,75 m\";\"4\"\n",
        "name , qty\n Café €5 , 3\n \"3,75 m\" , 4 \n",
        "Stock, March; 2026\nName\n\n;\nname;qty\nCafé €5;3\n3,75 m;4\n",
        "\"Stock\";;\nname;qty;;\n\nCafé €5;3;;\n;;;\n  \n3,75 m;4\n\n\n",
        ";name;qty\n;Café €5;3\n;3,75 m;4\n",
        "name;qty\nCafé €5;3\nname;qty\n3,75 m;4\n",
        "\uFEFFname;qty\nCafé €5;3\n\uFEFFname;qty;\n3,75 m;4\n",
        "\uFEFF\"name\";\"qty\"\nCafé €5;3\n\uFEFF\"name\";\"qty\"\n3,75 m;4\n",
        "name;qty\nCafé €5;3\n\u00A0;\n3,75 m;4\n\u001A",
        " NAME\u00A0;Qty: \nCafé €5;3\n3,75 m;4\n",
        "QUANTITE\u0301;product_name*\n3;Café €5\n4;3,75 m\n",
        "name;qty;doc.author\nCafé €5;3;XWiki.Admin\n3,75 m;4;XWiki.Admin\n",
        "{\"name\":\"Café €5\",\"qty\":3}\r\n\r\n{\"Qty\":\"4\",\"Name\":\"3,75 m\"}",
        "\uFEFF[\n {\"name\": \"Café €5\",\n  \"qty\": 3.0},\n {\"name\": \"3,75 m\", \"qty\": 4}\n]"})
    void eachFormReadsAsTheCleanFile(String file) {
        assertEquals(EXPECTED, read(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void soDoesEachEncoding(String encoding) {
        assertEquals(EXPECTED, read(CLEAN.getBytes(Charset.forName(encoding))));
    }

    @Test
    void anAccentInTheLastRowDecidesTheEncoding() {
        String file = "name\n" + ("a".repeat(200) + "\n").repeat(900) + "é";
        assertEquals("é", read(file.getBytes(StandardCharsets.ISO_8859_1)).column("name").get(900));
        assertEquals("é", read(file).column("name").get(900));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
    void utf16WithNoMarkMustBeNamed(String encoding) {
        byte[] file = CLEAN.getBytes(Charset.forName(encoding));
        assertTrue(assertThrows(XAppException.class, () -> read(file)).getMessage().contains("option encoding"));
        assertEquals(EXPECTED, read(file, "encoding", encoding));
    }

    @Test
    void anotherCodePageIsGuessedOrNamedButAMarkKnowsBetter() {
        assertEquals(List.of("Сталкер"),
            read("name\nСталкер\n".getBytes(Charset.forName("windows-1251"))).column("name"));
        assertEquals(List.of("łyżka"),
            read("name\nłyżka\n".getBytes(Charset.forName("windows-1250")), "encoding", "cp1250").column("name"));
        assertEquals(EXPECTED, read("\uFEFF" + CLEAN, "encoding", "windows-1251"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"“AMANHÃ”", "São", "Müller", "£5", "it’s – ok", "Œuvre", "crème brûlée"})
    void westernTextReadsTheSameInUtf8AndWindows1252(String text) {
        for (String encoding : List.of("UTF-8", "windows-1252")) {
            assertEquals(List.of(text),
                read(("name\n" + text + "\n").getBytes(Charset.forName(encoding))).column("name"));
        }
    }

    @Test
    void bytesThatTheEncodingLacksAreRefused() {
        byte[] file = "\uFEFFname\nété\nx\n".getBytes(StandardCharsets.UTF_8);
        file[file.length - 2] = (byte) 0xE9;
        read(file).refused("not all UTF-8");
    }

    @Test
    void aColumnCanBeMappedByItsPosition() {
        List<Map<String, Object>> lamp = List.of(Map.of("name", "lamp", "qty", 3L, "price", 9.5));
        String twins = "name,Amount,Amount\nlamp,3,9.5";
        read(twins, "columns", Map.of("Amount", "qty")).refused("B and C", "by position");
        assertEquals(lamp, read(twins, "columns", Map.of("B", "qty", "C", "price", "SKU", "mail")).rows());
        assertEquals(lamp, read("C,A,\nlamp,3,9.5", "columns", Map.of("C", "name", "A", "qty", "@C", "price")).rows());
        assertEquals(lamp,
            read("lamp;3;9,5", "headerRow", 0, "columns", Map.of("A", "name", "B", "qty", "C", "price")).rows());
        read("lamp;3", "headerRow", 0).refused("by position");
        read("lamp;3", "headerRow", 0, "columns", Map.of("A", "name")).refused("Column B has no header");
    }

    @Test
    void aTableAboveAWiderOneIsNotTakenForATitle() {
        String file = "name,qty\na,1\n\nname,qty,price\nb,2,3\n";
        read(file).refused("Rows 1 and 4", "headerRow");
        assertEquals(List.of("b"), read(file, "headerRow", 4).column("name"));
        assertEquals(List.of("b"), read("Name,Price,\nname,qty,price\nb,2,3\n").column("name"));
    }

    @Test
    void quotesKeepLineBreaksAndSpaces() {
        assertEquals(List.of("a\r\nb\nc", " d ", "5\" nail", "say \"hi\""),
            read("name,qty\n\"a\r\nb\nc\",1\n\" d \",2\n5\" nail,3\n\"say \"\"hi\"\"\",4").column("name"));
    }

    @Test
    void aSingleColumnIsNotSplit() {
        assertEquals(List.of("Smith, J", "Doe"), read("name\nSmith, J\nDoe\n").column("name"));
    }

    @Test
    void onlyTheGuardOfAFormulaIsRemoved() {
        assertEquals(List.of("=1+1", "'=1", "'tis", "=2"), read("name\n'=1+1\n''=1\n'tis\n=2").column("name"));
    }

    @Test
    void rowsAreNumberedAsInASpreadsheet() {
        read("Title\n\nname,qty\n\"a\nb\",1\n\nc,x\n").refused("row=6", "field=qty", "whole number");
        read("{\"qty\":1}\n\n{\"qty\":\"x\"}").refused("row=3", "field=qty");
    }

    @Test
    void noColumnIsDroppedInSilence() {
        read("name,qtty\na,1").refused("Unknown column \"qtty\"", "did you mean \"qty\"", "option columns");
        read("name,id\na,1").refused("Unknown column \"id\"", "@id");
        read("name,Product name\na,b").refused("A and B both stand for \"name\"");
        read("name,total\na,1").refused("computed");
        read("name,qty\na,1,stray").refused("row=2", "Column C has no header", "stray");
        read("{\"name\":\"a\"}\n{\"colour\":\"red\"}").refused("Unknown column \"colour\"");
        read("{\"name\":\"a\",\"Name\":\"b\"}").refused("Two keys");
    }

    @Test
    void aRowOfSumsIsNoItem() {
        read("name,qty\na,1\nb,2\nTotal,3").refused("row=4", "code=total");
        assertEquals(List.of("a", "b", "Total"), read("name,qty\na,1\nb,2\nTotal,7").column("name"));
    }

    @Test
    void theOptionsMapColumnsAndPickTheHeader() {
        assertEquals(List.of(Map.of("@id", "7", "qty", 2L)), read(",Ref,Count,Note\n0,7,2,x", "columns",
            "{\"ref\": \"@id\", \"Count\": \"qty\", \"Note\": null, \"\": null}").rows());
        assertEquals(List.of(Map.of("name", "a")), read("name,qty\nname\na", "headerRow", "2").rows());
        read("name\na", "headerRow", 5).refused("Row 5");
    }

    @Test
    void anAbsentKeyOrPasswordLeavesItsFieldAlone() {
        assertEquals(List.of(Map.of("name", ""), Map.of("qty", 1L)), read("{\"name\":null}\n{\"qty\":1}").rows());
        assertEquals(List.of(Map.of("qty", 1L, "name", "")), read("qty,name,secret\n1,,").rows());
    }

    @Test
    void aFileThatIsCutShortIsRefused() {
        read("name,qty\na,1\n\"b").refused("row 3", "cut short");
        read("{\"name\":\"a\"}\n{\"name\":").refused("Line 2 is not valid JSON");
        read("[{\"name\":\"a\"},").refused("not valid JSON");
        read("```json\n{\"name\":\"a\"}\n```").refused("Line 1 is not valid JSON", "'`'");
        read("// Stock\n{\"name\":\"a\"}").refused("Line 1 is not valid JSON");
        read("\n\n").refused("empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%PDF-1.7", "\u00D0\u00CF\u0011\u00E0", "PK\u0003\u0004 cut", "\u0001\u0002\u0003\u0004"})
    void otherKindsOfFileAreRefusedAtOnce(String start) {
        assertEquals(ErrorCode.UNSUPPORTED_MEDIA_TYPE,
            assertThrows(XAppException.class, () -> read(start.getBytes(StandardCharsets.ISO_8859_1))).getCode());
    }
}
