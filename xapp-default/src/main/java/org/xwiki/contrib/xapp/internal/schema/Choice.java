package org.xwiki.contrib.xapp.internal.schema;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * One value that a reference field can hold.
 *
 * @param pages those that it comes from, all of which a caller must be able to view
 */
record Choice(String key, String label, List<String> pages) {
    /** Reads a row of a key, a label and pages. */
    static Choice of(Object[] row) {
        String key = Objects.toString(row[0], "");
        List<String> pages = Arrays.stream(row, 2, row.length).filter(Objects::nonNull).map(String.class::cast)
            .distinct().toList();
        return new Choice(key, StringUtils.defaultIfBlank(Objects.toString(row[1], "").strip(),
            PageRef.tryParse(key).filter(page -> pages.contains(key)).map(PageRef::displayName).orElse(key)), pages);
    }

    boolean isVisible(Predicate<PageRef> mayView) {
        return pages.stream().allMatch(page -> PageRef.tryParse(page).filter(mayView).isPresent());
    }
}
