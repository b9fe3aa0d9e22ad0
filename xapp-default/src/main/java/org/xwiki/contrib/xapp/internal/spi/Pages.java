package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;
import java.util.Optional;

import org.xwiki.component.annotation.Role;

/** The pages of the current wiki. No method checks rights. */
@Role
public interface Pages {
    /**
     * What a save made.
     *
     * @param previousVersion the version before it in the page's history, or null if there is none. It differs from
     *     the base only when another writer saved in the instant between the check and the save.
     */
    record Saved(Page page, String previousVersion) {
    }

    boolean exists(PageRef page);

    Optional<Page> load(PageRef page);

    /**
     * Saves all of the change or none of it, and durably.
     *
     * @throws StalePageException if, just before saving, the database does not hold the change's base
     * @throws XAppException {@code forbidden} if a listener of the wiki cancels or undoes part of the change
     */
    Saved save(PageChange change);

    /** Throws as {@link #save} would for the wiki's listeners, and saves nothing. */
    void checkSave(PageChange change);

    /** Moves the page and its translations to the recycle bin. Throws as {@link #save} does. */
    void delete(Page base, List<String> actors);

    /** Throws as {@link #delete} would for the wiki's listeners, and deletes nothing. */
    void checkDelete(Page base, List<String> actors);

    boolean hasRecycleBin();

    /** The page's versions, minor ones included, newest first. */
    List<String> versions(PageRef page);

    /** @param version digits, a dot and digits */
    Optional<Page> load(PageRef page, String version);
}
