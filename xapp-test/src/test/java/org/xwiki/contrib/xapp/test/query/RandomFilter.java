package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One filter three times: as text, as a map, and as plain Java. */
record RandomFilter(String text, Map<String, Object> map, Predicate<Entry> test) {
    static final Map<String, String> SYMBOLS =
        Map.of("eq", "=", "ne", "!=", "lt", "<", "lte", "<=", "gt", ">", "gte", ">=");

    /** @param params takes the values that the text names */
    static RandomFilter of(Random random, int depth, Map<String, Object> params) {
        int shape = depth == 0 ? 0 : random.nextInt(5);
        if (shape < 2) {
            return condition(random, pick(random, Attribute.ALL), params);
        } else if (shape == 2) {
            return of(random, depth - 1, params).negated();
        }
        return joined(shape == 3 ? "and" : "or",
            Stream.generate(() -> of(random, depth - 1, params)).limit(2 + random.nextInt(2)).toList());
    }

    RandomFilter negated() {
        return new RandomFilter("not " + text, Map.of("not", map), test.negate());
    }

    static RandomFilter joined(String word, List<RandomFilter> parts) {
        return new RandomFilter(parts.stream().map(RandomFilter::text).collect(Collectors.joining(" " + word + " ", "(",
            ")")), Map.of(word, parts.stream().map(RandomFilter::map).toList()), parts.stream().map(RandomFilter::test)
                .reduce(word.equals("and") ? Predicate::and : Predicate::or).orElseThrow());
    }

    private static RandomFilter condition(Random random, Attribute attribute, Map<String, Object> params) {
        List<String> operators = new ArrayList<>(List.of("empty"));
        if (attribute.kind() == Attribute.Kind.MULTIPLE) {
            operators.addAll(List.of("has", "has", "hasAny", "hasAll"));
        } else {
            operators.addAll(List.of("eq", "eq", "ne", "lt", "lte", "gt", "gte", "in"));
            if (attribute.values().get(0) instanceof String) {
                operators.addAll(List.of("contains", "startsWith", "endsWith"));
            }
        }
        String operator = pick(random, operators);
        if (operator.equals("empty")) {
            boolean empty = random.nextBoolean();
            return new RandomFilter(attribute.written() + (empty ? " is empty" : " is not empty"),
                Map.of(attribute.name(), Map.of(operator, empty)),
                entry -> Entry.isEmpty(entry.get(attribute.name())) == empty);
        }
        boolean listed = Set.of("in", "hasAny", "hasAll").contains(operator);
        List<Object> literals = Stream.<Object>generate(() -> pick(random, random.nextInt(4) == 0
            ? attribute.strangers() : attribute.values())).limit(listed ? 1 + random.nextInt(3) : 1).toList();
        Object operand = listed ? literals : literals.get(0);
        String written = literals.stream().map(each -> written(attribute, each)).collect(Collectors.joining(", "));
        if (random.nextInt(4) == 0) {
            written = ":p" + params.size();
            params.put(written.substring(1), operand);
        }
        return new RandomFilter(attribute.written() + " " + SYMBOLS.getOrDefault(operator, operator) + " "
            + (listed ? "(" + written + ")" : written), Map.of(attribute.name(), Map.of(operator, operand)),
            entry -> passes(entry.get(attribute.name()), operator, literals));
    }

    private static String written(Attribute attribute, Object literal) {
        if (literal instanceof String text) {
            return "'" + text.replace("'", "''") + "'";
        } else if (attribute.kind() != Attribute.Kind.DATE) {
            return literal.toString();
        }
        long time = ((BigDecimal) literal).longValue();
        return Math.abs(time) < 1e13 ? "'" + Instant.ofEpochMilli(time) + "'" : String.valueOf(time);
    }

    static boolean passes(Object value, String operator, List<Object> literals) {
        if (Entry.isEmpty(value)) {
            return operator.equals("ne");
        }
        Object literal = literals.get(0);
        return switch (operator) {
            case "eq", "in" -> literals.contains(value);
            case "ne" -> !literals.contains(value);
            case "lt" -> Entry.compare(value, literal) < 0;
            case "lte" -> Entry.compare(value, literal) <= 0;
            case "gt" -> Entry.compare(value, literal) > 0;
            case "gte" -> Entry.compare(value, literal) >= 0;
            case "contains" -> Entry.lower((String) value).contains(Entry.lower((String) literal));
            case "startsWith" -> Entry.lower((String) value).startsWith(Entry.lower((String) literal));
            case "endsWith" -> Entry.lower((String) value).endsWith(Entry.lower((String) literal));
            case "hasAll" -> ((List<?>) value).containsAll(literals);
            default -> !Collections.disjoint((List<?>) value, literals);
        };
    }

    static <T> T pick(Random random, List<? extends T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
