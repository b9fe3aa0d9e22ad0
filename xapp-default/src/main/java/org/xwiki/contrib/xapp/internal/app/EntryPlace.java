package org.xwiki.contrib.xapp.internal.app;

import java.util.List;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * A space, and the kind of page that an entry is in it.
 *
 * @param terminal whether entries are terminal pages rather than nested ones
 */
public record EntryPlace(List<String> space, boolean terminal) {
    public PageRef entry(String name) {
        return terminal ? new PageRef(space, name) : PageRef.nested(space, name);
    }

    /** This place, then the one with the other kind of page. */
    Stream<EntryPlace> bothKinds() {
        return Stream.of(this, new EntryPlace(space, !terminal));
    }
}
