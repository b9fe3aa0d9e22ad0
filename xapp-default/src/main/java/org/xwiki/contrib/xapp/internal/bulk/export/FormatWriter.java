package org.xwiki.contrib.xapp.internal.bulk.export;

import java.io.IOException;
import java.io.OutputStream;

import org.xwiki.contrib.xapp.Item;

/** Writes items in one format. */
interface FormatWriter {
    /** The items of an export, which are read while the file is written. */
    interface Source {
        void forEach(Sink sink) throws IOException;
    }

    /** Takes one item. */
    interface Sink {
        void accept(Item item) throws IOException;
    }

    /** Leaves the stream open. If the source fails, what was written cannot be read as a whole file. */
    void write(Source items, OutputStream output) throws IOException;
}
