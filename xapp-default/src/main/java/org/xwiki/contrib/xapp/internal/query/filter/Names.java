package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import org.xwiki.contrib.xapp.internal.Options;

/** Reads the options that list fields, where a name may be in backticks. */
public final class Names {
    private Names() {
    }

    /** The terms of a list, or of a text in which commas outside backticks separate them. */
    public static List<String> terms(Options options, String option) {
        if (!(options.get(option) instanceof CharSequence)) {
            return Objects.requireNonNullElse(options.names(option), List.of());
        }
        String text = options.text(option);
        List<String> terms = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || text.charAt(at) == ',' && !quoted) {
                terms.add(text.substring(start, at).strip());
                start = at + 1;
            } else if (text.charAt(at) == '`') {
                quoted = !quoted;
            }
        }
        terms.removeIf(String::isEmpty);
        return terms;
    }

    /** The names in an option, out of their backticks; null if it is not given. */
    public static List<String> of(Options options, String option) {
        return options.get(option) == null ? null : terms(options, option).stream().map(Names::unquote).toList();
    }

    public static String unquote(String name) {
        boolean quoted = name.length() > 1 && name.startsWith("`") && name.endsWith("`");
        return quoted ? name.substring(1, name.length() - 1).replace("``", "`") : name;
    }
}
