package org.xwiki.contrib.xapp;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

import org.xwiki.stability.Unstable;

/**
 * Makes the conditions on one field; see {@link ItemQuery#field}. A value is text, a number, a boolean, a date (a
 * {@code Date}, an {@code Instant}, a {@code LocalDate}…) or an {@link ItemQuery#expr expression}.
 *
 * @since 1.1
 */
@Unstable
public final class QueryField {
    private final String name;

    QueryField(String name) {
        this.name = Objects.requireNonNull(name, "The field's name is null");
    }

    /** Exactly that value: case, accents and spaces count. Null and "" mean {@link #isEmpty}. */
    public Filter eq(Object value) {
        return one(Operator.EQ, value);
    }

    /** Whatever {@link #eq} does not match, so an empty value too. */
    public Filter ne(Object value) {
        return one(Operator.NE, value);
    }

    /** Less than the value, and not empty. Text ignores case, here and in the other three comparisons. */
    public Filter lt(Object value) {
        return one(Operator.LT, value);
    }

    /** At most the value, and not empty. */
    public Filter lte(Object value) {
        return one(Operator.LTE, value);
    }

    /** More than the value, and not empty. */
    public Filter gt(Object value) {
        return one(Operator.GT, value);
    }

    /** At least the value, and not empty. */
    public Filter gte(Object value) {
        return one(Operator.GTE, value);
    }

    /** Exactly one of the values. */
    public Filter in(Collection<?> values) {
        return many(Operator.IN, values);
    }

    /** A text with this part anywhere, ignoring case. There are no wildcards. */
    public Filter contains(String part) {
        return one(Operator.CONTAINS, part);
    }

    /** A text that starts with this part, ignoring case. */
    public Filter startsWith(String part) {
        return one(Operator.STARTS_WITH, part);
    }

    /** A text that ends with this part, ignoring case. */
    public Filter endsWith(String part) {
        return one(Operator.ENDS_WITH, part);
    }

    /** A list with this whole member. */
    public Filter has(Object member) {
        return one(Operator.HAS, member);
    }

    /** A list with at least one of the members. */
    public Filter hasAny(Collection<?> members) {
        return many(Operator.HAS_ANY, members);
    }

    /** A list with each of the members. */
    public Filter hasAll(Collection<?> members) {
        return many(Operator.HAS_ALL, members);
    }

    /** No value, "" or an empty list; for a reverse relation, no item that the caller may view. */
    public Filter isEmpty() {
        return many(Operator.EMPTY, List.of());
    }

    /** Whatever {@link #isEmpty} does not match. */
    public Filter isNotEmpty() {
        return isEmpty().not();
    }

    /**
     * A reference or a reverse relation that leads to at least one item which the caller may view and which matches.
     *
     * @param filter on the fields of those items
     */
    public Filter some(Filter filter) {
        return new Filter.Some(name, Filter.NOWHERE, Objects.requireNonNull(filter, "The filter is null"));
    }

    private Filter one(Operator operator, Object value) {
        return many(operator, Collections.singleton(value));
    }

    private Filter many(Operator operator, Collection<?> values) {
        return new Filter.Condition(name, Filter.NOWHERE, operator,
            values.stream().map(value -> new Filter.Literal(value, Filter.NOWHERE)).toList());
    }
}
