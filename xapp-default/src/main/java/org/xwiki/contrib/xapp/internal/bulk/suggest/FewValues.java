package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The different values of a column, for as long as they are few enough for a list. */
final class FewValues {
    private static final int MOST = 60;

    private static final int MOST_SUGGESTED = 25;

    /** How often a value must come on average. */
    private static final int REPEATS = 3;

    /** XWiki keeps a list's keys in one text, with bars and equal signs between them. */
    private static final Pattern KEY = Pattern.compile("[^=|\\\\\\p{C}]{1,80}");

    private final Set<String> values = new LinkedHashSet<>();

    private int seen;

    private boolean possible = true;

    void add(Object value) {
        seen++;
        if (possible) {
            possible = value instanceof String text && KEY.matcher(text.strip()).matches()
                && (values.contains(text.strip()) || values.add(text.strip()) && values.size() <= MOST);
        }
    }

    boolean isPossible() {
        return possible && !values.isEmpty();
    }

    boolean isLikely() {
        return isPossible() && values.size() > 1 && values.size() <= MOST_SUGGESTED && seen >= REPEATS * values.size();
    }

    /** In the order in which they first came. */
    Set<String> values() {
        return values;
    }

    int seen() {
        return seen;
    }
}
