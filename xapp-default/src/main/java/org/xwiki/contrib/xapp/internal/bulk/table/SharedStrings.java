package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;

import javax.xml.stream.XMLStreamException;

import org.apache.commons.io.IOUtils;
import org.xwiki.contrib.xapp.internal.file.TemporaryFiles;

/** A workbook's texts. They can be most of its size, so they wait on disk, with an index of where each starts. */
final class SharedStrings implements Closeable {
    private FileChannel texts;

    private FileChannel starts;

    private int count;

    /** @param folder where the temporary files go */
    void read(Xml xml, Path folder, int longest) throws IOException, XMLStreamException {
        texts = TemporaryFiles.create(folder);
        starts = TemporaryFiles.create(folder);
        OutputStream textOutput = new BufferedOutputStream(Channels.newOutputStream(texts));
        DataOutputStream index = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(starts)));
        int end = 0;
        index.writeInt(end);
        while (xml.nextIn(0)) {
            if (xml.is("si")) {
                byte[] text = xml.text(longest).getBytes(StandardCharsets.UTF_8);
                textOutput.write(text);
                end = Math.addExact(end, text.length);
                index.writeInt(end);
                count++;
            }
        }
        textOutput.flush();
        index.flush();
    }

    String get(int index) throws IOException {
        ByteBuffer range = bytes(starts, (long) Objects.checkIndex(index, count) * Integer.BYTES, 2 * Integer.BYTES);
        int start = range.getInt();
        return new String(bytes(texts, start, range.getInt() - start).array(), StandardCharsets.UTF_8);
    }

    private static ByteBuffer bytes(FileChannel file, long start, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, start + bytes.position()) < 0) {
                throw new EOFException();
            }
        }
        return bytes.flip();
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(texts, starts);
    }
}
