package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Finds things by name or by label. An exact match comes before a loose one, and a name before a label. */
public final class Names {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

    private static final Pattern HEADER_NOISE = Pattern.compile("[ _-]|[*:]+$");

    private final UnaryOperator<String> fold;

    private final Set<String> names = new HashSet<>();

    private final Map<String, Set<String>> labels = new HashMap<>();

    private final Map<String, Set<String>> looseNames = new HashMap<>();

    private final Map<String, Set<String>> looseLabels = new HashMap<>();

    private Names(UnaryOperator<String> fold) {
        this.fold = fold;
    }

    /** Case and stray spaces do not count. */
    public static Names ofValues() {
        return new Names(Names::fold);
    }

    /** Nor does the way that words are joined, or the mark after a form's label. */
    public static Names ofHeaders() {
        return new Names(text -> HEADER_NOISE.matcher(fold(text)).replaceAll(""));
    }

    public static String fold(String text) {
        return SPACES.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll(" ").strip()
            .replace('’', '\'').toLowerCase(Locale.ROOT);
    }

    public Names add(String name, String label) {
        names.add(name);
        looseNames.computeIfAbsent(fold.apply(name), key -> new TreeSet<>()).add(name);
        labels.computeIfAbsent(label, key -> new TreeSet<>()).add(name);
        looseLabels.computeIfAbsent(fold.apply(label), key -> new TreeSet<>()).add(name);
        return this;
    }

    /** The names that a text can stand for: none, one, or several that fit equally well. */
    public Set<String> find(String text) {
        if (names.contains(text)) {
            return Set.of(text);
        }
        if (labels.containsKey(text)) {
            return labels.get(text);
        }
        String loose = fold.apply(text);
        return looseNames.getOrDefault(loose, looseLabels.getOrDefault(loose, Set.of()));
    }
}
