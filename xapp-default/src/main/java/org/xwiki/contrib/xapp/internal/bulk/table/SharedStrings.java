package org.xwiki.contrib.xapp.internal.bulk.table;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

import javax.xml.stream.XMLStreamException;

/** A workbook's texts, packed in one array: as objects, millions of short ones would take several times the room. */
final class SharedStrings {
    private byte[] bytes = new byte[0];

    private int[] starts = new int[1];

    private int count;

    /** @param size the size of the XML, which its texts all but never exceed */
    void read(Xml xml, long size, int longest) throws XMLStreamException {
        bytes = new byte[Math.toIntExact(Math.max(0, size))];
        while (xml.nextIn(0)) {
            if (xml.is("si")) {
                add(xml.text(longest).getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private void add(byte[] text) {
        int end = starts[count] + text.length;
        if (end > bytes.length) {
            bytes = Arrays.copyOf(bytes, end + end / 2);
        }
        if (count + 1 == starts.length) {
            starts = Arrays.copyOf(starts, starts.length * 2);
        }
        System.arraycopy(text, 0, bytes, starts[count], text.length);
        starts[++count] = end;
    }

    String get(int index) {
        Objects.checkIndex(index, count);
        return new String(bytes, starts[index], starts[index + 1] - starts[index], StandardCharsets.UTF_8);
    }
}
