package org.xwiki.contrib.xapp.test.kit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;

import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Workbooks that are small as files and huge once unpacked. */
public final class Workbooks {
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    private static final String START = "<worksheet><sheetData><row><c t=\"str\"><v>name</v></c></row>";

    private static final String END = "</sheetData></worksheet>";

    private Workbooks() {
    }

    /**
     * A copy of a workbook whose sheet repeats a piece of XML, which is compressed only once.
     *
     * @param understated whether the file declares a far smaller size than it unpacks to
     */
    public static byte[] repeating(byte[] workbook, String piece, int times, boolean understated) throws IOException {
        ByteArrayOutputStream sheet = new ByteArrayOutputStream();
        byte[] repeated = deflate(piece, false);
        sheet.writeBytes(deflate(START, false));
        IntStream.range(0, times).forEach(time -> sheet.writeBytes(repeated));
        sheet.writeBytes(deflate(END, true));
        ZipArchiveEntry entry = new ZipArchiveEntry(SHEET);
        entry.setMethod(ZipEntry.DEFLATED);
        entry.setCrc(0);
        entry.setCompressedSize(sheet.size());
        entry.setSize(understated ? 1_000 : START.length() + (long) piece.length() * times + END.length());

        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipFile model = ZipFile.builder().setByteArray(workbook).get();
            ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            model.copyRawEntries(zip, part -> !part.getName().equals(SHEET));
            zip.addRawArchiveEntry(entry, new ByteArrayInputStream(sheet.toByteArray()));
        }
        return file.toByteArray();
    }

    private static byte[] deflate(String text, boolean last) {
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        deflater.setInput(text.getBytes(StandardCharsets.UTF_8));
        if (last) {
            deflater.finish();
        }
        byte[] packed = new byte[1 << 20];
        int length = deflater.deflate(packed, 0, packed.length, Deflater.FULL_FLUSH);
        deflater.end();
        return Arrays.copyOf(packed, length);
    }
}
