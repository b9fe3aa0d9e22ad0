package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.query.Attribute.Kind;

import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/** Makes up one filter on the linked apps, and notes what it has used. */
final class LinkedFilter {
    final Map<String, Object> params = new HashMap<>();
    final Set<String> forms = new HashSet<>();
    int steps;

    private final RandomTerms terms;
    private final Random random;
    private final View view;
    private final boolean ignoreAccents;
    private final ZonedDateTime now;

    /** @param values those that it stands for */
    private record Literal(String text, Object json, List<Object> values) {
    }

    /** @param now null for a filter whose meaning does not depend on the time */
    LinkedFilter(RandomTerms terms, View view, boolean ignoreAccents, ZonedDateTime now) {
        this.terms = terms;
        this.random = terms.random();
        this.view = view;
        this.ignoreAccents = ignoreAccents;
        this.now = now;
    }

    RandomFilter on(Table table, int depth) {
        return switch (random.nextInt(depth == 0 ? 4 : 10)) {
            case 0, 1, 2, 3 -> condition(table);
            case 4, 5, 6 -> relation(table, depth);
            case 7 -> on(table, depth - 1).negated();
            default -> RandomFilter.joined(pick(random, List.of("and", "or")),
                List.of(on(table, depth - 1), on(table, depth - 1)));
        };
    }

    static String fold(String text) {
        return Entry.lower(Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "")).replace("ß", "ss");
    }

    private RandomFilter relation(Table table, int depth) {
        RandomTerms.Relation relation = terms.relation(table);
        steps += relation.path().size() + 1;
        if (relation.reverse() && random.nextInt(4) == 0) {
            forms.add("reverse is empty");
            return empty(relation.text(), entry -> relation.items(view, entry));
        }
        RandomFilter inner = random.nextInt(6) == 0 ? new RandomFilter("", Map.of(), entry -> true)
            : on(relation.target(), depth - 1);
        relation.forms().forEach(form -> forms.add("some " + form));
        forms.add(inner.text().isEmpty() ? "some ()" : inner.text().contains(" some ") ? "some in some" : "some");
        RandomFilter some = new RandomFilter(relation.text() + " some (" + inner.text() + ")",
            Map.of(relation.text(), Map.of("some", inner.map())),
            entry -> relation.items(view, entry).stream().anyMatch(inner.test()));
        if (random.nextInt(4) > 0) {
            return some;
        }
        forms.add("not some");
        return some.negated();
    }

    private RandomFilter empty(String name, Function<Entry, Object> value) {
        boolean empty = random.nextBoolean();
        return new RandomFilter(name + (empty ? " is empty" : " is not empty"), Map.of(name, Map.of("empty", empty)),
            entry -> Entry.isEmpty(value.apply(entry)) == empty);
    }

    private RandomFilter condition(Table table) {
        boolean folding = ignoreAccents && random.nextBoolean();
        boolean mine = Table.OPEN.contains(table) && random.nextInt(12) == 0;
        Term term = terms.term(table, each -> !each.suffix().equals("natural")
            && (mine ? namesUsers(each) : !folding || each.kind() == Kind.TEXT));
        steps += term.steps();
        forms.addAll(term.forms());
        String operator = pick(random, operators(term, mine, folding));
        List<Object> known = view.entries(table).stream().map(entry -> term.of(view, entry))
            .filter(value -> !Entry.isEmpty(value))
            .<Object>flatMap(value -> value instanceof List<?> members ? members.stream() : Stream.of(value)).toList();
        if (operator.equals("empty") || known.isEmpty() && !term.kind().equals(Kind.TEXT)) {
            return empty(term.text(), entry -> term.of(view, entry));
        }
        boolean partial = operator.matches("contains|.*With");
        boolean listed = operator.matches("in|hasAny|hasAll");
        List<Literal> literals = IntStream.range(0, listed ? 2 : 1).mapToObj(i -> mine && i == 0 ? me()
            : literal(term, partial ? Table.PARTS : known.isEmpty() ? Table.TEXTS : known)).toList();
        List<Object> values = literals.stream().flatMap(literal -> literal.values().stream()).toList();
        Object operand = listed ? literals.stream().map(Literal::json).toList() : literals.get(0).json();
        String written = literals.stream().map(Literal::text).collect(Collectors.joining(", "));
        if (!written.contains("@") && random.nextInt(5) == 0) {
            written = ":p" + params.size();
            params.put(written.substring(1), operand);
        }
        return new RandomFilter(term.text() + " " + RandomFilter.SYMBOLS.getOrDefault(operator, operator) + " "
            + (listed ? "(" + written + ")" : written), Map.of(term.text(), Map.of(operator, operand)),
            test(term, operator, values, partial && ignoreAccents));
    }

    private Predicate<Entry> test(Term term, String operator, List<Object> values, boolean folded) {
        if (!folded) {
            return entry -> RandomFilter.passes(term.of(view, entry), operator, values);
        }
        forms.add(term.steps() == 0 ? "ignoreAccents" : "ignoreAccents behind a path");
        return entry -> RandomFilter.passes(fold(Objects.toString(term.of(view, entry), "")), operator,
            List.of(fold((String) values.get(0))));
    }

    private static boolean namesUsers(Term term) {
        return term.suffix().isEmpty() && term.last().matches("owner|team|doc.creator");
    }

    private static List<String> operators(Term term, boolean mine, boolean folding) {
        if (term.kind() == Kind.MULTIPLE) {
            return mine ? List.of("has", "hasAny") : List.of("empty", "has", "has", "hasAny", "hasAll");
        } else if (mine) {
            return List.of("eq", "ne", "in");
        }
        List<String> operators = new ArrayList<>(folding ? List.of()
            : List.of("empty", "eq", "eq", "ne", "lt", "lte", "gt", "gte", "in"));
        if (term.kind() == Kind.TEXT || term.kind() == Kind.KEY && !term.isPeriod()) {
            operators.addAll(List.of("contains", "contains", "startsWith", "endsWith"));
        }
        return operators;
    }

    private Literal me() {
        User reader = terms.apps().reader();
        forms.add("@me");
        return new Literal("@me", Map.of("expr", "@me"),
            List.of(reader.name(), reader.reference(), "xwiki:" + reader.reference()));
    }

    private Literal literal(Term term, List<?> known) {
        boolean dated = term.kind() == Kind.DATE || term.isPeriod();
        if (dated && random.nextBoolean()) {
            Literal time = now == null || random.nextInt(3) == 0 ? time(pick(random, Table.FILMS.attributes().stream()
                .filter(each -> each.kind() == Kind.DATE).findFirst().orElseThrow().values())) : moment();
            if (!term.isPeriod()) {
                return time;
            }
            forms.add("period against a date");
            return new Literal(time.text(), time.json(),
                List.of(term.suffixed(view, term.suffix(), time.values().get(0))));
        }
        Object value = pick(random, known);
        if (term.kind() == Kind.DATE) {
            return time(value);
        }
        Object json = value instanceof BigDecimal number ? new BigDecimal(number.toPlainString()) : value;
        return new Literal(json instanceof String text ? "'" + text.replace("'", "''") + "'" : json.toString(), json,
            List.of(value));
    }

    private static Literal time(Object value) {
        String iso = Instant.ofEpochMilli(((BigDecimal) value).longValue()).toString();
        return new Literal("'" + iso + "'", iso, List.of(value));
    }

    private Literal moment() {
        String text = pick(random, List.of("@now", "@today"));
        forms.add(text);
        ZonedDateTime time = text.equals("@now") ? now : now.truncatedTo(ChronoUnit.DAYS);
        int amount = pick(random, List.of(0, 0, -7, -1, 1, 2));
        if (amount != 0) {
            String unit = pick(random, List.of("hour", "day", "week", "month", "year"));
            time = time.plus(amount, ChronoUnit.valueOf(unit.toUpperCase(Locale.ROOT) + "S"));
            text += (amount < 0 ? " - " : " + ") + Math.abs(amount) + " " + unit + (Math.abs(amount) > 1 ? "s" : "");
            forms.add("shifted moment");
        }
        return new Literal(text, Map.of("expr", text), List.of(Term.number(time.toInstant().toEpochMilli())));
    }
}
