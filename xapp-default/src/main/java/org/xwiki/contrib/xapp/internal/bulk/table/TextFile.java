package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.mozilla.universalchardet.UniversalDetector;
import org.xwiki.contrib.xapp.internal.file.TemporaryFiles;

/**
 * A file of text, and its encoding.
 *
 * @param guessed whether nothing but the likelihood of its bytes speaks for that encoding
 */
record TextFile(FileChannel file, Charset charset, boolean guessed) {
    private static final String DEFAULT = "windows-1252";

    /** @param given what the caller says, or null; a byte order mark knows better */
    static TextFile of(FileChannel file, Charset given) throws IOException {
        try (BOMInputStream marked = afterMark(file); InputStream bytes = TemporaryFiles.read(file)) {
            if (given != null && !marked.hasBOM()) {
                return new TextFile(file, given, false);
            }
            Charset found = Charset.forName(Optional.ofNullable(UniversalDetector.detectCharset(bytes))
                .filter(Charset::isSupported).orElse(DEFAULT));
            return found.equals(StandardCharsets.US_ASCII) ? new TextFile(file, StandardCharsets.UTF_8, false)
                : new TextFile(file, found, !found.name().startsWith("UTF-"));
        }
    }

    private static BOMInputStream afterMark(FileChannel file) throws IOException {
        return BOMInputStream.builder().setInputStream(TemporaryFiles.read(file)).setByteOrderMarks(ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE, ByteOrderMark.UTF_32LE, ByteOrderMark.UTF_32BE).get();
    }

    /** Reading fails on bytes that the encoding does not have. */
    Reader open() throws IOException {
        return new BufferedReader(new InputStreamReader(afterMark(file), charset.newDecoder()));
    }

    FileProblem undecodable() {
        return new FileProblem(null, "encoding", "The file is not all " + charset.name() + ", and its encoding cannot"
            + " be told. Save it as UTF-8, or set the option encoding, for example to windows-1251");
    }
}
