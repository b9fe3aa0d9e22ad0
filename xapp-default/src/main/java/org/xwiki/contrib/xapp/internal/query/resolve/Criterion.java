package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;

/**
 * A filter whose names and values are resolved. Every test is false for an empty value and never unknown, so that
 * {@link Not} matches empty values. Values are never empty, and fit their column.
 */
public sealed interface Criterion {
    Criterion TRUE = new All(List.of());

    Criterion FALSE = new Any(List.of());

    /** Holds when each part does. */
    record All(List<Criterion> parts) implements Criterion {
    }

    /** Holds when some part does. */
    record Any(List<Criterion> parts) implements Criterion {
    }

    /** Holds exactly when its part does not. */
    record Not(Criterion part) implements Criterion {
    }

    /** The step leads to an item that the caller may view and that meets the part. */
    record Related(Step step, Criterion part) implements Criterion {
    }

    /** The column is not empty. */
    record Present(Column column) implements Criterion {
    }

    /** The value, or some member, is one of these. */
    record OneOf(Column column, Collection<?> values) implements Criterion {
    }

    /** A multiple column has each of these members. */
    record EachOf(Column column, List<String> members) implements Criterion {
    }

    /** A single value is less or greater than the operand, or has it as a part. */
    record Compared(Column column, Operator operator, Object operand) implements Criterion {
    }

    /** A date is in one of the spans. */
    record Within(Column column, List<Span> spans) implements Criterion {
    }

    /** Some of the columns has the word in it, ignoring case. */
    record Word(List<Column> columns, String word) implements Criterion {
    }

    /** The item's page is in the space or below it, and is not the space's home. */
    record Below(List<String> space) implements Criterion {
    }

    /** The item is one of these; what {@link Folded} is turned into. */
    record Ids(long[] ids) implements Criterion {
    }

    /** A test of what only the app's index holds; what {@link Folded} is turned into where there is one. */
    record OnIndex(ItemCondition condition) implements Criterion {
    }

    /**
     * Some of the columns, once it is folded, contains a folded part, or starts or ends with it. No statement on
     * XWiki's tables can say this.
     */
    record Folded(List<Column> columns, Operator operator, String part) implements Criterion {
        public Predicate<String> test() {
            return OperandTests.textTest(operator, part);
        }
    }

    /**
     * The label of the value, or of some member, passes. No statement can say this.
     *
     * @param candidates the only keys that can pass; null if any may
     */
    record Labelled(ListField field, Predicate<String> test, Collection<String> candidates) implements Criterion {
    }

    /** In epoch milliseconds, from the start to just before the end; null leaves that side open. */
    record Span(Long start, Long end) {
    }

    /** The same tree, with each of its own parts replaced. It does not go into {@link Related}. */
    default Criterion withParts(UnaryOperator<Criterion> change) {
        if (this instanceof All all) {
            return new All(all.parts().stream().map(change).toList());
        } else if (this instanceof Any any) {
            return new Any(any.parts().stream().map(change).toList());
        }
        return this instanceof Not not ? new Not(change.apply(not.part())) : this;
    }
}
