package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.LinkedHashMap;
import java.util.Map;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/**
 * One entry of a job's {@code errors}; row and field may be null.
 *
 * @param id in a job on a query's matches, the item; else null
 */
record Problem(Integer row, String field, String code, String message, String id) {
    Problem(Integer row, String field, String code, String message) {
        this(row, field, code, message, null);
    }

    static Problem of(Integer row, Exception failure) {
        XAppException shown = Errors.of(failure);
        return new Problem(row, null, shown.getCode().toString(), shown.getMessage());
    }

    Problem about(String item) {
        return new Problem(row, field, code, message, item);
    }

    Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("row", row);
        if (id != null) {
            map.put("id", id);
        }
        map.put("field", field);
        map.put("code", code);
        map.put("message", message);
        return map;
    }

    @Override
    public String toString() {
        if (row == null || code.equals("malformed")) {
            return message;
        }
        return (id == null ? "Row " + row : "Item " + Errors.quote(id)) + (field == null ? "" : ", " + field) + ": "
            + message;
    }
}
