package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

import javax.xml.stream.XMLStreamException;

import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.SpreadsheetVersion;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

/** One sheet of a workbook. A formula gives the result that was saved with it. */
record XlsxSheet(Workbook workbook, String name, PackagePart part, FileLimits limits, List<MergedCells.Range> merged)
    implements Sheet {
    private static final int LETTERS = 26;

    /** A text is stored once however many cells have it, so a sheet can be far larger than its file. */
    private static final int MOST_GROWTH = 4;

    private static final int BUFFER = 64 * 1024;

    /** Looks only at how tags end: a row counts if a {@code v} or an {@code is} ended in it. */
    @Override
    public long count() throws IOException {
        long rows = 0;
        boolean filled = false;
        int last = 0;
        byte[] buffer = new byte[BUFFER];
        try (InputStream xml = part.getInputStream()) {
            for (int length; (length = xml.read(buffer)) > 0;) {
                for (int i = 0; i < length; last = buffer[i++]) {
                    if (buffer[i] == '>') {
                        rows += filled && last == 'w' ? 1 : 0;
                        filled = last == 'v' || last == 's' || filled && last != 'w';
                    }
                }
            }
        }
        return rows;
    }

    @Override
    public Sheet below(int header) throws IOException {
        try (Xml xml = new Xml(part.getInputStream())) {
            return new XlsxSheet(workbook, name, part, limits, MergedCells.find(xml, header));
        } catch (XMLStreamException e) {
            // Reading the rows will say where.
            return this;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new FileProblem(null, "malformed", "The sheet " + Errors.quote(name) + " has a damaged merged cell");
        }
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        MergedCells mergedCells = new MergedCells(merged);
        int number = 0;
        long size = 0;
        try (Xml xml = new Xml(part.getInputStream())) {
            while (xml.nextIn(0)) {
                if (xml.is("row")) {
                    Row row = mergedCells.fill(row(xml, number + 1));
                    number = row.number();
                    size += row.size();
                    if (size > (long) MOST_GROWTH * limits.bytes()) {
                        throw Limit.IMPORT_BYTES.exceeded(limits.bytes(), "bytes in an import, with repeated texts");
                    }
                    if (!visitor.test(row)) {
                        return;
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw damaged(number + 1);
        }
    }

    private Row row(Xml xml, int next) throws IOException, XMLStreamException {
        try {
            int number = xml.attribute("r") == null ? next : Integer.parseInt(xml.attribute("r"));
            List<Object> cells = new ArrayList<>();
            long length = 0;
            int column = -1;
            for (int depth = xml.depth(); xml.nextIn(depth);) {
                if (xml.is("c")) {
                    column = xml.attribute("r") == null ? column + 1 : column(xml.attribute("r"));
                    Objects.checkIndex(column, SpreadsheetVersion.EXCEL2007.getMaxColumns());
                    Object cell = cell(xml);
                    if (cell != null) {
                        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), null));
                        cells.set(column, cell);
                    }
                    length += cell instanceof String text ? text.length() : 0;
                    if (length > limits.rowLength()) {
                        throw RowReader.tooLong(limits.rowLength());
                    }
                }
            }
            if (number < next) {
                throw damaged(next);
            }
            return new Row(number, cells);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | InvalidValue e) {
            throw damaged(next);
        }
    }

    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
            column = column * LETTERS + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }

    private Object cell(Xml xml) throws IOException, XMLStreamException {
        String type = Objects.toString(xml.attribute("t"), "n");
        String style = xml.attribute("s");
        String value = "";
        boolean formula = false;
        for (int depth = xml.depth(); xml.nextIn(depth);) {
            if (xml.is("v") || xml.is("is")) {
                value = xml.text(limits.rowLength());
            } else {
                formula |= xml.is("f");
            }
        }
        if (value.isEmpty()) {
            return formula && !type.equals("str") ? new Row.Fault("", "This formula was saved without its result;"
                + " open the workbook in a spreadsheet program and save it again") : null;
        }
        return switch (type) {
            case "n" -> workbook.number(value, style == null ? 0 : Integer.parseInt(style));
            case "s" -> workbook.text(Integer.parseInt(value.strip()));
            case "b" -> value.equals("1") || value.equalsIgnoreCase("true");
            case "e" -> new Row.Fault(value, "The cell holds the spreadsheet error " + Errors.quote(value));
            default -> value;
        };
    }

    private FileProblem damaged(int row) {
        return new FileProblem(row, "malformed", "The sheet " + Errors.quote(name) + " is damaged at row " + row);
    }
}
