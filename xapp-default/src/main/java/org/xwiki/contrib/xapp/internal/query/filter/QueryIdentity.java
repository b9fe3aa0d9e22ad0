package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.Operator;

/**
 * Spells out a query and a search, for the checksum that ties a cursor to them. Cursors never expire, so this form is
 * frozen: a new kind of filter gets a spelling of its own, and no existing one may change by a character.
 */
public final class QueryIdentity {
    private QueryIdentity() {
    }

    /** A filter in text stands for itself, so the values of its parameters do not count. */
    public static String of(ItemQuery query, List<String> words) {
        String filter = !(query.filter() instanceof Filter.Text text) ? spell(query.filter())
            : text.text().isBlank() ? spell(Filter.EVERYTHING) : text.text();
        return filter + " " + list(words, word -> word) + (query.ignoresAccents() ? " ignoreAccents" : "")
            + (query.under() == null ? "" : " under " + query.under());
    }

    private static String spell(Filter filter) {
        if (filter instanceof Filter.All all) {
            return "All[parts=" + list(all.parts(), QueryIdentity::spell) + "]";
        } else if (filter instanceof Filter.Any any) {
            return "Any[parts=" + list(any.parts(), QueryIdentity::spell) + "]";
        } else if (filter instanceof Filter.Not not) {
            return "Not[part=" + spell(not.part()) + "]";
        } else if (filter instanceof Filter.Some some) {
            return "Some[relation=" + some.relation() + ", part=" + spell(some.part()) + "]";
        } else if (filter instanceof Filter.Text text) {
            return "Text[" + text.text() + "]";
        }
        Filter.Condition condition = (Filter.Condition) filter;
        return "Condition[field=" + condition.field() + ", position=-1, operator=" + spell(condition.operator())
            + ", values=" + list(condition.values(), QueryIdentity::spell) + "]";
    }

    private static String spell(Filter.Literal literal) {
        return literal.value() instanceof Filter.Expression expression ? "Expression[" + expression.text() + "]"
            : "Literal[value=" + literal.value() + ", position=-1]";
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
