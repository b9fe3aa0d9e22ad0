package org.xwiki.contrib.xapp.internal.app;

import java.util.List;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * Where an app keeps its pages.
 *
 * @param home the home page of an App Within Minutes app, else null
 * @param entrySpace where new entries go
 * @param terminal whether they are terminal pages rather than nested ones
 * @param ownTemplates where its template may be; the first page that exists is the one
 * @param templates the pages that are no items, existing or not: every class's templates, and those that providers name
 * @param listedTemplates those of them that may hold an object of its class, which are few enough for a statement
 * @param ownPages its home, its code's home, class, templates, sheet, translations and provider, existing or not
 */
public record Layout(PageRef home, List<String> entrySpace, boolean terminal, List<PageRef> ownTemplates,
    Set<PageRef> templates, Set<PageRef> listedTemplates, Set<PageRef> ownPages) {

    /** The page that a new entry with this name gets. */
    public PageRef entry(String name) {
        return terminal ? new PageRef(entrySpace, name) : PageRef.nested(entrySpace, name);
    }

    /** The page of that name and of the kind that the app does not make. */
    public PageRef otherKind(String name) {
        return terminal ? PageRef.nested(entrySpace, name) : new PageRef(entrySpace, name);
    }

    public boolean isOwnPage(PageRef page) {
        return page.name().equals(PageRef.PREFERENCES) || ownPages.contains(page);
    }
}
