package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.Arrays;
import java.util.Optional;

/** The tests that a condition can make. */
public enum Operator {
    EQ("eq", "="),
    NE("ne", "!="),
    LT("lt", "<"),
    LTE("lte", "<="),
    GT("gt", ">"),
    GTE("gte", ">="),
    IN("in", "in"),
    CONTAINS("contains", "contains"),
    STARTS_WITH("startsWith", "startsWith"),
    ENDS_WITH("endsWith", "endsWith"),
    HAS("has", "has"),
    HAS_ANY("hasAny", "hasAny"),
    HAS_ALL("hasAll", "hasAll"),
    EMPTY("empty", "is empty");

    private final String key;
    private final String text;

    Operator(String key, String text) {
        this.key = key;
        this.text = text;
    }

    static Optional<Operator> ofKey(String key) {
        return Arrays.stream(values()).filter(each -> each.key.equals(key)).findFirst();
    }

    static Optional<Operator> ofText(String text) {
        return text.equals("<>") ? Optional.of(NE)
            : Arrays.stream(values()).filter(each -> each.text.equalsIgnoreCase(text)).findFirst();
    }

    /** The name in a map. */
    String key() {
        return key;
    }

    boolean takesList() {
        return this == IN || this == HAS_ANY || this == HAS_ALL;
    }

    /** As it is written in text. */
    @Override
    public String toString() {
        return text;
    }
}
