package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Field;

/**
 * A field or a {@code doc.} key of the random app.
 *
 * @param field null for a {@code doc.} key
 * @param values those that entries have; for a multiple field, its members
 * @param strangers those that only filters name
 */
record Attribute(String name, Field field, Kind kind, List<?> values, List<?> strangers) {
    enum Kind { TEXT, KEY, MULTIPLE, NUMBER, DATE, BOOLEAN }

    private static final List<String> TEXTS = List.of("a", "A", "a ", "a  ", " a", "a\tb", "ab", "aB", "b", "B", "é",
        "É", "e", "z", "_", "7%", "70", "p_q", "pxq", "it's", "back\\slash", "x!y", "Ünï cödé", "привет", "😀", "a b",
        "{}", ":v0", "' or '1'='1");
    private static final List<String> PARTS = List.of("%", "\\", "!", "'", " ", "CÖD", "ПРИ", "q", "zz");
    private static final List<String> MEMBERS = List.of("art", "cart", "Art", "salt, fine", "a|b", "a", "b", "5%", "5x",
        "u_v", "uxv", "x\\y", "é", "e");
    private static final List<String> OTHER_MEMBERS = List.of("art ", "salt", "ar", "%", "|", "a=b", "art|cart", "x");
    private static final List<String> USERS = List.of("XWiki.Ann", "XWiki.Anna", "XWiki.ann", "XWiki.Bo");
    private static final List<BigDecimal> TIMES = times("1850-06-01T00:00:00Z", "1969-12-31T23:59:59Z",
        "2013-12-31T18:29:00Z", "2013-12-31T18:31:00Z", "2013-12-31T23:59:59Z", "2014-01-01T00:00:00Z",
        "2014-01-01T07:59:00Z", "2014-01-01T12:00:00Z", "2014-02-28T23:00:00Z", "2014-07-01T00:00:00Z");
    private static final List<BigDecimal> OTHER_TIMES = Stream.concat(times("2014-01-01T00:00:00.001Z",
        "2013-12-31T23:59:59.999Z").stream(), numbers("-9e17 9e17").stream()).toList();
    private static final List<BigDecimal> OTHER_NUMBERS = numbers("0.5 -0.5 1.0000000001 0.10000000149 1e-400 1e30"
        + " -1e30 1e400 -1e400 2147483648 9007199254740992.5");

    static final List<Attribute> ALL = List.of(
        of(Field.title("heading"), Kind.TEXT, TEXTS, PARTS),
        of(Field.content("body"), Kind.TEXT, TEXTS, PARTS),
        of(Field.string("name"), Kind.TEXT, TEXTS, PARTS),
        of(Field.textArea("odd-name"), Kind.TEXT, TEXTS, PARTS),
        of(Field.number("small", "integer"), Kind.NUMBER, numbers("-2147483648 -1 0 1 2 2147483647"), OTHER_NUMBERS),
        of(Field.number("qty"), Kind.NUMBER,
            numbers("-5 0 1 9007199254740992 9007199254740993 9223372036854775807"), OTHER_NUMBERS),
        of(Field.number("ratio", "float"), Kind.NUMBER, numbers("-2.5 0 0.1 0.3 1 1234.56"), OTHER_NUMBERS),
        of(Field.number("weight", "double"), Kind.NUMBER, numbers("-0.75 0 0.1 0.30000000000000004 0.3 1e6"),
            OTHER_NUMBERS),
        of(Field.bool("done"), Kind.BOOLEAN, List.of(true, false), List.of(true)),
        of(Field.date("due"), Kind.DATE, TIMES, OTHER_TIMES),
        of(Field.staticList("genre", "art|cart"), Kind.KEY, MEMBERS, OTHER_MEMBERS),
        of(Field.staticList("large", "art|cart").with("largeStorage", 1), Kind.KEY, MEMBERS, OTHER_MEMBERS),
        of(Field.of("owner", "Users"), Kind.KEY, USERS, List.of("XWiki.An", ",")),
        of(Field.staticList("joined", "art|cart").multiple(), Kind.MULTIPLE, MEMBERS, OTHER_MEMBERS),
        of(Field.staticList("rows", "art|cart").multiple().relational(), Kind.MULTIPLE, MEMBERS, OTHER_MEMBERS),
        of(Field.of("team", "Users").multiple(), Kind.MULTIPLE, USERS, List.of("XWiki.An", "XWiki.Ann,XWiki.Bo")),
        new Attribute("doc.title", null, Kind.TEXT, TEXTS, PARTS),
        new Attribute("doc.author", null, Kind.KEY, USERS, List.of("Ann")),
        new Attribute("doc.creator", null, Kind.KEY, USERS, List.of("Ann")),
        new Attribute("doc.hidden", null, Kind.BOOLEAN, List.of(true, false), List.of(true)),
        new Attribute("doc.creationDate", null, Kind.DATE, TIMES, OTHER_TIMES),
        new Attribute("doc.objectNumber", null, Kind.NUMBER, numbers("0 1 3"), OTHER_NUMBERS));

    static Attribute of(Field field, Kind kind, List<?> values, List<?> strangers) {
        return new Attribute(field.name(), field, kind, values, strangers);
    }

    static Attribute named(String name) {
        return ALL.stream().filter(each -> each.name.equals(name)).findFirst().orElseThrow();
    }

    static List<BigDecimal> numbers(String text) {
        return Stream.of(text.split(" ")).map(each -> new BigDecimal(each).stripTrailingZeros()).toList();
    }

    static List<BigDecimal> times(String... instants) {
        return Stream.of(instants).map(each -> BigDecimal.valueOf(Instant.parse(each).toEpochMilli())
            .stripTrailingZeros()).toList();
    }

    boolean isInObject() {
        return field != null && !field.type().equals("ComputedField");
    }

    Object empty() {
        return switch (kind) {
            case TEXT, KEY -> "";
            case MULTIPLE -> List.of();
            default -> null;
        };
    }

    /** As a query's text names it. */
    String written() {
        return name.contains("-") ? "`" + name + "`" : name;
    }
}
