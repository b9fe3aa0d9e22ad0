package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.Options;

/** Reads the options that list fields, and names in which some parts may be in backticks. */
public final class Terms {
    private static final Pattern QUOTED = Pattern.compile("`(?:[^`]|``)*+`");

    private static final Pattern BARE = Pattern.compile("[^.`,:@()\\s]+");

    private Terms() {
    }

    /** The terms of a list, or of a text in which commas outside backticks separate them. */
    public static List<String> of(Options options, String option) {
        if (!(options.get(option) instanceof CharSequence)) {
            return Objects.requireNonNullElse(options.names(option), List.of());
        }
        String text = options.text(option);
        List<String> terms = new ArrayList<>();
        int start = 0;
        for (int comma : places(text, ',')) {
            terms.add(text.substring(start, comma).strip());
            start = comma + 1;
        }
        terms.add(text.substring(start).strip());
        terms.removeIf(String::isEmpty);
        return terms;
    }

    /** A name that is wholly in one pair of backticks, without them; any other as it is. */
    public static String unquote(String name) {
        return name.startsWith("`") && QUOTED.matcher(name).matches()
            ? name.substring(1, name.length() - 1).replace("``", "`") : name;
    }

    /** A name as a part of a longer one: in backticks if it could be taken apart. */
    public static String quote(String name) {
        return BARE.matcher(name).matches() ? name : '`' + name.replace("`", "``") + '`';
    }

    /** Where a mark first stands outside backticks, or -1. */
    public static int indexOf(String name, char mark) {
        return places(name, mark).stream().findFirst().orElse(-1);
    }

    /** Everywhere that a mark stands outside backticks, from the end. */
    public static List<Integer> lastFirst(String name, char mark) {
        List<Integer> places = places(name, mark);
        Collections.reverse(places);
        return places;
    }

    private static List<Integer> places(String text, char mark) {
        List<Integer> places = new ArrayList<>();
        boolean quoted = false;
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) == '`') {
                quoted = !quoted;
            } else if (text.charAt(at) == mark && !quoted) {
                places.add(at);
            }
        }
        return places;
    }
}
