package org.xwiki.contrib.xapp.internal.bulk.cell;

/** A cell with two readings. The others of its column may be misread too, so the import stops. */
public class Ambiguity extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Ambiguity(String message) {
        super(message, null, false, false);
    }
}
