package org.xwiki.contrib.xapp.internal.query.resolve;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.query.sql.Column;

/**
 * Says what a test of an operand means for its column, by undoing the suffix: a period is a span of time, and a
 * position is a key. The operands given are those that {@link Literals} read, and none is null.
 */
record OperandTests(boolean ignoreAccents) {
    Criterion present(Operand operand) {
        return operand.suffix() == Suffix.POSITION ? new Criterion.OneOf(operand.column(), operand.listKeys())
            : new Criterion.Present(operand.column());
    }

    Criterion oneOf(Operand operand, List<Object> values) {
        if (operand.period() != null) {
            return new Criterion.Within(operand.column(), values.stream().map(Criterion.Span.class::cast).toList());
        } else if (operand.suffix() == Suffix.POSITION) {
            Set<BigDecimal> places = values.stream().map(NumberField::decimal)
                .collect(Collectors.toCollection(TreeSet::new));
            return byPosition(operand, places::contains);
        } else if (operand.needsLabels()) {
            // A key that has left a static list is its own label.
            List<String> candidates = !(operand.field() instanceof EnumField) ? null
                : Stream.concat(operand.listKeys().stream(), values.stream().map(String.class::cast)).toList();
            return new Criterion.Labelled((ListField) operand.field(), Set.copyOf(values)::contains, candidates);
        }
        return new Criterion.OneOf(operand.column(), values);
    }

    Criterion eachOf(Operand operand, List<Object> values) {
        if (operand.suffix() != null) {
            return new Criterion.All(values.stream().map(value -> oneOf(operand, List.of(value))).toList());
        } else if (values.size() == 1) {
            return oneOf(operand, values);
        }
        return operand.column().multiple()
            ? new Criterion.EachOf(operand.column(), values.stream().map(String.class::cast).toList())
            : Criterion.FALSE;
    }

    Criterion compared(Operand operand, Operator operator, Object value) {
        if (value instanceof Criterion.Span period) {
            return new Criterion.Within(operand.column(), List.of(switch (operator) {
                case LT -> new Criterion.Span(null, period.start());
                case LTE -> new Criterion.Span(null, period.end());
                case GT -> new Criterion.Span(period.end(), null);
                default -> new Criterion.Span(period.start(), null);
            }));
        } else if (operand.suffix() == Suffix.POSITION) {
            BigDecimal bound = NumberField.decimal(value);
            return byPosition(operand, place -> holds(operator, place.compareTo(bound)));
        }
        boolean folded = ignoreAccents && !Literals.isOrdering(operator);
        if (operand.needsLabels()) {
            UnaryOperator<String> plain = folded ? HumanText::fold : text -> text.toLowerCase(Locale.ROOT);
            Predicate<String> test = textTest(operator, plain.apply((String) value));
            return new Criterion.Labelled((ListField) operand.field(), label -> test.test(plain.apply(label)), null);
        }
        return folded
            ? new Criterion.Folded(List.of(operand.column()), operator, HumanText.fold((String) value))
            : new Criterion.Compared(operand.column(), operator, value);
    }

    Criterion word(List<Column> columns, String word) {
        return ignoreAccents ? new Criterion.Folded(columns, Operator.CONTAINS, HumanText.fold(word))
            : new Criterion.Word(columns, word);
    }

    private static Criterion byPosition(Operand operand, Predicate<BigDecimal> test) {
        List<String> keys = operand.listKeys();
        return new Criterion.OneOf(operand.column(), IntStream.range(0, keys.size())
            .filter(place -> test.test(BigDecimal.valueOf(place))).mapToObj(keys::get).toList());
    }

    static Predicate<String> textTest(Operator operator, String operand) {
        return switch (operator) {
            case CONTAINS -> text -> text.contains(operand);
            case STARTS_WITH -> text -> text.startsWith(operand);
            case ENDS_WITH -> text -> text.endsWith(operand);
            default -> text -> holds(operator, HumanText.BY_CODE.compare(text, operand));
        };
    }

    private static boolean holds(Operator ordering, int comparison) {
        return switch (ordering) {
            case LT -> comparison < 0;
            case LTE -> comparison <= 0;
            case GT -> comparison > 0;
            default -> comparison >= 0;
        };
    }
}
