package org.xwiki.contrib.xapp.internal.query.filter;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/** Makes the errors of a query. */
public final class QueryErrors {
    private QueryErrors() {
    }

    /** A 400 that points into the query's text, unless the position is {@link Filter#NOWHERE}. */
    public static XAppException at(int position, String message) {
        return position == Filter.NOWHERE ? Errors.badRequest(message)
            : Errors.badRequest(message + ", at position " + position + " of the query")
                .withDetail("position", position);
    }
}
