package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** A header and the rows below it, which can be read any number of times. */
public final class Table {
    /** What ends a table that was copied from a chat or a README. */
    private static final List<String> MARKDOWN_FENCE = List.of("```");

    private final Format format;

    private final Sheet sheet;

    private final Row header;

    private final FileLimits limits;

    Table(Format format, Sheet sheet, Row header, FileLimits limits) {
        this.format = format;
        this.sheet = sheet;
        this.header = header;
        this.limits = limits;
    }

    public Format format() {
        return format;
    }

    public boolean isSeparatedBy(char separator) {
        return sheet instanceof CsvSheet csv && csv.separator() == separator;
    }

    public Row header() {
        return header;
    }

    /** About how many rows there are. */
    long count() throws IOException {
        return sheet.count() - header.number();
    }

    /** Visits the rows that hold something, for as long as the visitor answers true. */
    public void read(Predicate<Row> visitor) throws IOException {
        AtomicInteger count = new AtomicInteger();
        sheet.read(row -> {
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
        return row.width() == 0 || header.width() > 1 && row.cells().equals(MARKDOWN_FENCE);
    }

    /** As files do that were joined, or laid out for print. */
    private boolean repeatsHeader(Row row) {
        return format != Format.JSONL && header.width() > 1 && row.cells().equals(header.cells());
    }
}
