package org.xwiki.contrib.xapp.internal.constraint;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

/**
 * What is wrong with one part of a definition.
 *
 * @param path such as {@code fields.hours.min} or {@code unique[0]}
 */
public record Mistake(String path, String code, String message) {
    /** Runs a check, and notes why it fails. */
    public static void note(List<Mistake> mistakes, String path, Runnable check) {
        try {
            check.run();
        } catch (InvalidValue e) {
            mistakes.add(new Mistake(path, e.code(), e.getMessage()));
        }
    }

    /** Refuses a definition that has any. */
    public static void refuse(List<Mistake> mistakes) {
        if (!mistakes.isEmpty()) {
            Mistake first = mistakes.get(0);
            XAppException refusal = new XAppException(
                mistakes.stream().allMatch(Mistake::isOfRights) ? ErrorCode.FORBIDDEN : ErrorCode.INVALID,
                "The definition is refused at " + first.path() + ": " + first.message()
                    + (mistakes.size() > 1 ? " (and " + (mistakes.size() - 1) + " more)" : ""));
            mistakes.forEach(each -> refusal.withField(each.path(), each.code(), each.message()));
            throw refusal.withDetail("path", first.path());
        }
    }

    /** Whether the part is sound, and only its author lacks a right. */
    public boolean isOfRights() {
        return code.equals(ErrorCode.FORBIDDEN.toString());
    }

    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("path", path);
        map.put("message", message);
        return map;
    }
}
