package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.OptionalLong;

import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.app.App;

/**
 * What an {@link ItemQuery} asks of one app's items, for one caller.
 *
 * @param criterion the filter, the search and {@code under} together
 * @param identity the same for the same criterion, whatever the values of a text's parameters
 * @param moment the time that the criterion was worked out for, if it depends on one
 * @param names resolves the rest of the query's names, within the same limits
 */
public record ResolvedQuery(App app, Criterion criterion, String identity, OptionalLong moment, Resolver names) {
}
