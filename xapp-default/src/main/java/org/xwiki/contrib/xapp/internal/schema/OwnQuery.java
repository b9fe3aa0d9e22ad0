package org.xwiki.contrib.xapp.internal.schema;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;

/**
 * A DB list's own query. XWiki shows its rows to everyone, so the page that each row comes from is added as a last
 * column, where the statement is plain enough to tell.
 */
record OwnQuery(String hql, boolean namesPages) {
    private static final Pattern SHAPE = Pattern.compile("(?is)(\\s*select\\s.+?)(\\sfrom\\s([^(]*).*)");

    private static final Pattern AGGREGATES =
        Pattern.compile("(?i)\\bgroup\\s+by\\b|\\b(count|sum|avg|min|max)\\s*\\(");

    static OwnQuery of(String statement) {
        Matcher shape = SHAPE.matcher(statement);
        if (shape.matches() && !AGGREGATES.matcher(statement).find()
            && StringUtils.countMatches(shape.group(1), '(') == StringUtils.countMatches(shape.group(1), ')')) {
            Optional<String> page = alias(shape.group(3), "XWikiDocument").map(alias -> alias + ".fullName")
                .or(() -> alias(shape.group(3), "BaseObject").map(alias -> alias + ".name"));
            if (page.isPresent()) {
                return new OwnQuery(shape.group(1) + ", " + page.get() + shape.group(2), true);
            }
        }
        return new OwnQuery(statement, false);
    }

    private static Optional<String> alias(String from, String entity) {
        Matcher matcher = Pattern
            .compile("\\b" + entity + "\\s+(?i:as\\s+)?(?!(?i:where|order|join|left|inner)\\b)(\\w+)").matcher(from);
        return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    /** A row as a key, a label and a page, which is null if unknown. */
    Object[] normalize(Object[] row) {
        int columns = namesPages ? row.length - 1 : row.length;
        return new Object[] {row[0], row[columns > 1 ? 1 : 0], namesPages ? row[columns] : null};
    }
}
