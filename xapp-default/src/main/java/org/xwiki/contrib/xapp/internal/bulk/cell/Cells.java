package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.math.BigDecimal;

import org.xwiki.contrib.xapp.internal.bulk.table.SheetNumber;

/** Reads the cells of one column as input for its field. */
public interface Cells {
    /** Sees every cell before any is read, since one row can tell how the others are meant. */
    default void survey(Object cell) {
    }

    /**
     * @throws InvalidValue if the cell holds no value of this type
     * @throws Ambiguity if it could be two, and nothing tells which
     */
    Object read(Object cell);

    /** A cell as a text field takes it. */
    static Object text(Object cell) {
        if (cell instanceof SheetNumber number && number.isShortened()) {
            throw NumberCells.shortened(number.value());
        }
        if (cell instanceof BigDecimal number && Math.abs(number.scale()) < Byte.MAX_VALUE) {
            return number.toPlainString();
        }
        return cell instanceof SheetNumber || cell instanceof Boolean ? cell.toString() : cell;
    }
}
