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
    /** The place that a page is an entry of. */
    public static EntryPlace of(PageRef page) {
        boolean terminal = !page.name().equals(PageRef.HOME);
        return new EntryPlace(page.spaces().subList(0, page.spaces().size() - (terminal ? 0 : 1)), terminal);
    }

    public PageRef entry(String name) {
        return terminal ? new PageRef(space, name) : PageRef.nested(space, name);
    }

    /** This place, then the one with the other kind of page. */
    public Stream<EntryPlace> bothKinds() {
        return Stream.of(this, new EntryPlace(space, !terminal));
    }
}
