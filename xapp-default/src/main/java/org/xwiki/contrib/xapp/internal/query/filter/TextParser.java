package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.Values;

/** Parses a query written as text. {@code not} binds tighter than {@code and}, and that tighter than {@code or}. */
public final class TextParser {
    private static final List<String> OPERATORS =
        Stream.concat(Stream.of(Operator.values()).map(Operator::toString), Stream.of("some")).toList();

    private final String query;

    private final List<Token> tokens;
    private final Map<String, Object> parameters;
    private final Budget budget;
    private int next;

    private TextParser(String query, Map<String, Object> parameters, Budget budget) {
        this.query = query;
        this.tokens = Token.read(query);
        this.parameters = parameters;
        this.budget = budget;
    }

    public static Filter parse(String query, Map<String, Object> parameters, Budget budget) {
        budget.text(query, "a query");
        TextParser parser = new TextParser(query, parameters, budget);
        Filter filter = parser.isAtEnd() ? new Filter.All(List.of()) : parser.alternatives();
        if (!parser.isAtEnd()) {
            throw parser.peek().unexpected("and, or, or the end");
        }
        return filter;
    }

    private Filter alternatives() {
        List<Filter> parts = separated("or", this::conjunction);
        return parts.size() == 1 ? parts.get(0) : new Filter.Any(parts);
    }

    private Filter conjunction() {
        List<Filter> parts = separated("and", this::term);
        return parts.size() == 1 ? parts.get(0) : new Filter.All(parts);
    }

    private Filter term() {
        if (accept("not")) {
            return new Filter.Not(budget.nested(this::term));
        }
        if (accept("(")) {
            Filter inner = budget.nested(this::alternatives);
            expect(")", "and, or, or a closing parenthesis");
            return inner;
        }
        int position = peek().position();
        String field = Terms.unquote(name());
        if (field.equalsIgnoreCase("count") && accept("(")) {
            field = "count(" + name() + ")";
            expect(")", "a closing parenthesis");
        }
        boolean emptiness = accept("is");
        boolean negated = accept("not");
        Filter condition;
        if (!emptiness && accept("some")) {
            condition = new Filter.Some(field, position, budget.nested(this::subfilter));
        } else {
            if (emptiness) {
                expect("empty", "empty");
            }
            Operator operator = emptiness ? Operator.EMPTY : operator();
            condition = budget.condition(field, position, operator, operands(operator));
        }
        return negated ? new Filter.Not(condition) : condition;
    }

    private Filter subfilter() {
        expect("(", "a filter in parentheses");
        Filter part = peek().is(")") ? Filter.EVERYTHING : alternatives();
        expect(")", "and, or, or a closing parenthesis");
        return part;
    }

    /** A name with its steps and its suffix, as it is written. Only here does a colon not start a parameter. */
    private String name() {
        Token last = take();
        if (!last.isName()) {
            throw last.unexpected("the name of a field");
        }
        int start = last.position();
        while (peek().continues(last)) {
            last = take();
        }
        return query.substring(start, last.end());
    }

    private Operator operator() {
        Token token = take();
        return token.operator().orElseThrow(() -> token.unexpected("an operator (" + String.join(", ", OPERATORS)
            + ")"));
    }

    private List<Filter.Literal> operands(Operator operator) {
        if (!operator.takesList()) {
            return operator == Operator.EMPTY ? List.of() : List.of(literal());
        }
        if (peek().kind() == Token.Kind.PARAMETER) {
            return members(literal());
        }
        expect("(", "a list in parentheses");
        List<Filter.Literal> values = peek().is(")") ? List.of() : separated(",", this::literal);
        expect(")", "a comma or a closing parenthesis");
        return values.stream().flatMap(each -> members(each).stream()).toList();
    }

    /** A parameter may stand for many values. */
    private static List<Filter.Literal> members(Filter.Literal literal) {
        List<Object> members = Values.list(literal.value());
        return members == null ? List.of(literal)
            : members.stream().map(each -> new Filter.Literal(each, literal.position())).toList();
    }

    private Filter.Literal literal() {
        Token token = take();
        if (token.is("null")) {
            return new Filter.Literal(null, token.position());
        }
        if (token.is("true") || token.is("false")) {
            return new Filter.Literal(token.is("true"), token.position());
        }
        return new Filter.Literal(switch (token.kind()) {
            // Digits stay as written, since 007 may be compared with a text.
            case TEXT, NUMBER -> token.text();
            case PARAMETER -> parameter(token);
            case EXPRESSION -> new Filter.Expression(token.text());
            case WORD -> throw token.unexpected("a value (text goes in single quotes)");
            default -> throw token.unexpected("a value");
        }, token.position());
    }

    private Object parameter(Token token) {
        if (!parameters.containsKey(token.text())) {
            throw QueryErrors.at(token.position(), "The option params has no " + Errors.quote(token.text())
                + Spelling.hint(token.text(), parameters.keySet()));
        }
        return parameters.get(token.text());
    }

    private <T> List<T> separated(String separator, Supplier<T> part) {
        List<T> parts = new ArrayList<>();
        do {
            parts.add(part.get());
        } while (accept(separator));
        return parts;
    }

    private void expect(String keyword, String expected) {
        if (!accept(keyword)) {
            throw peek().unexpected(expected);
        }
    }

    private boolean accept(String keyword) {
        boolean found = peek().is(keyword);
        if (found) {
            next++;
        }
        return found;
    }

    private Token take() {
        return isAtEnd() ? peek() : tokens.get(next++);
    }

    private boolean isAtEnd() {
        return peek().kind() == Token.Kind.END;
    }

    private Token peek() {
        return tokens.get(next);
    }
}
