package org.xwiki.contrib.xapp.internal.index.table;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rows of some items in both tables of an index, by id. */
public final class IndexRows {
    private final Map<Part, Map<Long, List<Object>>> parts = new EnumMap<>(Part.class);

    Map<Long, List<Object>> of(Part part) {
        return parts.computeIfAbsent(part, any -> new LinkedHashMap<>());
    }

    public Set<Long> ids() {
        return of(Part.VALUES).keySet();
    }
}
