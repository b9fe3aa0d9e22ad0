package org.xwiki.contrib.xapp.test.bulk;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;

import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.export;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What the files hold. */
class ExportTest {
    private static final Host HOST = Host.shared();

    private static User reader;

    private static App app;

    @BeforeAll
    static void load() {
        reader = HOST.user("Reader");
        app = HOST.app("Stock", Field.string("name"), Field.number("qty"), Field.date("due"), Field.bool("ok"),
            Field.staticList("tags", "art|oak|salt, fine").multiple(), Field.password("secret"));
        app.entry("hidden", "name", "Closed", "qty", 5).deny("view", reader);
        app.load();
        HOST.superadmin().put(app.item("a"), map("name", "=1+1", "qty", -3, "due", "2026-03-04T15:06:07", "ok", true,
            "tags", List.of("art", "oak"), "secret", "hunter2")).ok();
        HOST.superadmin().put(app.item("b"), map("name", "Café", "qty", 9007199254740993L, "due", "1850-03-04", "tags",
            List.of("salt, fine"))).ok();
    }

    @Test
    void csvHasTheRowsThatTheReaderSees() {
        Response answer = reader.get(app.path("export"), "order", "qty").ok();
        assertEquals("""
            \uFEFF@id,name,qty,due,ok,tags\r
            a,'=1+1,-3,2026-03-04 15:06:07,true,art|oak\r
            b,Café,9007199254740993,1850-03-04,,"[""salt, fine""]"\r
            """, new String(answer.bytes(), StandardCharsets.UTF_8));
        assertTrue(answer.header("Content-Type").startsWith("text/csv"));
        assertTrue(answer.header("Content-Disposition").contains(app.space() + ".csv"));
    }

    @Test
    void jsonLinesFollowTheFilterOrderAndProperties() {
        assertEquals("""
            {"@id":"b","qty":9007199254740993,"name":"Café"}
            {"@id":"hidden","qty":5,"name":"Closed"}
            """, new String(export(HOST.superadmin(), app.path(), "jsonl", "query", "qty > :n", "params", map("n", 0),
            "order", "qty desc", "properties", "qty,name"), StandardCharsets.UTF_8));
    }

    @Test
    void xlsxHasRealCellsWhereExcelCanHoldThem() throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(export(reader, app.path(), "xlsx")))) {
            assertEquals(2, book.getSheetAt(0).getLastRowNum());
            Row a = book.getSheetAt(0).getRow(1);
            assertEquals(CellType.STRING, a.getCell(1).getCellType());
            assertEquals("=1+1", a.getCell(1).getStringCellValue());
            assertEquals(-3, a.getCell(2).getNumericCellValue());
            assertEquals(LocalDateTime.parse("2026-03-04T15:06:07"), a.getCell(3).getLocalDateTimeCellValue());
            assertTrue(a.getCell(4).getBooleanCellValue());
            Row b = book.getSheetAt(0).getRow(2);
            assertEquals("9007199254740993", b.getCell(2).getStringCellValue());
            assertEquals("1850-03-04", b.getCell(3).getStringCellValue());
        }
    }

    @Test
    void aTextTooLongForACellIsRefused() {
        App essays = HOST.app("Essays", Field.textArea("text"));
        essays.entry("fits", "text", "x".repeat(32_767));
        essays.entry("long", "text", "x".repeat(32_768));
        essays.load();
        reader.get(essays.path("export"), "format", "xlsx").error(422, "invalid", "\"long\"", "32767");
        byte[] file = export(reader, essays.path(), "xlsx", "query", "doc.reference contains 'fits'");
        assertStatus(importFile(reader, essays.path(), file), "done", 0, 0, 1, 0);
    }

    @Test
    void wrongOptionsAreRefused() {
        reader.get(app.path("export"), "format", "pdf").error(400, "bad_request", "csv, xlsx or jsonl");
        reader.get(app.path("export"), "limit", 5).error(400, "bad_request", "limit");
        reader.get(app.path("export"), "properties", "secret").error(400, "bad_request", "secret");
        reader.get(app.path("export"), "query", "nme = 'a'").error(400, "bad_request", "name");
    }

    @Test
    void aScriptWritesTheFileToAStream() {
        assertEquals(app.space() + ".jsonl {\"@id\":\"b\",\"name\":\"Café\"}", reader.groovy("""
            def file = services.xapp.getApp('%s').exportItems(format: 'jsonl', properties: ['name'], search: 'caf')
            def bytes = new ByteArrayOutputStream()
            file.writeTo(bytes)
            print(file.fileName + ' ' + bytes.toString('UTF-8'))
            """.formatted(app.id())));
    }
}
