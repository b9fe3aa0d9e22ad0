package org.xwiki.contrib.xapp;

import java.util.Objects;

import org.xwiki.stability.Unstable;

/**
 * One key of an order; see {@link ItemQuery#asc} and {@link ItemQuery#desc}. Empty values come last either way.
 *
 * @param key what {@link ItemQuery#field} takes; in an aggregate, a key of its rows
 * @param descending whether the greatest comes first
 * @since 1.1
 */
@Unstable
public record Sort(String key, boolean descending) {
    /** Refuses a null key. */
    public Sort {
        Objects.requireNonNull(key, "The sort key is null");
    }
}
