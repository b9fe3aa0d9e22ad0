package org.xwiki.contrib.xapp.internal.script;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Values;

/**
 * Checks what a script passed. Calls take any object, because Velocity prints the text of a call whose types match no
 * method, and carries on.
 */
final class Given {
    private Given() {
    }

    /** Text, or a whole number, which can be written in only one way. */
    static String text(Object value, String what) {
        if (value instanceof CharSequence || value instanceof Integer || value instanceof Long
            || value instanceof BigInteger) {
            return value.toString();
        }
        throw wrong(value, what, "text");
    }

    static String id(Object value) {
        return text(value, "The item's id");
    }

    static Map<String, Object> map(Object value, String what) {
        if (value instanceof Map<?, ?> map) {
            return Values.textKeys(map);
        }
        throw wrong(value, what, "a map");
    }

    static Map<String, Object> options(Object value) {
        return value == null ? Map.of() : map(value, "The options");
    }

    static List<Object> list(Object value, String what) {
        List<Object> list = Values.list(value);
        if (list == null) {
            throw wrong(value, what, "a list");
        }
        return list;
    }

    static XAppException wrong(Object value, String what, String expected) {
        return Errors.badRequest(what + " must be " + expected + ", got " + Errors.quote(value));
    }
}
