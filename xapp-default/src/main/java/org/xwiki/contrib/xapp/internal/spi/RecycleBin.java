package org.xwiki.contrib.xapp.internal.spi;

import java.util.Optional;

import org.xwiki.component.annotation.Role;

/** The deleted pages of the current wiki, which its table {@code xwikirecyclebin} lists. No method checks rights. */
@Role
public interface RecycleBin {
    /** The page of an entry, as it was when it was deleted; empty if that is gone or cannot be read. */
    Optional<Page> load(long entry, PageRef page);

    /**
     * Brings a page back with its history and its files, and takes its entry out of the bin.
     *
     * @param amendment what to change in the page first, or null
     * @throws StalePageException if the page exists, or the entry no longer does
     */
    void restore(long entry, PageRef page, Amendment amendment, Commit commit);

    /** The same for a translation, once its page is back. */
    void restoreTranslation(long entry, PageRef page);

    /** Runs work whose deletions all get the same {@code xdd_batch_id}. */
    void inOneBatch(Runnable work);
}
