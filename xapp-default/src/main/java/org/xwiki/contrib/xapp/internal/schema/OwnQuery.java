package org.xwiki.contrib.xapp.internal.schema;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;

/**
 * A DB list's own query. XWiki shows its rows to everyone, so the pages that each row comes from are added as last
 * columns, where the statement is plain enough to tell.
 */
record OwnQuery(String hql, int pageColumns) {
    private static final Pattern SHAPE = Pattern.compile("(?is)(\\s*select\\s.+?)(\\sfrom\\s([^(]*).*)");

    private static final Pattern AGGREGATES =
        Pattern.compile("(?i)\\bgroup\\s+by\\b|\\b(count|sum|avg|min|max)\\s*\\(");

    static OwnQuery of(String statement) {
        Matcher shape = SHAPE.matcher(statement);
        if (shape.matches() && !AGGREGATES.matcher(statement).find()
            && StringUtils.countMatches(shape.group(1), '(') == StringUtils.countMatches(shape.group(1), ')')) {
            List<String> pages = Stream.of(
                alias(shape.group(3), "XWikiDocument").map(alias -> ", " + alias + ".fullName"),
                alias(shape.group(3), "BaseObject").map(alias -> ", " + alias + ".name"))
                .flatMap(Optional::stream).toList();
            return new OwnQuery(shape.group(1) + String.join("", pages) + shape.group(2), pages.size());
        }
        return new OwnQuery(statement, 0);
    }

    private static Optional<String> alias(String from, String entity) {
        Matcher matcher = Pattern
            .compile("\\b" + entity + "\\s+(?i:as\\s+)?(?!(?i:where|order|join|left|inner)\\b)(\\w+)").matcher(from);
        return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    /** A row as a key, a label and its pages. */
    Object[] normalize(Object[] row) {
        int own = row.length - pageColumns;
        return Stream.concat(Stream.of(row[0], row[own > 1 ? 1 : 0]), Arrays.stream(row, own, row.length)).toArray();
    }
}
