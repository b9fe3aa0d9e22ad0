package org.xwiki.contrib.xapp.internal.bulk.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of a file.
 *
 * @param number as a spreadsheet shows it; in JSON Lines, the line
 * @param cells each null, text, a Boolean, a {@link SheetNumber}, a {@link Fault}, {@link #ABSENT} or a JSON value
 */
public record Row(int number, List<Object> cells) {
    /** A key that this line of JSON does not have. Unlike an empty cell, it leaves the field alone. */
    public static final Object ABSENT = new Object();

    /**
     * A cell in which the spreadsheet has no value.
     *
     * @param shown such as {@code #N/A}; empty if it shows nothing
     */
    public record Fault(String shown, String message) {
        @Override
        public String toString() {
            return shown;
        }
    }

    public Object cell(int index) {
        return index < cells.size() ? cells.get(index) : null;
    }

    public static boolean isBlank(Object cell) {
        return cell == null || cell == ABSENT || cell instanceof String text && text.isBlank();
    }

    /** The columns in which it holds something. */
    public BitSet filled() {
        BitSet filled = new BitSet();
        IntStream.range(0, cells.size()).filter(index -> !isBlank(cells.get(index))).forEach(filled::set);
        return filled;
    }

    /** Its cells and their characters: a measure of the memory and work that it takes. */
    public int size() {
        int size = cells.size();
        for (Object cell : cells) {
            size += cell instanceof String text ? text.length() : 0;
        }
        return size;
    }

    /** The number of cells up to the last one that holds something. */
    public int width() {
        int width = cells.size();
        while (width > 0 && isBlank(cells.get(width - 1))) {
            width--;
        }
        return width;
    }
}
