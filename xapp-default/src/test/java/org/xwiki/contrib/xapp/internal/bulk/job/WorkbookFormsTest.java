package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.xwiki.contrib.xapp.internal.bulk.job.Sample.time;

/** Workbooks as spreadsheets save them. */
class WorkbookFormsTest {
    private final XSSFWorkbook workbook = new XSSFWorkbook();

    private final Sheet sheet = workbook.createSheet("Stock");

    private record Styled(double value, String format) {
    }

    private Row row(Sheet target, int index, Object... values) {
        Row row = target.createRow(index);
        for (int i = 0; i < values.length; i++) {
            Cell cell = row.createCell(i);
            if (values[i] instanceof Styled styled) {
                CellStyle style = workbook.createCellStyle();
                style.setDataFormat(workbook.createDataFormat().getFormat(styled.format()));
                cell.setCellStyle(style);
                cell.setCellValue(styled.value());
            } else if (values[i] instanceof Number number) {
                cell.setCellValue(number.doubleValue());
            } else if (values[i] instanceof Boolean flag) {
                cell.setCellValue(flag);
            } else if (values[i] != null) {
                cell.setCellValue((String) values[i]);
            }
        }
        return row;
    }

    private Sample.Read read(Object... options) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        workbook.write(file);
        return Sample.read(file.toByteArray(), options);
    }

    @Test
    void cellsKeepTheirTypesBelowATitle() throws IOException {
        row(sheet, 0, "Stock");
        row(sheet, 2, null, "@id", "Product Name", "qty", "price", "ok", "Due date", null);
        row(sheet, 4, null, 12, "a_x000D_\nb", 0.1 * 3 * 10, new Styled(1.234, "0.0"), true,
            new Styled(46085.5, "m/d/yy"));
        row(sheet, 5, null, null);
        assertEquals(new Sample.Read(List.of(Map.of("@id", "12", "name", "a\r\nb", "qty", 3L, "price", 1.234,
            "ok", true, "dueDate", time("2026-03-04T12:00"))), List.of()), read());
    }

    @Test
    void anErrorIsNoValueOnceTheOptionEmptyHasIt() throws IOException {
        row(sheet, 0, "name", "qty");
        row(sheet, 1, "a", 1).getCell(0).setCellErrorValue(FormulaError.NA.getCode());
        read().refused("#N/A", "option empty");
        assertEquals(List.of(Map.of("name", "", "qty", 1L)), read("empty", "#N/A").rows());
    }

    @Test
    void aTextFieldTakesWhatTheCellShows() throws IOException {
        List<Object> cells = List.of("name", 1984, 1.25, new Styled(501, "00000"), new Styled(46085, "dd/mm/yyyy"),
            new Styled(0.75, "h:mm"), 33612345678L);
        IntStream.range(0, cells.size()).forEach(index -> row(sheet, index, cells.get(index)));
        assertEquals(List.of("1984", "1.25", "00501", "2026-03-04", "18:00", "33612345678"), read().column("name"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        612345678 | 0#" "##" "##" "##" "##   | 06 12 34 56 78
        612345678 | 0#\\ ##\\ ##\\ ##\\ ## | 06 12 34 56 78
        1234      | \\0####                  | 01234
        42        | "INV-"0000               | INV-0042
        12345678  | 000\\-00\\-0000          | 012-34-5678
        1234      | 00                       | 1234
        1234      | #,##0                    | 1234
        2.5       | 000                      | 2.5
        0.155     | 0%                       | 15.5%
        1.5       | [h]:mm                   | 36:00
        1.0001    | [h]:mm:ss                | 24:00:09
        """)
    void aFormatThatGivesANumberItsMeaningIsPartOfTheText(double value, String format, String text) throws IOException {
        row(sheet, 0, "name");
        row(sheet, 1, new Styled(value, format));
        assertEquals(List.of(text), read().column("name"));
    }

    @Test
    void aKeyOrABooleanIsFoundUnderItsFormat() throws IOException {
        row(sheet, 0, "kind", "ok");
        row(sheet, 1, new Styled(5, "0 \"stars\""), new Styled(1, "000"));
        row(sheet, 2, new Styled(7, "000"), new Styled(0, "0 \"of 1\""));
        assertEquals(List.of("5", "007"), read().column("kind"));
        assertEquals(List.of(true, false), read().column("ok"));
    }

    @Test
    void aCellMergedDownwardsCountsInEachOfItsRows() throws IOException {
        row(sheet, 0, "name", "kind");
        row(sheet, 2, "a", "sf");
        row(sheet, 3, "b");
        row(sheet, 4, null, null);
        row(sheet, 5, "c", "covered");
        row(sheet, 6, "d");
        row(sheet, 8, "e");
        Stream.of("B8:B9", "B3:C6", "A1:A2").forEach(range -> sheet.addMergedRegion(CellRangeAddress.valueOf(range)));
        assertEquals(List.of("sf", "sf", "sf", "", ""), read().column("kind"));
    }

    @Test
    void aSheetWithOneColumnFewerIsNotPassedOver() throws IOException {
        row(sheet, 0, "name", "qty");
        row(sheet, 1, "a", 1);
        Sheet april = workbook.createSheet("April");
        row(april, 0, "name", "qty", "price");
        row(april, 1, "b", 1, 2);
        read().refused("\"Stock\", \"April\"", "option sheet");
        row(sheet, 0, "kind");
        assertEquals(List.of("b"), read().column("name"));
    }

    @Test
    void daysCountFrom1904WhereTheWorkbookSaysSo() throws IOException {
        workbook.getCTWorkbook().getWorkbookPr().setDate1904(true);
        row(sheet, 0, "dueDate");
        row(sheet, 1, new Styled(44623, "yyyy-mm-dd"));
        row(sheet, 2, 44623);
        assertEquals(Collections.nCopies(2, time("2026-03-04T00:00")), read().column("dueDate"));
    }

    @Test
    void aFormulaGivesItsSavedResult() throws IOException {
        row(sheet, 0, "qty");
        Cell cell = row(sheet, 1, (Object) null).getCell(0);
        cell.setCellFormula("6*7");
        workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
        assertEquals(List.of(42L), read().column("qty"));
        row(sheet, 2, (Object) null).getCell(0).setCellErrorValue(FormulaError.NA.getCode());
        read().refused("row=3", "#N/A");
    }

    @Test
    void whatTheSpreadsheetHasChangedIsRefused() throws IOException {
        row(sheet, 0, "qty");
        row(sheet, 1, 9007199254740993L);
        read().refused("dropped the last digits");
        row(sheet, 1, new Styled(46085, "d-mmm"));
        read().refused("got the date");
        row(sheet, 0, "name");
        row(sheet, 1, 123456789012345678L);
        read().refused("dropped the last digits");
    }

    @Test
    void oneTextInManyCellsCountsEachTime() {
        String text = "x".repeat(32_000);
        IntStream.range(0, 900).forEach(index -> row(sheet, index + 1, text, text, text));
        row(sheet, 0, "name", "mail", "kind");
        assertEquals(ErrorCode.TOO_LARGE, assertThrows(XAppException.class, this::read).getCode());
    }

    @Test
    void theSheetWithTheColumnsIsRead() throws IOException {
        row(sheet, 0, "Read me first");
        Sheet march = workbook.createSheet("March");
        row(march, 0, "name");
        row(march, 1, "a");
        assertEquals(List.of("a"), read().column("name"));

        Sheet april = workbook.createSheet("April");
        row(april, 0, "name");
        row(april, 1, "b");
        read().refused("\"March\", \"April\"", "option sheet");
        assertEquals(List.of("b"), read("sheet", "april").column("name"));
        workbook.setSheetHidden(1, true);
        assertEquals(List.of("b"), read().column("name"));
    }
}
