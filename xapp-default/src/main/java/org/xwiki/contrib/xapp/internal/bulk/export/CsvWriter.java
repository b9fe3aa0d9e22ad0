package org.xwiki.contrib.xapp.internal.bulk.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;

import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.table.FormulaGuard;

/** CSV as Excel opens it: UTF-8 with a byte order mark, commas, and CRLF. */
record CsvWriter(List<ExportColumn> columns, ZoneId zone) implements FormatWriter {
    private static final CSVFormat QUOTED = CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();

    @Override
    public void write(Source items, OutputStream output) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8));
        StringBuilder line = new StringBuilder("\uFEFF").append(Columns.ID);
        for (ExportColumn column : columns.subList(1, columns.size())) {
            print(FormulaGuard.add(column.name()), line, false);
        }
        text.append(line).append("\r\n");
        try {
            items.forEach(item -> text.append(row(item, line)).append("\r\n"));
        } catch (RuntimeException e) {
            // A quote that never closes fails any parser, and a person sees the words.
            text.append("\"THE EXPORT FAILED: THIS FILE IS INCOMPLETE").flush();
            throw e;
        }
        text.flush();
    }

    private StringBuilder row(Item item, StringBuilder line) throws IOException {
        line.setLength(0);
        for (ExportColumn column : columns) {
            Object value = column.value().apply(item);
            String cell = CellText.of(column, value, zone);
            print(value instanceof Number ? cell : FormulaGuard.add(cell), line, column == columns.get(0));
        }
        return line;
    }

    /** Also quotes what a reader with another separator would split, or one that trims would shorten. */
    private static void print(String cell, StringBuilder line, boolean first) throws IOException {
        boolean fragile = !cell.isEmpty() && (cell.indexOf(';') >= 0 || cell.indexOf('\t') >= 0
            || Character.isWhitespace(cell.charAt(0)) || Character.isWhitespace(cell.charAt(cell.length() - 1)));
        (fragile ? QUOTED : CSVFormat.DEFAULT).print(cell, line, first);
    }
}
