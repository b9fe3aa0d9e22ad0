package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.Values;

/** Parses a query given as a map, whose entries must all match. */
final class MapParser {
    private static final String SOME = "some";

    private static final List<String> OPERATORS =
        Stream.concat(Stream.of(Operator.values()).map(Operator::key), Stream.of(SOME)).toList();

    private final Budget budget;

    MapParser(Budget budget) {
        this.budget = budget;
    }

    Filter parse(Object query) {
        if (!(query instanceof Map<?, ?> map)) {
            throw Errors.badRequest("Expected a map of conditions in the query, got " + Errors.quote(query));
        }
        if (map.isEmpty()) {
            budget.condition();
        }
        List<Filter> parts = new ArrayList<>();
        // Sorted, so that equal maps give equal trees, and share their cursors.
        new TreeMap<>(Values.textKeys(map)).forEach((key, value) -> parts.add(switch (key) {
            case "and" -> budget.nested(() -> new Filter.All(parts(key, value)));
            case "or" -> budget.nested(() -> new Filter.Any(parts(key, value)));
            case "not" -> new Filter.Not(budget.nested(() -> parse(value)));
            default -> conditions(Terms.unquote(key), value);
        }));
        return parts.size() == 1 ? parts.get(0) : new Filter.All(parts);
    }

    private List<Filter> parts(String key, Object value) {
        List<Object> maps = Values.list(value);
        if (maps == null) {
            throw Errors.badRequest("Expected a list of maps for " + Errors.quote(key) + " in the query, got "
                + Errors.quote(value));
        }
        if (maps.isEmpty()) {
            budget.condition();
        }
        return maps.stream().map(this::parse).toList();
    }

    private Filter conditions(String field, Object value) {
        if (!(value(value) instanceof Map<?, ?> tests)) {
            return condition(field, Values.list(value) == null ? Operator.EQ : Operator.IN, value);
        }
        if (tests.isEmpty()) {
            throw Errors.badRequest("The condition on " + Errors.quote(field) + " has no operator");
        }
        List<Filter> parts = new ArrayList<>();
        new TreeMap<>(Values.textKeys(tests)).forEach((key, operand) -> parts.add(key.equals(SOME)
            ? new Filter.Some(field, Filter.NOWHERE, budget.nested(() -> parse(operand)))
            : condition(field, operator(key), operand)));
        return parts.size() == 1 ? parts.get(0) : new Filter.All(parts);
    }

    private static Operator operator(String key) {
        return Stream.of(Operator.values()).filter(operator -> operator.key().equals(key)).findFirst()
            .orElseThrow(() -> Errors.badRequest("Unknown operator " + Errors.quote(key) + Spelling.hint(key, OPERATORS)
                + ". The operators are: " + String.join(", ", OPERATORS)));
    }

    /** A map with the one key {@code expr} is a value of the moment. */
    private static Object value(Object given) {
        return given instanceof Map<?, ?> map && map.size() == 1 && Values.textKeys(map).containsKey("expr")
            ? new Filter.Expression(String.valueOf(map.values().iterator().next())) : given;
    }

    private Filter condition(String field, Operator operator, Object operand) {
        if (operator == Operator.EMPTY) {
            Filter empty = budget.condition(field, Filter.NOWHERE, operator, List.of());
            return switch (String.valueOf(operand)) {
                case "true" -> empty;
                case "false" -> new Filter.Not(empty);
                default -> throw Errors.badRequest("Expected true or false for empty, got " + Errors.quote(operand));
            };
        }
        List<Object> members = operator.takesList() ? Values.list(operand) : null;
        return budget.condition(field, Filter.NOWHERE, operator,
            (members == null ? Collections.singletonList(operand) : members).stream()
                .map(each -> new Filter.Literal(value(each), Filter.NOWHERE)).toList());
    }
}
