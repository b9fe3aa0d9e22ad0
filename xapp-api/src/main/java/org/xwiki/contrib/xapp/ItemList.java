package org.xwiki.contrib.xapp;

import java.util.List;

/**
 * One page of a listing.
 *
 * @since 1.0
 */
public interface ItemList extends List<Item> {
    /** The number of matches, or null unless the option {@code total} asked for it. */
    Long getTotal();

    /** The cursor of the next page, for the option {@code after}; null on the last page. */
    String getNext();
}
