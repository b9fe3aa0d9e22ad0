package org.xwiki.contrib.xapp.internal.bulk.export;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.util.List;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.table.Format;

/** An export, whose items are read each time that it is written. */
final class ExportFile implements Export {
    private static final int LONGEST_NAME = 100;

    private final Format format;

    private final String name;

    private final List<ExportColumn> columns;

    private final ZoneId zone;

    private final Iterable<Item> items;

    ExportFile(Format format, String title, List<ExportColumn> columns, ZoneId zone, Iterable<Item> items) {
        this.format = format;
        this.name = StringUtils.defaultIfBlank(
            StringUtils.left(title, LONGEST_NAME).replaceAll("[^\\p{L}\\p{M}\\p{N}_-]+", " ").strip(), "Items");
        this.columns = columns;
        this.zone = zone;
        this.items = items;
    }

    @Override
    public String getContentType() {
        return format.contentType();
    }

    @Override
    public String getFileName() {
        return name + '.' + format;
    }

    @Override
    public void writeTo(OutputStream output) throws IOException {
        FormatWriter writer = switch (format) {
            case CSV -> new CsvWriter(columns, zone);
            case XLSX -> new XlsxWriter(columns, zone, name);
            case JSONL -> new JsonLinesWriter(columns);
        };
        try {
            writer.write(this::read, output);
        } catch (RuntimeException e) {
            throw Errors.of(e);
        }
    }

    private void read(FormatWriter.Sink sink) throws IOException {
        try {
            for (Item item : items) {
                sink.accept(item);
            }
        } catch (RuntimeException e) {
            // Logged now, since a broken stream may hide it while the writer marks the file as incomplete.
            throw Errors.of(e);
        }
    }
}
