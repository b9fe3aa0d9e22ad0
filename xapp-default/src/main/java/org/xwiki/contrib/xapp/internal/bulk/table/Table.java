package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A header and the rows below it, which can be read any number of times. */
public final class Table {
    /** What ends a table that was copied from a chat or a README. */
    private static final List<String> MARKDOWN_FENCE = List.of("```");

    /** Spaces of every kind, and the mark with which Windows ends files that it joins. */
    private static final Pattern NOTHING = Pattern.compile("[\\s\\p{Z}\\uFEFF\\x1A]*");

    /** A byte order mark in the middle of a file also hides the quote after it from the parser. */
    private static final Pattern MARKED = Pattern.compile("(?s)^\\uFEFF(\"?)(.*)\\1$");

    private final Format format;

    private final Sheet sheet;

    private final Row header;

    private final BitSet filled;

    private final FileLimits limits;

    private Sheet body;

    Table(Format format, Sheet sheet, Row header, BitSet filled, FileLimits limits) {
        this.format = format;
        this.sheet = sheet;
        this.header = header;
        this.filled = filled;
        this.limits = limits;
    }

    public Format format() {
        return format;
    }

    public boolean isSeparatedBy(char separator) {
        return sheet instanceof CsvSheet csv && csv.separator() == separator;
    }

    /** Row 0 for JSON's keys, and with no cells for a file that has no header. */
    public Row header() {
        return header;
    }

    /** The columns that hold something in the first rows. */
    public BitSet filled() {
        return filled;
    }

    /** The option {@code sheet} that leads to this table; null outside a workbook. */
    public String sheetName() {
        return format == Format.XLSX ? sheet.name() : null;
    }

    /** Likewise {@code headerRow}; null for JSON. */
    public Integer headerRow() {
        return format == Format.JSONL ? null : header.number();
    }

    /** Refuses too many rows, by a quick count. Reading the table counts them again, exactly. */
    public void checkRows() throws IOException {
        limits.checkRows(sheet.count() - header.number());
    }

    /** Visits the rows that hold something, for as long as the visitor answers true. */
    public void read(Predicate<Row> visitor) throws IOException {
        AtomicInteger count = new AtomicInteger();
        body = body == null ? sheet.below(header.number()) : body;
        body.read(row -> {
            if (row.number() <= header.number() || isEmpty(row) || repeatsHeader(row)) {
                return true;
            }
            limits.checkRows(count.incrementAndGet());
            return visitor.test(row);
        });
    }

    /** In JSON an empty value is written on purpose. */
    private boolean isEmpty(Row row) {
        if (format == Format.JSONL) {
            return row.cells().stream().allMatch(Row.ABSENT::equals);
        }
        return row.cells().stream().allMatch(
            cell -> Row.isBlank(cell) || cell instanceof String text && NOTHING.matcher(text).matches())
            || header.width() > 1 && row.cells().equals(MARKDOWN_FENCE);
    }

    /** As files do that were joined, or laid out for print. */
    private boolean repeatsHeader(Row row) {
        int width = header.width();
        if (format == Format.JSONL || width < 2 || row.width() != width
            || !row.cells().subList(1, width).equals(header.cells().subList(1, width))) {
            return false;
        }
        return Objects.equals(header.cell(0),
            row.cell(0) instanceof String text ? MARKED.matcher(text).replaceFirst("$2") : row.cell(0));
    }
}
