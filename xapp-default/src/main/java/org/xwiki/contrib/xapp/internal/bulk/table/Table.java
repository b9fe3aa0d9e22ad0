package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** A header and the rows below it, which can be read any number of times. */
public final class Table {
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
        return format == Format.JSONL ? row.cells().stream().allMatch(Row.ABSENT::equals) : row.width() == 0;
    }

    /** As files do that were joined, or laid out for print. */
    private boolean repeatsHeader(Row row) {
        return format != Format.JSONL && header.width() > 1 && row.cells().equals(header.cells());
    }
}
