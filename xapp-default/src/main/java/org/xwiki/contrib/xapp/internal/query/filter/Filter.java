package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.List;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/** What both forms of a query are parsed to. Names are not resolved yet. */
public sealed interface Filter {
    /** The position of what was not written as text. */
    int NOWHERE = -1;

    /** Matches when each part does, so always when there is none. */
    record All(List<Filter> parts) implements Filter {
    }

    /** Matches when some part does. */
    record Any(List<Filter> parts) implements Filter {
    }

    /** Matches exactly when its part does not. */
    record Not(Filter part) implements Filter {
    }

    /** A test of one field, whose name starts at {@code position}. */
    record Condition(String field, int position, Operator operator, List<Literal> values) implements Filter {
    }

    /** A value as the caller gave it; the field's type decides what it means. */
    record Literal(Object value, int position) {
    }

    /** A 400 that points into the query, where there is a place to point at. */
    static XAppException mistake(String message, int position) {
        return position == NOWHERE ? Errors.badRequest(message)
            : Errors.badRequest(message + ", at position " + position + " of the query")
                .withDetail("position", position);
    }
}
