package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Predicate;

import org.xwiki.contrib.xapp.XAppException;

/** The search for the header among a sheet's first rows, below any title. */
final class Header {
    /**
     * Most known names first. With none, the widest row is reported. With a single column every separator ties, and
     * the right one is that which splits no row.
     */
    static final Comparator<Header> LIKELIHOOD = Comparator.comparingInt(Header::known)
        .thenComparingInt(header -> header.known > 0 ? -header.wider : header.width)
        .thenComparing(header -> header.failure == null);

    private static final int ROWS_SEARCHED = 50;

    private static final int LONGEST_NAME = 1000;

    private final Sheet sheet;

    private Row row;

    private int known;

    private int width;

    private int wider;

    private int seen;

    private int rowsBelow;

    private final BitSet filled = new BitSet();

    private Row passedOver;

    private RuntimeException failure;

    private Header(Sheet sheet) {
        this.sheet = sheet;
    }

    /** @param given the header's row, or 0 to look for it */
    static Header find(Sheet sheet, int given, Predicate<String> isHeader) throws IOException {
        Header header = new Header(sheet);
        try {
            sheet.read(row -> row.number() < given || row.width() == 0 || header.consider(row, given, isHeader));
        } catch (FileProblem | XAppException e) {
            // It may only be the wrong separator.
            header.failure = e;
        }
        return header;
    }

    private boolean consider(Row candidate, int given, Predicate<String> isHeader) {
        int names = (int) candidate.cells().stream().filter(cell -> cell instanceof String text && !text.isBlank()
            && text.length() < LONGEST_NAME && isHeader.test(text)).distinct().count();
        boolean better = row == null || names > known || known == 0 && candidate.width() > width;
        if (given == 0 ? better : candidate.number() == given) {
            if (headsATable()) {
                passedOver = row;
            }
            row = candidate;
            known = names;
            width = candidate.width();
            wider = 0;
            rowsBelow = 0;
            filled.clear();
        } else {
            filled.or(candidate.filled());
            rowsBelow++;
            wider += candidate.width() > width ? 1 : 0;
        }
        // The keys of JSON are a header whatever they say.
        return candidate.number() > 0 && ++seen < ROWS_SEARCHED;
    }

    private boolean headsATable() {
        return rowsBelow > 0 && known > 1 && known == row.cells().stream().filter(cell -> !Row.isBlank(cell)).count();
    }

    /** A row further up that is a header too, with rows of its own; or null. */
    Row passedOver() {
        return passedOver;
    }

    Sheet sheet() {
        return sheet;
    }

    /** Null if the sheet has no row that could be read. */
    Row row() {
        return row;
    }

    /** The columns that hold something in the first rows below it. */
    BitSet filled() {
        return filled;
    }

    int known() {
        return known;
    }

    RuntimeException failure() {
        return failure;
    }
}
