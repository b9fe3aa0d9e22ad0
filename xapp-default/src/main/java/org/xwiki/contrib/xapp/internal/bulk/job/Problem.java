package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.LinkedHashMap;
import java.util.Map;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/** One entry of a job's {@code errors}; row and field may be null. */
record Problem(Integer row, String field, String code, String message) {
    static Problem of(Integer row, Exception failure) {
        XAppException shown = Errors.of(failure);
        return new Problem(row, null, shown.getCode().toString(), shown.getMessage());
    }

    Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("row", row);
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
        return "Row " + row + (field == null ? "" : ", " + field) + ": " + message;
    }
}
