package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.Values;

/** Counts the parts of one query as they are parsed, and stops at the first limit that is passed. */
public final class Budget {
    /** All the lists together hold this many full ones, which every database can bind. */
    private static final int LISTS = 10;

    private final int mostCharacters;
    private final int mostConditions;
    private final int mostLevels;
    private final int mostValues;
    private int conditions;
    private int levels;
    private long values;

    public Budget(ConfigurationSource configuration) {
        mostCharacters = Limit.QUERY_LENGTH.get(configuration);
        mostConditions = Limit.QUERY_CONDITIONS.get(configuration);
        mostLevels = Limit.QUERY_DEPTH.get(configuration);
        mostValues = Limit.QUERY_VALUES.get(configuration);
    }

    public void text(CharSequence text, String where) {
        if (text.length() > mostCharacters) {
            throw Limit.QUERY_LENGTH.exceeded(mostCharacters, "characters in " + where);
        }
    }

    void condition() {
        if (++conditions > mostConditions) {
            throw Limit.QUERY_CONDITIONS.exceeded(mostConditions, "conditions in a query");
        }
    }

    Filter condition(String field, int position, Operator operator, List<Filter.Literal> literals) {
        condition();
        if (literals.size() > mostValues) {
            throw Limit.QUERY_VALUES.exceeded(mostValues, "values in a list");
        }
        values += literals.size();
        if (values > (long) LISTS * mostValues + mostConditions) {
            throw Limit.QUERY_VALUES.exceeded(LISTS * mostValues, "values in all the lists of a query");
        }
        for (Filter.Literal literal : literals) {
            if (literal.value() instanceof Map || Values.list(literal.value()) != null) {
                throw QueryErrors.at(literal.position(), "Expected a plain value for " + Errors.quote(field) + ", got "
                    + Errors.quote(literal.value()));
            }
            if (literal.value() instanceof CharSequence text) {
                text(text, "a value of a query");
            }
        }
        return new Filter.Condition(field, position, operator, literals);
    }

    /** Counts the parts of a filter that was not parsed but built. */
    Filter check(Filter filter) {
        if (filter instanceof Filter.Condition test) {
            return condition(test.field(), test.position(), test.operator(), test.values());
        } else if (filter instanceof Filter.Not not) {
            return nested(() -> check(not.part()));
        } else if (filter instanceof Filter.Some some) {
            return nested(() -> check(some.part()));
        } else if (filter instanceof Filter.All all) {
            all.parts().forEach(part -> nested(() -> check(part)));
        } else if (filter instanceof Filter.Any any) {
            any.parts().forEach(part -> nested(() -> check(part)));
        }
        return filter;
    }

    Filter nested(Supplier<Filter> part) {
        if (++levels > mostLevels) {
            throw Limit.QUERY_DEPTH.exceeded(mostLevels, "levels in a query");
        }
        Filter filter = part.get();
        levels--;
        return filter;
    }
}
