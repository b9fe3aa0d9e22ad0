package org.xwiki.contrib.xapp.internal.bulk.export;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.IntStream;

import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.streaming.DeferredSXSSFSheet;
import org.apache.poi.xssf.streaming.DeferredSXSSFWorkbook;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.table.FormulaGuard;
import org.xwiki.contrib.xapp.internal.bulk.table.SheetNumber;
import org.xwiki.contrib.xapp.internal.bulk.table.XlsxText;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.NumberField;

/** A workbook of one sheet, whose rows go straight to the stream. What Excel cannot hold exactly is text. */
final class XlsxWriter implements FormatWriter {
    private static final SpreadsheetVersion EXCEL = SpreadsheetVersion.EXCEL2007;

    /** Excel believes in 29 February 1900, so programs disagree about the days before this one. */
    private static final LocalDate FIRST_DAY = LocalDate.of(1900, 3, 1);

    private static final int LAST_YEAR = 9999;

    private static final long SIXTEEN_DIGITS = 1_000_000_000_000_000L;

    private static final int COLUMN_WIDTH = 20 * 256;

    private final List<ExportColumn> columns;

    private final ZoneId zone;

    private final String title;

    private CellStyle text;

    private CellStyle formulaText;

    private CellStyle whole;

    private CellStyle day;

    private CellStyle time;

    private int rows;

    private Exception failure;

    XlsxWriter(List<ExportColumn> columns, ZoneId zone, String title) {
        this.columns = columns;
        this.zone = zone;
        this.title = title;
    }

    @Override
    public void write(Source items, OutputStream output) throws IOException {
        try (DeferredSXSSFWorkbook workbook = new DeferredSXSSFWorkbook()) {
            // Excel and older LibreOffice refuse Zip64 where it is not needed.
            workbook.setZip64Mode(Zip64Mode.AsNeeded);
            text = style(workbook, "@");
            formulaText = style(workbook, "@");
            formulaText.setQuotePrefixed(true);
            whole = style(workbook, "0");
            day = style(workbook, "yyyy-mm-dd");
            time = style(workbook, "yyyy-mm-dd hh:mm:ss");
            CellStyle heading = style(workbook, "@");
            Font bold = workbook.createFont();
            bold.setBold(true);
            heading.setFont(bold);

            DeferredSXSSFSheet sheet =
                workbook.createSheet(WorkbookUtil.createSafeSheetName(title.replaceAll("[^\\p{L}\\p{N} _.-]", " ")));
            sheet.createFreezePane(0, 1);
            IntStream.range(0, columns.size()).forEach(index -> sheet.setColumnWidth(index, COLUMN_WIDTH));
            sheet.setRowGenerator(target -> {
                Row header = target.createRow(rows++);
                for (ExportColumn column : columns) {
                    Cell cell = header.createCell(header.getPhysicalNumberOfCells());
                    cell.setCellValue(XlsxText.escape(column.name()));
                    cell.setCellStyle(heading);
                }
                try {
                    generate(items, target);
                } catch (IOException | RuntimeException e) {
                    failure = e;
                }
            });
            workbook.writeAvoidingTempFiles(new Gate(output));
        }
        if (failure instanceof IOException broken) {
            throw broken;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    private static CellStyle style(DeferredSXSSFWorkbook workbook, String format) {
        CellStyle style = workbook.createCellStyle();
        style.setDataFormat(workbook.createDataFormat().getFormat(format));
        return style;
    }

    private void generate(Source items, Sheet sheet) throws IOException {
        items.forEach(item -> {
            if (failure instanceof IOException broken) {
                throw broken;
            }
            if (rows == EXCEL.getMaxRows()) {
                throw new XAppException(ErrorCode.TOO_LARGE, "A sheet holds " + (EXCEL.getMaxRows() - 1)
                    + " items at most. Export fewer, or use csv or jsonl");
            }
            Row row = sheet.createRow(rows++);
            for (int index = 0; index < columns.size(); index++) {
                Object value = columns.get(index).value().apply(item);
                if (value != null && !"".equals(value) && !List.of().equals(value)) {
                    fill(row.createCell(index), columns.get(index), value, item);
                }
            }
        });
    }

    private void fill(Cell cell, ExportColumn column, Object value, Item item) {
        if (value instanceof Boolean flag) {
            cell.setCellValue(flag);
            return;
        }
        if (value instanceof Long milliseconds && column.type() == FieldType.TIMESTAMP) {
            ZonedDateTime date = Instant.ofEpochMilli(milliseconds).atZone(zone);
            if (!date.toLocalDate().isBefore(FIRST_DAY) && date.getYear() <= LAST_YEAR && CellText.isUnique(date)) {
                cell.setCellValue(date.toLocalDateTime());
                cell.setCellStyle(date.toLocalTime().equals(LocalTime.MIDNIGHT) ? day : time);
                return;
            }
        } else if (value instanceof Number number && fits(number)) {
            cell.setCellValue(number.doubleValue());
            cell.setCellStyle(number instanceof Double ? null : whole);
            return;
        }
        String content = XlsxText.escape(CellText.of(column, value, zone));
        if (content.length() > EXCEL.getMaxTextLength()) {
            String message = "The " + column.name() + " of the item " + Errors.quote(item.getId()) + " is longer than "
                + "the " + EXCEL.getMaxTextLength() + " characters of a cell. Leave it out, or use csv or jsonl";
            throw new XAppException(ErrorCode.INVALID, message).withField(column.name(), "length", message);
        }
        cell.setCellValue(content);
        cell.setCellStyle(FormulaGuard.isNeeded(content) ? formulaText : text);
    }

    private static boolean fits(Number number) {
        if (number instanceof Double value) {
            return NumberField.decimal(value).stripTrailingZeros().precision() <= SheetNumber.DIGITS.getPrecision()
                && (value == 0 || Math.abs(value) >= Double.MIN_NORMAL && Math.abs(value) < 1e308);
        }
        return number.longValue() > -SIXTEEN_DIGITS && number.longValue() < SIXTEEN_DIGITS;
    }

    /**
     * POI ends the archive properly whatever happened; without that end, no program opens it. POI would also turn a
     * broken stream, such as a client that hung up, into a fault of its own, so that is kept from it.
     */
    private final class Gate extends FilterOutputStream {
        Gate(OutputStream output) {
            super(output);
        }

        @Override
        public void write(int oneByte) throws IOException {
            write(new byte[] {(byte) oneByte}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                if (failure == null) {
                    out.write(bytes, offset, length);
                }
            } catch (IOException e) {
                failure = e;
            }
        }

        @Override
        public void flush() {
            try {
                if (failure == null) {
                    out.flush();
                }
            } catch (IOException e) {
                failure = e;
            }
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
