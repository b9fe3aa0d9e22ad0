package org.xwiki.contrib.xapp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Evens out the collections that scripts pass. */
public final class Values {
    private Values() {
    }

    /** A copy whose keys are strings; Groovy's interpolated strings are not equal to them. */
    public static Map<String, Object> textKeys(Map<?, ?> map) {
        Map<String, Object> copy = new LinkedHashMap<>();
        map.forEach((key, value) -> copy.put(String.valueOf(key), value));
        return copy;
    }

    /** A copy of a collection or an array; null for anything else. */
    public static List<Object> list(Object value) {
        if (value instanceof Collection<?> collection) {
            return new ArrayList<>(collection);
        }
        return value instanceof Object[] array ? new ArrayList<>(Arrays.asList(array)) : null;
    }
}
