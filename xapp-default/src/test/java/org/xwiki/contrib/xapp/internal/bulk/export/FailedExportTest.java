package org.xwiki.contrib.xapp.internal.bulk.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.bulk.table.FileLimits;
import org.xwiki.contrib.xapp.internal.bulk.table.FileOptions;
import org.xwiki.contrib.xapp.internal.bulk.table.Format;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** An export that breaks off must not pass for a shorter one. */
class FailedExportTest {
    private static final int ROWS = 5_000;

    private static final int MANY = 50_000;

    private static final XAppException BROKEN = new XAppException(ErrorCode.INTERNAL, "The database is gone");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(Format.class)
    void theBytesWrittenCannotBeRead(Format format) throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        export(format, ROWS + 1).writeTo(whole);
        assertEquals(ROWS, rows(whole));

        ByteArrayOutputStream cut = new ByteArrayOutputStream();
        assertEquals(BROKEN, assertThrows(XAppException.class, () -> export(format, ROWS - 1).writeTo(cut)));
        assertTrue(cut.size() > 1_000);
        RuntimeException refusal = assertThrows(RuntimeException.class, () -> rows(cut));
        assertTrue(refusal.getMessage().matches(".*(cut short|not valid JSON|not a whole XLSX).*"), refusal::toString);
    }

    /** The row that would fail is never reached, so bytes were sent before the last row was read. */
    @ParameterizedTest
    @EnumSource(Format.class)
    void aBrokenStreamStopsTheWorkAndIsNoFaultOfTheServer(Format format) {
        OutputStream client = new OutputStream() {
            private int taken;

            @Override
            public void write(int oneByte) throws IOException {
                if (++taken > 5_000) {
                    throw new IOException("Hung up");
                }
            }
        };
        assertEquals("Hung up",
            assertThrows(IOException.class, () -> export(format, MANY - 1, MANY).writeTo(client)).getMessage());
    }

    private static Export export(Format format, int failingRow) {
        return export(format, failingRow, ROWS);
    }

    private static Export export(Format format, int failingRow, int rows) {
        Iterable<Item> items = () -> IntStream.range(0, rows).<Item>mapToObj(row -> {
            if (row == failingRow) {
                throw BROKEN;
            }
            return new DefaultItem(new DefaultItem.Origin("A", "item" + row, false, Map.of(), Map.of()));
        }).iterator();
        return new ExportFile(format, "A", List.of(ExportColumn.ID), ZoneOffset.UTC, items);
    }

    private int rows(ByteArrayOutputStream bytes) throws IOException {
        AtomicInteger rows = new AtomicInteger();
        Path path = Files.write(folder.resolve("export"), bytes.toByteArray());
        try (TableFile file = new TableFile(FileChannel.open(path), folder,
            new FileOptions(null, null, null, null), new FileLimits(1 << 24, ROWS * 2, 1 << 20))) {
            file.table("@id"::equals).read(row -> rows.incrementAndGet() > 0);
        }
        return rows.get();
    }
}
