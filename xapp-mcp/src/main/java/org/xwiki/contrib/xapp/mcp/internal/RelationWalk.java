package org.xwiki.contrib.xapp.mcp.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.internal.Errors;

/**
 * Follows a name such as {@code customer.owner@Sites.name} through the apps that an address lists, and refuses a step
 * out of them. It must split a name as xapp's queries do.
 */
final class RelationWalk {
    private static final Pattern FUNCTION = Pattern.compile("(?s)(\\p{L}+)\\s*\\((.*)\\)");

    private static final Pattern QUOTED = Pattern.compile("`(?:[^`]++|``)*+`");

    /** Each dot is tried as the end of a step, so the work must end somewhere. */
    private static final int MOST_DOTS = 2_000;

    private final Scope scope;

    private final Map<String, Map<String, Map<String, Object>>> schemas = new HashMap<>();

    private int dots;

    RelationWalk(Scope scope) {
        this.scope = scope;
    }

    static String unquote(String name) {
        return QUOTED.matcher(name).matches() ? name.substring(1, name.length() - 1).replace("``", "`") : name;
    }

    /** Checks a name that stands for a value. A reference at its end is only a key, so it leads nowhere. */
    void value(Application app, String name) {
        Matcher function = FUNCTION.matcher(unquote(name));
        if (field(app, name) != null || name.matches("[\\d.]+")) {
            return;
        } else if (!function.matches()) {
            follow(app, unquote(name), false);
        } else if (function.group(1).equalsIgnoreCase("count")) {
            relation(app, function.group(2).strip());
        } else {
            value(app, function.group(2).strip());
        }
    }

    /** Checks a name that is followed to its end, and gives the app there; any app if the name is wrong. */
    Application relation(Application app, String name) {
        return follow(app, unquote(name), true);
    }

    private Application follow(Application app, String name, boolean toTheEnd) {
        if (field(app, name) != null) {
            return toTheEnd ? step(app, name) : app;
        } else if (field(app, name.replaceFirst(":\\p{L}+$", "")) != null) {
            return app;
        }
        // The longest first, since a field whose name has a dot wins over a path.
        List<Integer> ends = places(name, '.');
        dots += ends.size();
        if (dots > MOST_DOTS) {
            throw Errors.badRequest("The names in this call have more than " + MOST_DOTS + " steps in all");
        }
        for (int i = ends.size() - 1; i >= 0; i--) {
            String head = name.substring(0, ends.get(i));
            if (field(app, head) != null || i == 0 && isReverse(head)) {
                return follow(step(app, head), name.substring(ends.get(i) + 1), toTheEnd);
            }
        }
        return isReverse(name) ? step(app, name) : app;
    }

    private Application step(Application app, String name) {
        Map<String, Object> field = field(app, name);
        if (field != null && !"Reference".equals(field.get("type"))) {
            return app;
        }
        // A reference that names no app can lead to any.
        Object target = field != null ? field.get("app") : unquote(name.substring(places(name, '@').get(0) + 1));
        return Optional.ofNullable(target).map(Object::toString).flatMap(scope::find)
            .orElseThrow(() -> scope.refusal(Errors.quote(name) + " leads to an app that is left out"));
    }

    /** Null if the app has no such field. */
    private Map<String, Object> field(Application app, String name) {
        Map<String, Map<String, Object>> schema = schemas.computeIfAbsent(app.getId(), id -> app.getSchema());
        return schema.getOrDefault(name, schema.get(unquote(name)));
    }

    private static boolean isReverse(String name) {
        return !places(name, '@').isEmpty();
    }

    /** Where a mark stands outside backticks. */
    private static List<Integer> places(String name, char mark) {
        List<Integer> places = new ArrayList<>();
        boolean quoted = false;
        for (int at = 0; at < name.length(); at++) {
            quoted ^= name.charAt(at) == '`';
            if (name.charAt(at) == mark && !quoted) {
                places.add(at);
            }
        }
        return places;
    }
}
