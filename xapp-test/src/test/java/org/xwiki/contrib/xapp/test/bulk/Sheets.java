package org.xwiki.contrib.xapp.test.bulk;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.xwiki.contrib.xapp.test.kit.Kit;

/** Workbooks and other archives, as other programs write them. */
public final class Sheets {
    private Sheets() {
    }

    /** @param sheets by name, rows of texts, numbers, booleans, days and nulls */
    public static byte[] workbook(Map<String, List<List<Object>>> sheets) {
        return Kit.io(() -> {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            try (XSSFWorkbook workbook = new XSSFWorkbook()) {
                CellStyle day = workbook.createCellStyle();
                day.setDataFormat(workbook.createDataFormat().getFormat("m/d/yy"));
                new TreeMap<>(sheets).forEach((name, rows) -> {
                    Sheet sheet = workbook.createSheet(name);
                    for (int index = 0; index < rows.size(); index++) {
                        Row row = sheet.createRow(index);
                        rows.get(index).forEach(
                            value -> fill(row.createCell(row.getPhysicalNumberOfCells()), value, day));
                    }
                });
                workbook.write(file);
            }
            return file.toByteArray();
        });
    }

    private static void fill(Cell cell, Object value, CellStyle day) {
        if (value instanceof Number number) {
            cell.setCellValue(number.doubleValue());
        } else if (value instanceof Boolean flag) {
            cell.setCellValue(flag);
        } else if (value instanceof LocalDate date) {
            cell.setCellValue(date);
            cell.setCellStyle(day);
        } else {
            cell.setCellValue((String) value);
        }
    }

    static byte[] zip(Map<String, String> parts) {
        return Kit.io(() -> {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(file)) {
                for (Map.Entry<String, String> part : parts.entrySet()) {
                    zip.putNextEntry(new ZipEntry(part.getKey()));
                    zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
                }
            }
            return file.toByteArray();
        });
    }

    /** A Strict workbook, whose one sheet has these rows. */
    static byte[] strict(String rows) {
        String space = "http://purl.oclc.org/ooxml/";
        String relation = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + "<Relationship Id='r1' Type='" + space + "officeDocument/relationships/%s' Target='%s'/></Relationships>";
        return zip(Map.of("[Content_Types].xml", """
            <Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>
            <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
            <Default Extension='xml' ContentType='application/xml'/></Types>""",
            "_rels/.rels", relation.formatted("officeDocument", "xl/workbook.xml"),
            "xl/_rels/workbook.xml.rels", relation.formatted("worksheet", "one.xml"),
            "xl/workbook.xml", "<workbook xmlns='%1$sspreadsheetml/main' xmlns:r='%1$sofficeDocument/relationships'>"
                .formatted(space) + "<sheets><sheet name='One' sheetId='1' r:id='r1'/></sheets></workbook>",
            "xl/one.xml", "<worksheet xmlns='" + space + "spreadsheetml/main'><sheetData>" + rows
                + "</sheetData></worksheet>"));
    }
}
