package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.file.TemporaryFiles;

/** A file of text, and its encoding. */
record TextFile(FileChannel file, Charset charset) {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final List<Charset> UNICODE = List.of(StandardCharsets.UTF_8, Charset.forName("UTF-32LE"),
        Charset.forName("UTF-32BE"), StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE);

    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private static final int BUFFER = 64 * 1024;

    /** Western words never have this many accented letters in a row; Cyrillic, Greek and Asian ones do. */
    private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\xC0-\\xFF][\\x80-\\xFF]{4}");

    /**
     * @param start the file's first bytes
     * @param given what the caller says, or null; a byte order mark knows better
     */
    static TextFile of(FileChannel file, byte[] start, Charset given) throws IOException {
        for (Charset charset : UNICODE) {
            byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
            if (Arrays.equals(mark, 0, mark.length, start, 0, Math.min(mark.length, start.length))) {
                return new TextFile(file, charset);
            }
        }
        if (given != null) {
            return new TextFile(file, given);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > Math.max(1, start.length / 8)) {
            return new TextFile(file, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return new TextFile(file, guess(file));
    }

    /** Reads the whole file, since its only accent may be in the last row. */
    private static Charset guess(FileChannel file) throws IOException {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
        CharBuffer text = CharBuffer.allocate(BUFFER);
        long good = 0;
        long bad = 0;
        boolean otherScript = false;
        boolean westernUtf8 = false;
        char previous = ' ';
        try (InputStream input = TemporaryFiles.read(file)) {
            for (boolean end = false; !end; bytes.compact()) {
                int count = input.read(bytes.array(), bytes.position(), bytes.remaining());
                end = count < 0;
                bytes.position(bytes.position() + Math.max(0, count)).flip();
                long badBefore = bad;
                for (CoderResult result; (result = decoder.decode(bytes, text, end)).isError(); bad++) {
                    bytes.position(bytes.position() + result.length());
                }
                for (int i = 0; i < text.position(); i++) {
                    good += text.get(i) > Byte.MAX_VALUE ? 1 : 0;
                    // In Windows-1252, a word in capitals that ends in Ã before a quote or a space is valid UTF-8.
                    westernUtf8 |= isWestern(text.get(i)) && !Character.isUpperCase(previous);
                    previous = text.get(i);
                }
                text.clear();
                otherScript |= bad > badBefore && OTHER_SCRIPT.matcher(
                    new String(bytes.array(), 0, bytes.limit(), StandardCharsets.ISO_8859_1)).find();
            }
        }
        // With damaged UTF-8, or another script, reading goes on as UTF-8 and stops where that fails.
        return bad <= good || westernUtf8 || otherScript ? StandardCharsets.UTF_8 : WINDOWS;
    }

    /** Accented letters and punctuation, whose bytes in UTF-8 text in Windows-1252 hardly has by chance. */
    private static boolean isWestern(char c) {
        return c >= 'À' && c <= 'ÿ' || c >= '–' && c <= '€';
    }

    /** The text after any byte order mark. Reading fails on bytes that the encoding does not have. */
    Reader open() throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(TemporaryFiles.read(file),
            charset.newDecoder()));
        try {
            text.mark(1);
            if (text.read() != BYTE_ORDER_MARK) {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    FileProblem undecodable() {
        return new FileProblem(null, "encoding", "The file is not all " + charset.name() + ", and its encoding cannot"
            + " be told. Save it as UTF-8, or set the option encoding, for example to windows-1251");
    }
}
