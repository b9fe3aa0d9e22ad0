package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Limit;

/** Keeps a parser from gathering one endless row in memory. */
final class RowReader extends FilterReader {
    /** Each cell costs far more than its one separator. */
    private static final int MOST_SEPARATORS = 1_000_000;

    /** What parsers read ahead, which belongs to the next rows. */
    private static final int READ_AHEAD = 16 * 1024;

    private final char separator;

    private final int mostCharacters;

    private long characters;

    private int separators;

    RowReader(Reader text, char separator, int mostCharacters) {
        super(text);
        this.separator = separator;
        this.mostCharacters = mostCharacters;
    }

    static XAppException tooLong(int most) {
        return Limit.BODY_BYTES.exceeded(most, "characters in a row");
    }

    void startRow() {
        characters = 0;
        separators = 0;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        for (int i = 0; i < count; i++) {
            separators += buffer[offset + i] == separator ? 1 : 0;
        }
        characters += Math.max(0, count);
        if (characters - READ_AHEAD > mostCharacters) {
            throw tooLong(mostCharacters);
        }
        if (separators > MOST_SEPARATORS) {
            throw new XAppException(ErrorCode.TOO_LARGE, "The limit is " + MOST_SEPARATORS + " values in a row");
        }
        return count;
    }
}
