package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Which of two conventions the cells seen so far follow, in one column or in the whole file. */
final class Evidence<T> {
    private final Set<T> seen = new HashSet<>();

    private final Evidence<T> file;

    /** @param file what the other columns add to, or null */
    Evidence(Evidence<T> file) {
        this.file = file;
    }

    void add(T convention) {
        seen.add(convention);
        if (file != null) {
            file.add(convention);
        }
    }

    /** Whether the column's own cells contradict each other. */
    boolean isMixed() {
        return seen.size() > 1;
    }

    /** Whether the column's own cells show only the other convention. */
    boolean contradicts(T convention) {
        return !seen.isEmpty() && !seen.contains(convention);
    }

    Optional<T> verdict() {
        if (seen.isEmpty() && file != null) {
            return file.verdict();
        }
        return isMixed() ? Optional.empty() : seen.stream().findFirst();
    }
}
