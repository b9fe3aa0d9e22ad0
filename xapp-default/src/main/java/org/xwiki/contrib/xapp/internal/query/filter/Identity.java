package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Spells out a query and a search, for the checksum that ties a cursor to them. Cursors never expire, so this form is
 * frozen: a new kind of filter gets a spelling of its own, and no existing one may change by a character.
 */
final class Identity {
    private Identity() {
    }

    /** A query in text stands for itself, so the values of its parameters do not count. */
    static String of(String query, List<String> words) {
        return query + " " + list(words, word -> word);
    }

    /** For a query that was given as a map, or not at all. */
    static String of(Filter filter, List<String> words) {
        return of(spell(filter), words);
    }

    private static String spell(Filter filter) {
        if (filter instanceof Filter.All all) {
            return "All[parts=" + list(all.parts(), Identity::spell) + "]";
        } else if (filter instanceof Filter.Any any) {
            return "Any[parts=" + list(any.parts(), Identity::spell) + "]";
        } else if (filter instanceof Filter.Not not) {
            return "Not[part=" + spell(not.part()) + "]";
        }
        Filter.Condition condition = (Filter.Condition) filter;
        return "Condition[field=" + condition.field() + ", position=-1, operator=" + spell(condition.operator())
            + ", values=" + list(condition.values(), literal -> "Literal[value=" + literal.value() + ", position=-1]")
            + "]";
    }

    private static String spell(Operator operator) {
        return switch (operator) {
            case EQ -> "=";
            case NE -> "!=";
            case LT -> "<";
            case LTE -> "<=";
            case GT -> ">";
            case GTE -> ">=";
            case IN -> "in";
            case CONTAINS -> "contains";
            case STARTS_WITH -> "startsWith";
            case ENDS_WITH -> "endsWith";
            case HAS -> "has";
            case HAS_ANY -> "hasAny";
            case HAS_ALL -> "hasAll";
            case EMPTY -> "is empty";
        };
    }

    private static <T> String list(List<T> parts, Function<T, String> spelling) {
        return parts.stream().map(spelling).collect(Collectors.joining(", ", "[", "]"));
    }
}
