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
import org.xwiki.contrib.xapp.internal.bulk.store.Store;
import org.xwiki.contrib.xapp.internal.field.Field;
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
        return new Store(target, data, Map.of(), conditions);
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
