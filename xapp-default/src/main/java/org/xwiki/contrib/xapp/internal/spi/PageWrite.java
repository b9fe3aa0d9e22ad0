package org.xwiki.contrib.xapp.internal.spi;

import java.util.Objects;
import java.util.stream.Stream;

/**
 * What one save or deletion did to a page's default translation.
 *
 * @param before null for a new page
 * @param after null for a deleted one
 */
public record PageWrite(Page before, Page after) {
    public PageRef page() {
        return (after == null ? before : after).reference();
    }

    /** The versions that exist. */
    public Stream<Page> versions() {
        return Stream.of(before, after).filter(Objects::nonNull);
    }
}
