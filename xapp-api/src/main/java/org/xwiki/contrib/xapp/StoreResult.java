package org.xwiki.contrib.xapp;

/**
 * What a store did.
 *
 * @param item the item as it is now
 * @param outcome whether anything was saved
 * @since 1.0
 */
public record StoreResult(Item item, Outcome outcome) {
    /** Storing the values that an item already has saves nothing. */
    public enum Outcome {
        /** There was no such item. */
        CREATED,
        /** The page got a new version. */
        UPDATED,
        /** Nothing was saved. */
        UNCHANGED
    }
}
