package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;

/**
 * A piece of a query's text.
 *
 * @param text without its quotes or colon
 */
record Token(Kind kind, String text, int position) {
    /** A word is a field's name or a keyword; a name in backticks is never a keyword. */
    enum Kind { WORD, NAME, TEXT, NUMBER, PARAMETER, SYMBOL, END }

    private static final Pattern UNQUOTED = Pattern.compile("(?<number>[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?"
        + "(?![\\p{L}\\p{M}\\p{N}_.]))|(?<parameter>:)?[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.]*"
        + "|(?<symbol><>|[<>!]=|[=<>(),])");

    /** The tokens of a query; the last is {@link Kind#END}. */
    static List<Token> read(String query) {
        List<Token> tokens = new ArrayList<>();
        Matcher unquoted = UNQUOTED.matcher(query);
        int at = 0;
        while (at < query.length()) {
            char first = query.charAt(at);
            if (Character.isWhitespace(first) || Character.isSpaceChar(first)) {
                at++;
            } else if (first == '\'' || first == '`') {
                String quote = String.valueOf(first);
                int end = closingQuote(query, at);
                tokens.add(new Token(first == '`' ? Kind.NAME : Kind.TEXT,
                    query.substring(at + 1, end).replace(quote + quote, quote), at));
                at = end + 1;
            } else if (unquoted.region(at, query.length()).lookingAt()) {
                tokens.add(of(unquoted));
                at = unquoted.end();
            } else {
                throw Filter.mistake("Unexpected " + Errors.quote(Character.toString(query.codePointAt(at)))
                    + (first == '"' ? "; text goes in single quotes" : ""), at);
            }
        }
        tokens.add(new Token(Kind.END, "", at));
        return tokens;
    }

    private static int closingQuote(String query, int start) {
        char quote = query.charAt(start);
        for (int at = query.indexOf(quote, start + 1); at >= 0; at = query.indexOf(quote, at + 2)) {
            if (at + 1 == query.length() || query.charAt(at + 1) != quote) {
                return at;
            }
        }
        throw Filter.mistake("This " + quote + " is never closed", start);
    }

    private static Token of(Matcher found) {
        if (found.group("parameter") != null) {
            return new Token(Kind.PARAMETER, found.group().substring(1), found.start());
        }
        Kind kind = found.group("symbol") != null ? Kind.SYMBOL : Kind.WORD;
        return new Token(found.group("number") != null ? Kind.NUMBER : kind, found.group(), found.start());
    }

    /** Whether this is a given keyword or symbol. */
    boolean is(String keyword) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(keyword);
    }

    Optional<Operator> operator() {
        return kind == Kind.WORD || kind == Kind.SYMBOL ? Operator.ofText(text) : Optional.empty();
    }

    XAppException unexpected(String expected) {
        return Filter.mistake("Expected " + expected + ", got " + (kind == Kind.END ? "the end" : Errors.quote(text)),
            position);
    }
}
