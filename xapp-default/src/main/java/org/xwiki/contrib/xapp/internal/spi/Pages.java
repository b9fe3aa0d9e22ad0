package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.xwiki.component.annotation.Role;
import org.xwiki.contrib.xapp.XAppException;

/** The pages of the current wiki. No method checks rights. */
@Role
public interface Pages {
    boolean exists(PageRef page);

    Optional<Page> load(PageRef page);

    /**
     * Saves all of the change or none of it, and durably.
     *
     * @return the page as it is now
     * @throws StalePageException if, in the transaction that saves, the database does not hold the change's base
     * @throws XAppException {@code forbidden} if a listener of the wiki cancels or undoes part of the change
     */
    Page save(PageChange change, Commit commit);

    /** Throws as {@link #save} would for the wiki's listeners, and saves nothing. */
    void checkSave(PageChange change);

    /** Moves the page and its translations to the recycle bin. Throws as {@link #save} does. */
    void delete(Page base, List<String> actors, Commit commit);

    /**
     * Moves pages with their translations, history and files, and leaves nothing in their place. The host has xapp's
     * tables follow, as for {@link WriterKind#RENAME}.
     *
     * @param moves each page with where it goes: first one page, then those below it
     * @throws XAppException {@code conflict} if a page stays where it is; the others are moved back if they can be
     */
    void move(Map<PageRef, PageRef> moves);

    /** Takes back a page that the caller has just made, leaving nothing in the recycle bin. */
    void erase(PageRef page);

    /** Throws as {@link #delete} would for the wiki's listeners, and deletes nothing. */
    void checkDelete(Page base, List<String> actors);

    /**
     * Asks the database whether a page is still as it was loaded, since a host's cache can lag behind another node.
     *
     * @param loaded null if the page was missing
     * @throws StalePageException if it is not
     */
    void checkCurrent(PageRef page, Page loaded);

    boolean hasRecycleBin();

    /** The id that the database gives an object, whether or not it exists. */
    long objectId(PageRef page, String className, int number);

    /** The page's versions, minor ones included, newest first. */
    List<String> versions(PageRef page);

    /**
     * A version of a page, without the values that were passwords in it: their field may have another type by now.
     *
     * @param version digits, a dot and digits
     */
    Optional<Page> load(PageRef page, String version);
}
