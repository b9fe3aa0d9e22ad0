package org.xwiki.contrib.xapp;

import org.xwiki.stability.Unstable;

/**
 * The tests that a {@link Filter.Condition} can make. {@link QueryField} says what each one matches.
 *
 * @since 1.1
 */
@Unstable
public enum Operator {
    /** {@code =} */
    EQ("eq", "="),
    /** {@code !=} */
    NE("ne", "!="),
    /** {@code <} */
    LT("lt", "<"),
    /** {@code <=} */
    LTE("lte", "<="),
    /** {@code >} */
    GT("gt", ">"),
    /** {@code >=} */
    GTE("gte", ">="),
    /** One of several values. */
    IN("in", "in"),
    /** Part of a text. */
    CONTAINS("contains", "contains"),
    /** The start of a text. */
    STARTS_WITH("startsWith", "startsWith"),
    /** The end of a text. */
    ENDS_WITH("endsWith", "endsWith"),
    /** A member of a list. */
    HAS("has", "has"),
    /** At least one of several members. */
    HAS_ANY("hasAny", "hasAny"),
    /** Each of several members. */
    HAS_ALL("hasAll", "hasAll"),
    /** No value; it takes no operand. */
    EMPTY("empty", "is empty");

    private final String key;

    private final String text;

    Operator(String key, String text) {
        this.key = key;
        this.text = text;
    }

    /** The name in a filter that is given as a map, such as {@code gte}. */
    public String key() {
        return key;
    }

    /** Whether it takes any number of values. */
    public boolean takesList() {
        return this == IN || this == HAS_ANY || this == HAS_ALL;
    }

    /** As it is written in text, such as {@code >=}. */
    @Override
    public String toString() {
        return text;
    }
}
