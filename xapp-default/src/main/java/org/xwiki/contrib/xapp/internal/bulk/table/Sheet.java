package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.util.function.Predicate;

/** One way to read a file as rows: a sheet of a workbook, or a text with one of the separators that it may have. */
interface Sheet {
    /** The sheet's name, or the separator. */
    String name();

    /** Counts the rows that hold something, many times faster than it could read them. */
    long count() throws IOException;

    /** Reads from the start, for as long as the visitor answers true. */
    void read(Predicate<Row> visitor) throws IOException;

    /** The sheet as it is to be read once its header's row is known, which may take a pass over all of it. */
    default Sheet below(int header) throws IOException {
        return this;
    }
}
