package org.xwiki.contrib.xapp.internal.spi;

import java.util.Objects;
import java.util.stream.Stream;

/**
 * What one save or deletion did to a page's default translation.
 *
 * @param before null for a new page
 * @param after null for a deleted one
 * @param replacing whether this is one half of a save that deletes the page and makes it anew, as some imports do. The
 *     second half then has as {@code before} what the first has deleted
 */
public record PageWrite(Page before, Page after, boolean replacing) {
    public PageWrite(Page before, Page after) {
        this(before, after, false);
    }

    /** What this transaction alone has done to the page's rows. */
    public PageWrite ofRows() {
        return replacing && after != null ? new PageWrite(null, after) : this;
    }

    /** Whether the page is about to be back, so that nobody should be told of its deletion. */
    public boolean isFirstHalf() {
        return replacing && after == null;
    }

    public PageRef page() {
        return (after == null ? before : after).reference();
    }

    /** The versions that exist. */
    public Stream<Page> versions() {
        return Stream.of(before, after).filter(Objects::nonNull);
    }
}
