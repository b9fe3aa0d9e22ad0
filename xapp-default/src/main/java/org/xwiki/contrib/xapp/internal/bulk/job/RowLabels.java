package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.lang3.ObjectUtils;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.bulk.store.Series;
import org.xwiki.contrib.xapp.internal.claim.ReferenceTargets;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemRef;

/**
 * Lets rows refer to each other by label. The key of a row's item is known only once it is stored, so such a field is
 * left out until then. A label that an item has already means that item.
 */
final class RowLabels {
    /** Stands for a label that several rows have. */
    private static final Integer SHARED = -1;

    private final App app;

    private final Entries entries;

    private final Series series;

    /** For each list, the row of each folded label. */
    private final Map<ReferenceField, Map<String, Integer>> rows = new HashMap<>();

    private final BitSet referred = new BitSet();

    /** For each of those rows that is stored, its key in each list. */
    private final Map<Integer, Map<ReferenceField, String>> keys = new ConcurrentHashMap<>();

    RowLabels(App app, Entries entries, Series series) {
        this.app = app;
        this.entries = entries;
        this.series = series;
    }

    /** Call it for all rows before any is deferred. */
    void note(Entry entry) {
        for (ReferenceField list : series.listsOfItself()) {
            Lookups.labelField(app, list).map(field -> Names.fold(label(entry, field)))
                .filter(label -> !label.isEmpty()).ifPresent(label -> rows.computeIfAbsent(list, any -> new HashMap<>())
                    .merge(label, entry.row, (first, second) -> SHARED));
        }
    }

    private String label(Entry entry, Field field) {
        if (field.pageProperty() != PageProperty.TITLE) {
            return Objects.toString(entry.data.get(field.name()), "");
        }
        Stream<Object> given = Stream.concat(Stream.of(field), app.fields().values().stream())
            .filter(each -> each.pageProperty() == PageProperty.TITLE).map(each -> entry.data.get(each.name()));
        Optional<Object> generated = Optional.ofNullable(app.definition().itemTitle())
            .map(pattern -> pattern.fill(each -> entry.data.get(each.name()), app.context().zone()));
        return Stream.concat(given, generated.stream()).filter(ObjectUtils::isNotEmpty).findFirst()
            // A new page with no title goes by its name.
            .orElseGet(() -> entry.id == null || series.exists(entry.id) ? "" : entry.id).toString();
    }

    /** Sets aside the fields of a row that name other rows. For the thread that reads the file. */
    void defer(Entry entry) {
        rows.forEach((list, labels) -> {
            List<Object> members = new ArrayList<>();
            for (String key : ListField.keys(entry.data.get(list.name()))) {
                Integer row = labels.get(Names.fold(key));
                if (row == null || series.expects(list, key) || entries.knows(list, key)) {
                    members.add(key);
                } else if (row.equals(SHARED)) {
                    entry.refuse(list.name(), "ambiguous", Errors.quote(key) + " is the label of several rows");
                } else {
                    members.add(row);
                    referred.set(row);
                }
            }
            if (members.stream().anyMatch(Integer.class::isInstance)) {
                entry.deferred.put(list, members);
            }
        });
    }

    boolean isReferred(Entry entry) {
        return referred.get(entry.row);
    }

    /** Notes the keys of a row's item, if another row needs them. */
    void stored(Entry entry, Item item) {
        if (isReferred(entry)) {
            keys.put(entry.row, rows.keySet().stream().collect(Collectors.toMap(list -> list, list -> ReferenceTargets
                .keyOf(list, app, ItemRef.of(item).orElseThrow().page(), field -> item.get(field.name())))));
        }
    }

    /** Gives a row the fields whose rows are all stored by now. */
    void resolve(Entry entry) {
        entry.deferred.entrySet().removeIf(each -> {
            ReferenceField list = each.getKey();
            List<Object> found = each.getValue().stream().map(member -> member instanceof Integer row
                ? keys.getOrDefault(row, Map.of()).get(list) : member).toList();
            if (found.stream().allMatch(Objects::nonNull)) {
                entry.data.put(list.name(), list.isMultiple() ? found : found.get(0));
                return true;
            }
            return false;
        });
    }
}
