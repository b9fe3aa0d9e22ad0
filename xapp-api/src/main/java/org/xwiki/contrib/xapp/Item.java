package org.xwiki.contrib.xapp;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import org.xwiki.stability.Unstable;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.io.NumberOutput;

/**
 * One object of an app's class. Changes stay in memory until the item is stored.
 * <p>
 * The typed reads, such as {@link #getLong}, take a field's name or a key such as {@code doc.date}. They throw
 * {@link XAppException} if the item has no such value, or if it is of another type.
 *
 * @since 1.0
 */
public interface Item {
    /** Null for a new item whose id is yet to be generated. */
    String getId();

    /** Whether the item has never been stored. */
    boolean isNew();

    /** The fields, in the class's order; changing this map changes the item. */
    Map<String, Object> getData();

    /** The page that holds the item; {@code title}, {@code content} and {@code hidden} can be changed. */
    Map<String, Object> getDoc();

    /** For each expanded relation, its target item (or null), or the list of them. */
    Map<String, Object> getExpanded();

    /** The value of a field or of a key such as {@code doc.title}; null if there is no such one. */
    Object get(String field);

    /** Changes a field, {@code doc.title}, {@code doc.content} or {@code doc.hidden}. The store checks the value. */
    void set(String field, Object value);

    /** The envelope: {@code id}, {@code new}, {@code data}, {@code doc}, and {@code expanded} when asked for. */
    @JsonValue
    Map<String, Object> toJSON();

    /**
     * A text, or the key of a single list or reference; "" if it is empty.
     *
     * @since 1.1
     */
    @Unstable
    default String getString(String field) {
        return Objects.toString(read(field, CharSequence.class, "text"), "");
    }

    /**
     * A whole number; null if it is empty.
     *
     * @since 1.1
     */
    @Unstable
    default Long getLong(String field) {
        BigDecimal number = getDecimal(field);
        try {
            return number == null ? null : number.longValueExact();
        } catch (ArithmeticException e) {
            throw mistake(field, "is not a whole number");
        }
    }

    /**
     * Any number, as the nearest double; null if it is empty.
     *
     * @since 1.1
     */
    @Unstable
    default Double getDouble(String field) {
        Number number = read(field, Number.class, "a number");
        return number == null ? null : number.doubleValue();
    }

    /**
     * Any number, as the decimal that the item shows; null if it is empty.
     *
     * @since 1.1
     */
    @Unstable
    default BigDecimal getDecimal(String field) {
        Number number = read(field, Number.class, "a number");
        // Java 17's own toString does not always give the shortest decimal.
        return number == null ? null : new BigDecimal(number instanceof Double fraction
            ? NumberOutput.toString(fraction, true) : number.toString());
    }

    /**
     * A boolean; null if it is empty.
     *
     * @since 1.1
     */
    @Unstable
    default Boolean getBoolean(String field) {
        return read(field, Boolean.class, "a boolean");
    }

    /**
     * A date; null if it is empty.
     *
     * @since 1.1
     */
    @Unstable
    default Instant getInstant(String field) {
        if (get(field) instanceof Instant given) {
            return given;
        } else if (get(field) instanceof Date given) {
            return Instant.ofEpochMilli(given.getTime());
        }
        Long time = read(field, Long.class, "a date");
        return time == null ? null : Instant.ofEpochMilli(time);
    }

    /**
     * The keys of a list or a reference, single or multiple, as a list that cannot be changed.
     *
     * @since 1.1
     */
    @Unstable
    default List<String> getKeys(String field) {
        if (get(field) instanceof Collection<?> keys) {
            return keys.stream().map(String::valueOf).toList();
        }
        return getString(field).isEmpty() ? List.of() : List.of(getString(field));
    }

    /**
     * The item that an expanded reference leads to; empty if there is none that the caller may view.
     *
     * @since 1.1
     */
    @Unstable
    default Optional<Item> getTarget(String relation) {
        return getTargets(relation).stream().findFirst();
    }

    /**
     * The items that an expanded reference or reverse relation leads to.
     *
     * @throws XAppException if the relation was not expanded
     * @since 1.1
     */
    @Unstable
    default List<Item> getTargets(String relation) {
        if (!getExpanded().containsKey(relation)) {
            throw mistake(relation, "was not expanded");
        }
        Object found = getExpanded().get(relation);
        return (found instanceof List<?> many ? many.stream() : Stream.ofNullable(found)).map(Item.class::cast)
            .toList();
    }

    private <T> T read(String field, Class<T> type, String expected) {
        Object value = get(field);
        if (value == null && !getData().containsKey(field)) {
            throw mistake(field, "is not among the item's values");
        } else if (value != null && !type.isInstance(value)) {
            throw mistake(field, "is not " + expected);
        }
        return type.cast(value);
    }

    private static XAppException mistake(String field, String problem) {
        return new XAppException(ErrorCode.BAD_REQUEST, "The field \"" + field + "\" " + problem);
    }
}
