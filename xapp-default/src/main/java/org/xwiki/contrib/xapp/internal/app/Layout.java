package org.xwiki.contrib.xapp.internal.app;

import java.util.List;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * Where an app keeps its pages.
 *
 * @param home the home page of an App Within Minutes app, else null
 * @param current where new entries go
 * @param places where a short id is looked for. Former places come first, so that an id keeps its meaning
 * @param ownTemplates where its template may be; the first page that exists is the one
 * @param templates the pages that are no items, existing or not: every class's templates, and those that providers name
 * @param listedTemplates those of them that may hold an object of its class, which are few enough for a statement
 * @param ownPages its home, its code's home, class, templates, sheet, translations and provider, existing or not
 */
public record Layout(PageRef home, EntryPlace current, List<EntryPlace> places, List<PageRef> ownTemplates,
    Set<PageRef> templates, Set<PageRef> listedTemplates, Set<PageRef> ownPages) {

    /** The page that a new entry with this name gets. */
    public PageRef entry(String name) {
        return current.entry(name);
    }

    public List<String> entrySpace() {
        return current.space();
    }

    /** Whether new entries have ever gone to another space than they do now. */
    public boolean hasMoved() {
        return places.stream().anyMatch(place -> !place.space().equals(current.space()));
    }

    /** Whether a page lies where entries go, or used to. */
    public boolean isInPlace(PageRef page) {
        return places.stream().anyMatch(place -> page.isUnder(place.space()));
    }

    public boolean isOwnPage(PageRef page) {
        return page.name().equals(PageRef.PREFERENCES) || ownPages.contains(page);
    }
}
