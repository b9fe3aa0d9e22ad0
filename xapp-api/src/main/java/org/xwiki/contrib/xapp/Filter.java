package org.xwiki.contrib.xapp;

import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import org.xwiki.stability.Unstable;

/**
 * An immutable condition on items. Make one with {@link ItemQuery#field} or {@link #parse}, and combine them:
 *
 * <pre>{@code
 * field("genre").eq("drama").and(field("budget").gte(5).or(field("tags").has("oak")))
 * }</pre>
 *
 * Names and values are checked against the app when the query runs. The records here are the tree that xapp reads;
 * callers need not name them, and later releases may add more.
 *
 * @since 1.1
 */
@Unstable
public sealed interface Filter {
    /** Matches every item. */
    Filter EVERYTHING = new All(List.of());

    /** The position of what was not written as text. */
    int NOWHERE = -1;

    /**
     * A filter in the text form of the option {@code query}.
     *
     * @param params the values of its {@code :names}; put what users type here, never in the text
     */
    static Filter parse(String text, Map<String, ?> params) {
        return new Text(text, new LinkedHashMap<>(params));
    }

    /** Matches what this and the other both match. */
    default Filter and(Filter other) {
        return new All(append(this instanceof All all ? all.parts() : List.of(this), other));
    }

    /** Matches what this or the other matches. */
    default Filter or(Filter other) {
        return new Any(append(this instanceof Any any ? any.parts() : List.of(this), other));
    }

    /** Matches exactly what this does not, items with empty values included. */
    default Filter not() {
        return new Not(this);
    }

    private static List<Filter> append(List<Filter> parts, Filter last) {
        return Stream.concat(parts.stream(), Stream.of(last)).toList();
    }

    /** The caller can change a list or a date afterwards, and a filter must not follow. */
    private static Object snapshot(Object value) {
        if (value instanceof Object[] members) {
            return snapshot(Arrays.asList(members));
        }
        return value instanceof Collection<?> members ? members.stream().map(Filter::dateSnapshot).toList()
            : dateSnapshot(value);
    }

    private static Object dateSnapshot(Object value) {
        if (value instanceof Calendar calendar) {
            return calendar.clone();
        }
        return value instanceof Date date ? date.clone() : value;
    }

    /** Matches when each part does, so always when there is none. */
    record All(List<Filter> parts) implements Filter {
        /** Keeps a copy of the parts. */
        public All {
            parts = List.copyOf(parts);
        }
    }

    /** Matches when some part does, so never when there is none. */
    record Any(List<Filter> parts) implements Filter {
        /** Keeps a copy of the parts. */
        public Any {
            parts = List.copyOf(parts);
        }
    }

    /** Matches exactly when its part does not. */
    record Not(Filter part) implements Filter {
        /** Refuses a null part. */
        public Not {
            Objects.requireNonNull(part, "The filter is null");
        }
    }

    /** A test of one field, whose name starts at {@code position} in a filter's text. */
    record Condition(String field, int position, Operator operator, List<Literal> values) implements Filter {
        /** Keeps a copy of the values, which must be as many as the operator takes. */
        public Condition {
            values = List.copyOf(values);
            if (!operator.takesList() && values.size() != (operator == Operator.EMPTY ? 0 : 1)) {
                throw new IllegalArgumentException("Wrong number of values for the operator " + operator);
            }
        }
    }

    /** Matches when the relation leads to an item that the caller may view and that meets {@code part}. */
    record Some(String relation, int position, Filter part) implements Filter {
    }

    /** A filter that is yet to be parsed. */
    record Text(String text, Map<String, Object> params) implements Filter {
        /** Keeps a copy of the parameters, and of the lists and dates among them. */
        public Text {
            Map<String, Object> copy = new LinkedHashMap<>(params);
            copy.replaceAll((name, value) -> snapshot(value));
            params = Collections.unmodifiableMap(copy);
        }
    }

    /** A value as the caller gave it; the field's type decides what it means. */
    record Literal(Object value, int position) {
        /** Keeps a copy of a date. */
        public Literal {
            value = dateSnapshot(value);
        }
    }

    /** A value of the moment, such as {@code @today - 7 days}; see {@link ItemQuery#expr}. */
    record Expression(String text) {
    }
}
