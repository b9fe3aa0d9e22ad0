package org.xwiki.contrib.xapp.internal.method;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.field.TimestampField;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.Origins;
import org.xwiki.contrib.xapp.internal.query.Scan;

/** Copies a result into what JSON can say, so that every caller gets the same shape and none an internal object. */
final class PlainValues {
    private static final int DEEPEST = 100;

    private PlainValues() {
    }

    static Object of(Object value) {
        return of(value, 0);
    }

    private static Object of(Object value, int depth) {
        if (depth > DEEPEST) {
            throw new BadDeclaration("Its result holds itself, or has more than " + DEEPEST + " levels");
        }
        if (value instanceof DefaultItem item) {
            ofChanges(item.getData(), Origins.of(item).data(), depth);
            ofChanges(item.getDoc(), Origins.of(item).doc(), depth);
            ofChanges(item.getExpanded(), Map.of(), depth);
        } else if (value instanceof ItemList items) {
            items.forEach(item -> of(item, depth + 1));
        }
        if (value instanceof Item || value instanceof ItemList) {
            return value;
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = Values.textKeys(map);
            copy.replaceAll((key, member) -> of(member, depth + 1));
            return copy;
        }
        List<Object> copy = Values.list(value);
        if (copy == null) {
            return single(value);
        }
        copy.replaceAll(member -> of(member, depth + 1));
        return copy;
    }

    /** In place, and only what the code has set, so that the caller can still store the item. */
    private static void ofChanges(Map<String, Object> now, Map<String, Object> read, int depth) {
        now.replaceAll((name, value) -> Objects.equals(read.get(name), value) ? value : of(value, depth + 1));
    }

    private static Object single(Object value) {
        if (value == null || value instanceof Boolean) {
            return value;
        }
        if (value instanceof CharSequence || value instanceof Character || value instanceof Enum) {
            return value.toString();
        }
        if (value instanceof Number number) {
            return number(number);
        }
        if (value instanceof Date || value instanceof Calendar || value instanceof Instant
            || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return TimestampField.milliseconds(value, ZoneOffset.UTC);
        }
        if (value instanceof Scan) {
            // It has no bound, and would be read after the method's rights and time limit have ended.
            throw new BadDeclaration("Its result holds what eachItem gives, which only a loop can read; return a page"
                + " from getItems, or a list that the loop fills");
        }
        throw new BadDeclaration("Its result holds a " + value.getClass().getSimpleName()
            + ", where only plain values, maps, lists and items can be");
    }

    /** A whole number is a Long whatever made it, so that it prints the same in every language. */
    private static Object number(Number number) {
        BigDecimal exact;
        try {
            exact = NumberField.decimal(number).stripTrailingZeros();
        } catch (InvalidValue e) {
            throw new BadDeclaration("Its result holds " + Errors.quote(number) + ", which JSON cannot say");
        }
        return exact.compareTo(BigDecimal.valueOf(exact.longValue())) == 0 ? (Object) exact.longValue() : exact;
    }
}
