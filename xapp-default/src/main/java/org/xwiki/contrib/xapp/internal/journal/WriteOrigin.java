package org.xwiki.contrib.xapp.internal.journal;

import java.util.List;

import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * Who makes a write, as far as rules after the fact go.
 *
 * @param actors the user, then the authors of the calling scripts
 * @param depth how many such rules have set each other off to get here
 * @param page the one that {@code viewers} is about, or null
 * @param viewers the authors of rules who could view that page just before its deletion, or its space before its save
 */
public record WriteOrigin(List<String> actors, int depth, PageRef page, List<String> viewers) {
    public static final WriteOrigin UNKNOWN = new WriteOrigin(List.of(Access.GUEST), 0, null, List.of());
}
