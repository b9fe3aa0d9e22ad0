package org.xwiki.contrib.xapp.mcp.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.internal.Json;

/**
 * Refuses the options of a read if one of their names leads into an app that the address leaves out. It only finds the
 * names, for {@link RelationWalk} to follow: any other mistake is left for the call itself to report.
 */
final class RelationCheck {
    private static final String QUOTED = "`(?:[^`]++|``)*+`";

    private static final String PART = "(?:" + QUOTED + "|[\\p{L}\\p{M}\\p{N}_]++)";

    /** In a filter's text: a string, a parenthesis, or a name with its steps and suffix. */
    private static final Pattern TOKEN =
        Pattern.compile("'(?:[^']++|'')*+'|[()]|" + PART + "(?:[.@:]++" + PART + "?+)*+");

    private static final Pattern TERM = Pattern.compile("(?:" + QUOTED + "|[^,])++");

    private static final Pattern DIRECTION = Pattern.compile("(?i)\\s(?:asc|desc)$");

    private final RelationWalk walk;

    private RelationCheck(Scope scope) {
        walk = new RelationWalk(scope);
    }

    static void check(Scope scope, Application app, Map<String, Object> options) {
        if (scope.hasEveryApp()) {
            return;
        }
        RelationCheck check = new RelationCheck(scope);
        if (options.get("query") instanceof String text && !text.strip().startsWith("{")) {
            check.text(app, text);
        } else {
            check.map(app, options.get("query") instanceof String json ? Json.parse(json, "The query")
                : options.get("query"));
        }
        terms(options.get("expand")).forEach(term -> check.walk.relation(app, term));
        for (String option : List.of("order", "groupBy", "select", "properties")) {
            terms(options.get(option))
                .forEach(term -> check.walk.value(app, DIRECTION.matcher(term).replaceFirst("").strip()));
        }
    }

    private static List<String> terms(Object option) {
        return option instanceof List<?> names ? names.stream().map(name -> name.toString().strip()).toList()
            : option == null ? List.of()
                : TERM.matcher(option.toString()).results().map(term -> term.group().strip()).toList();
    }

    private void text(Application start, String query) {
        // The app whose fields the names are, for each open parenthesis.
        Deque<Application> apps = new ArrayDeque<>(List.of(start));
        // The last three, newest first: enough for "cast not some (".
        List<String> before = List.of("", "", "");
        for (Matcher tokens = TOKEN.matcher(query); tokens.find();) {
            String token = tokens.group();
            if (token.equals("(")) {
                String relation = before.get(before.get(1).equalsIgnoreCase("not") ? 2 : 1);
                apps.push(before.get(0).equalsIgnoreCase("some") ? walk.relation(apps.peek(), relation) : apps.peek());
            } else if (token.equals(")")) {
                if (apps.size() > 1) {
                    apps.pop();
                }
            } else if (before.get(0).equals("(") && RelationWalk.unquote(before.get(1)).equalsIgnoreCase("count")) {
                walk.relation(apps.peek(), token);
            } else if (!token.startsWith("'")) {
                walk.value(apps.peek(), token);
            }
            before = List.of(token, before.get(0), before.get(1));
        }
    }

    private void map(Application app, Object filter) {
        if (filter instanceof List<?> parts) {
            parts.forEach(part -> map(app, part));
        } else if (filter instanceof Map<?, ?> conditions) {
            conditions.forEach((key, value) -> {
                if (List.of("and", "or", "not").contains(key)) {
                    map(app, value);
                    return;
                }
                walk.value(app, key.toString());
                if (value instanceof Map<?, ?> tests && tests.containsKey("some")) {
                    map(walk.relation(app, key.toString()), tests.get("some"));
                }
            });
        }
    }
}
