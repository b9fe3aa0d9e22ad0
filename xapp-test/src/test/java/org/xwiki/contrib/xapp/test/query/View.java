package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The linked apps as one caller sees them: the reference for relations and labels. */
final class View {
    private final Map<Table, List<Entry>> entries = new EnumMap<>(Table.class);

    private final Map<Link, Map<String, Entry>> targets = new HashMap<>();

    private final Map<Link, Map<String, List<Entry>>> sources = new HashMap<>();

    View(LinkedApps apps, Predicate<Entry> visible) {
        Stream.of(Table.values())
            .forEach(table -> entries.put(table, apps.entries(table).stream().filter(visible).toList()));
    }

    List<Entry> entries(Table table) {
        return entries.get(table);
    }

    /** The first item that has the key, or null. */
    Entry target(Link link, String key) {
        return targets.computeIfAbsent(link, absent -> entries(link.to()).stream()
            .collect(Collectors.toMap(link::keyOf, entry -> entry, (first, later) -> first))).get(link.plain(key));
    }

    /** One for each key that has a target, so the same item can come twice. */
    List<Entry> targets(Link link, Entry holder) {
        return link.keysIn(holder).stream().map(key -> target(link, key)).filter(Objects::nonNull).toList();
    }

    /** The items that point to one, by page. */
    List<Entry> sources(Link link, Entry target) {
        return sources.computeIfAbsent(link, absent -> {
            Map<String, List<Entry>> byTarget = new HashMap<>();
            entries(link.from()).forEach(holder -> targets(link, holder).stream().map(View::place).distinct()
                .forEach(id -> byTarget.computeIfAbsent(id, key -> new ArrayList<>()).add(holder)));
            return byTarget;
        }).getOrDefault(place(target), List.of());
    }

    /** Unlike its id, this tells an item from those of other apps. */
    static String place(Entry entry) {
        return entry.page() + "^" + entry.get("doc.objectNumber");
    }

    /** Where single references lead in turn, or null. */
    Entry follow(List<Link> path, Entry start) {
        Entry entry = start;
        for (Link link : path) {
            entry = entry == null ? null : targets(link, entry).stream().findFirst().orElse(null);
        }
        return entry;
    }

    /**
     * The label of a key, or the labels of a list of them.
     *
     * @param link null for a static list
     */
    Object label(Link link, Object value) {
        if (value instanceof List<?> keys) {
            return keys.stream().map(key -> label(link, key)).toList();
        } else if (Entry.isEmpty(value) || link == null) {
            return Table.LABELS.getOrDefault(value, value);
        }
        Entry target = target(link, (String) value);
        if (target == null || link.shown() == null) {
            return value;
        } else if (!Entry.isEmpty(target.get(link.shown()))) {
            return target.get(link.shown());
        }
        return link.keyOf(target).equals(target.page())
            ? target.page().replaceFirst("\\.WebHome$", "").replaceFirst(".*\\.", "") : value;
    }
}
