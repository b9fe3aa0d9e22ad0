package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/**
 * A piece of a query's text.
 *
 * @param text without its quotes or colon
 * @param end just past its last character
 */
record Token(Kind kind, String text, int position, int end) {
    /** A word is a field's name or a keyword; a name in backticks is never a keyword. */
    enum Kind { WORD, NAME, TEXT, NUMBER, PARAMETER, EXPRESSION, SYMBOL, END }

    private static final Pattern UNQUOTED = Pattern.compile("(?<number>[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?"
        + "(?![\\p{L}\\p{M}\\p{N}_.]))|(?<parameter>:)?[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.]*"
        + "|(?<symbol><>|[<>!]=|[=<>(),])");

    private static final Pattern EXPRESSION = Pattern.compile("@\\p{L}+(?:\\s*[-+]\\s*[\\d.]*\\s*\\p{L}*)*+");

    /** The tokens of a query; the last is {@link Kind#END}. */
    static List<Token> read(String query) {
        List<Token> tokens = new ArrayList<>();
        Matcher unquoted = UNQUOTED.matcher(query);
        Matcher expression = EXPRESSION.matcher(query);
        int at = 0;
        while (at < query.length()) {
            char first = query.charAt(at);
            if (Character.isWhitespace(first) || Character.isSpaceChar(first)) {
                at++;
            } else if (first == '\'' || first == '`') {
                String quote = String.valueOf(first);
                int end = closingQuote(query, at);
                tokens.add(new Token(first == '`' ? Kind.NAME : Kind.TEXT,
                    query.substring(at + 1, end).replace(quote + quote, quote), at, end + 1));
                at = end + 1;
            } else if ((first == '.' || first == '@') && endsWithName(tokens, at)) {
                tokens.add(new Token(Kind.SYMBOL, String.valueOf(first), at, ++at));
            } else if (expression.region(at, query.length()).lookingAt()) {
                tokens.add(new Token(Kind.EXPRESSION, expression.group(), at, expression.end()));
                at = expression.end();
            } else if (unquoted.region(at, query.length()).lookingAt()) {
                tokens.add(of(unquoted));
                at = unquoted.end();
            } else {
                throw QueryErrors.at(at, "Unexpected " + Errors.quote(Character.toString(query.codePointAt(at)))
                    + (first == '"' ? "; text goes in single quotes" : ""));
            }
        }
        tokens.add(new Token(Kind.END, "", at, at));
        return tokens;
    }

    private static boolean endsWithName(List<Token> tokens, int at) {
        return !tokens.isEmpty() && tokens.get(tokens.size() - 1).isName() && tokens.get(tokens.size() - 1).end == at;
    }

    private static int closingQuote(String query, int start) {
        char quote = query.charAt(start);
        for (int at = query.indexOf(quote, start + 1); at >= 0; at = query.indexOf(quote, at + 2)) {
            if (at + 1 == query.length() || query.charAt(at + 1) != quote) {
                return at;
            }
        }
        throw QueryErrors.at(start, "This " + quote + " is never closed");
    }

    private static Token of(Matcher found) {
        if (found.group("parameter") != null) {
            return new Token(Kind.PARAMETER, found.group().substring(1), found.start(), found.end());
        }
        Kind kind = found.group("symbol") != null ? Kind.SYMBOL : Kind.WORD;
        return new Token(found.group("number") != null ? Kind.NUMBER : kind, found.group(), found.start(),
            found.end());
    }

    /** Whether this is a given keyword or symbol. */
    boolean is(String keyword) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(keyword);
    }

    boolean isName() {
        return kind == Kind.WORD || kind == Kind.NAME;
    }

    /** Whether this is a further part of the name that the token before it is in: a step, an app or a suffix. */
    boolean continues(Token before) {
        if (position != before.end) {
            return false;
        } else if (before.is(".") || before.is("@") || before.kind == Kind.WORD && before.text.endsWith(".")) {
            return isName() || kind == Kind.NUMBER;
        }
        return before.isName() && (kind == Kind.PARAMETER || is(".") || is("@"));
    }

    Optional<Operator> operator() {
        return is("<>") ? Optional.of(Operator.NE)
            : Stream.of(Operator.values()).filter(operator -> is(operator.toString())).findFirst();
    }

    XAppException unexpected(String expected) {
        return QueryErrors.at(position,
            "Expected " + expected + ", got " + (kind == Kind.END ? "the end" : Errors.quote(text)));
    }
}
