package org.xwiki.contrib.xapp.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that someone probably meant. */
public final class Spelling {
    private static final int FARTHEST = 3;

    private Spelling() {
    }

    public static Optional<String> nearest(String name, Collection<String> known) {
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(FARTHEST, (name.length() + 1) / 2));
        String wanted = name.toLowerCase(Locale.ROOT);
        Function<String, Integer> away = each -> distance.apply(wanted, each.toLowerCase(Locale.ROOT));
        return known.stream().filter(each -> away.apply(each) >= 0).min(Comparator.comparing(away));
    }

    /** The end of an error message; empty if no name is near. */
    public static String hint(String name, Collection<String> known) {
        return nearest(name, known).map(near -> " (did you mean " + Errors.quote(near) + "?)").orElse("");
    }
}
