package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.store.Series;
import org.xwiki.contrib.xapp.internal.bulk.store.Store;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.write.Target;

/** One row on its way into the app, or one match of a query. One thread at a time works on it. */
final class Entry {
    final int row;

    /** Its place among the file's rows, from 0. */
    final int position;

    /** The values that could be read. */
    final Map<String, Object> data = new LinkedHashMap<>();

    /** For the cells of lists that were not plain keys, what they would mean in an export. */
    final Map<String, Object> literals = new HashMap<>();

    /** The fields that wait for other rows, each with its members: a key, or the number of a row. */
    final Map<ReferenceField, List<Object>> deferred = new HashMap<>();

    final List<Problem> problems = new ArrayList<>();

    /** Null if it is to be generated. */
    String id;

    /** Which of the pages that its id can mean is the first to exist; -1 if none does. */
    int candidate = -1;

    ItemRef place;

    /** The id that its problems are told under; null for a row, whose number says more. */
    String name;

    Preconditions conditions = Preconditions.NONE;

    /** Whether deleting an earlier match takes this one along. */
    boolean goesWithAnother;

    Entry(int row, int position) {
        this.row = row;
        this.position = position;
    }

    Store store() {
        return store(new Target(id, place));
    }

    Store store(Target target) {
        Map<String, Object> due = new LinkedHashMap<>(data);
        deferred.forEach((list, members) -> {
            List<Object> keys = members.stream().filter(String.class::isInstance).toList();
            due.compute(list.name(), (name, given) -> keys.isEmpty() ? null : keys);
        });
        return new Store(target, due, Map.of(), conditions);
    }

    /** What is left to store of this row once the others are: only the fields that refer to them. */
    Entry rest(Series.Stored stored) {
        Entry rest = new Entry(row, position);
        rest.id = stored.result().item().getId();
        rest.place = ItemRef.of(stored.result().item()).orElseThrow();
        rest.conditions = Preconditions.EXISTING;
        rest.data.putAll(stored.rest() == null ? Map.of() : stored.rest().data());
        rest.deferred.putAll(deferred);
        deferred.keySet().forEach(list -> rest.data.put(list.name(), data.get(list.name())));
        return rest;
    }

    /** Whether it is known which item the row is about, if any. */
    boolean isIdentified(Field key) {
        return !isRefused(Columns.ID) && (key == null || !isRefused(key.name()));
    }

    boolean isRefused(String field) {
        return problems.stream().anyMatch(problem -> Objects.equals(field, problem.field()));
    }

    void refuse(String field, String code, String message) {
        if (field == null || !isRefused(field)) {
            problems.add(new Problem(row, field, code, message, name));
        }
    }

    /** Notes why the wiki refuses the row. A fault of the server is not the row's, and ends the job. */
    void refuse(XAppException refusal) {
        if (Errors.isServerFault(refusal)) {
            throw refusal;
        }
        if (refusal.getFields().isEmpty()) {
            refuse(null, refusal.getCode().toString(), refusal.getMessage());
        }
        refusal.getFields().forEach((field, error) -> refuse(field, error.get("code"), error.get("message")));
    }
}
