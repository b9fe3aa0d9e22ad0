package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.query.Attribute.Kind;

/** One of the apps that refer to each other, with the attributes of its items other than its {@link Link}s. */
enum Table {
    FILMS, PEOPLE, STUDIOS,

    /** An app whose class the reader may not view. */
    CLOSED,

    USERS, PAGES;

    /** Those that queries start from. */
    static final List<Table> OPEN = List.of(FILMS, PEOPLE, STUDIOS);

    /** In natural order. No two differ by case alone, since the order of such groups is not specified. */
    static final List<String> TEXTS = List.of("7%", "apple", "Åsa", "Café", "cafe\u0301 noir", "ecluse", "Écluse",
        "it's", "Reader", "Room 2", "room 3", "Room 10", "STRASSE", "Straße", "zèbre");

    /** Parts of the texts, most of which match more when accents are ignored. */
    static final List<String> PARTS = List.of("cafe", "CAFÉ", "e\u0301", "ecl", "ÉCLUSE", "strasse", "ß", "as", "ebre",
        "room", "%", "e");

    /** Of the static lists, in the class's order. */
    static final Map<String, Object> LABELS =
        Kit.map("low", "Can wait", "mid", "Soon", "high", "Urgent", "top", "Urgent", "odd", "Écluse", "bare", "low");

    private static final List<String> KEYS = List.of("low", "mid", "high", "top", "odd", "bare", "left");

    private static final String LIST = LABELS.entrySet().stream().map(Object::toString)
        .collect(Collectors.joining("|"));

    private static final Attribute TITLE = new Attribute("doc.title", null, Kind.TEXT, TEXTS, List.of());

    private static final Attribute REFERENCE = new Attribute("doc.reference", null, Kind.KEY, List.of(), List.of());

    private static final List<Attribute> OF_ENTRIES = List.of(
        of(Field.string("name"), Kind.TEXT, TEXTS),
        of(Field.textArea("note"), Kind.TEXT, TEXTS),
        of(Field.string("code"), Kind.KEY, List.of()),
        of(Field.number("serial"), Kind.NUMBER, List.of()),
        of(Field.number("qty"), Kind.NUMBER, Attribute.numbers("-5 0 1 2 9007199254740993 9223372036854775807")),
        of(Field.number("price", "double"), Kind.NUMBER, Attribute.numbers("19.99 4.35 0.1 0.2 -0.3 1234567.89")),
        of(Field.number("ratio", "float"), Kind.NUMBER, Attribute.numbers("0.1 0.3 19.99 -2.5")),
        of(Field.bool("done"), Kind.BOOLEAN, List.of(true, false)),
        of(Field.date("due"), Kind.DATE, times()),
        of(Field.staticList("genre", LIST), Kind.KEY, KEYS),
        of(Field.staticList("joined", LIST).multiple(), Kind.MULTIPLE, KEYS),
        of(Field.staticList("rows", LIST).multiple().relational(), Kind.MULTIPLE, KEYS),
        TITLE, REFERENCE,
        new Attribute("doc.creator", null, Kind.KEY, List.of(), List.of()),
        new Attribute("doc.hidden", null, Kind.BOOLEAN, List.of(true, false), List.of()),
        new Attribute("doc.creationDate", null, Kind.DATE, times(), List.of()),
        new Attribute("doc.objectNumber", null, Kind.NUMBER, List.of(), List.of()));

    List<Attribute> attributes() {
        return switch (this) {
            case USERS -> List.of(of(Field.string("first_name"), Kind.TEXT, TEXTS), REFERENCE);
            case PAGES -> List.of(TITLE, REFERENCE);
            default -> OF_ENTRIES;
        };
    }

    private static Attribute of(Field field, Kind kind, List<?> values) {
        return Attribute.of(field, kind, values, List.of());
    }

    /** The edges of years, quarters and ISO weeks, and times around the present that no whole hour from it meets. */
    private static List<BigDecimal> times() {
        ZonedDateTime now = ZonedDateTime.now().truncatedTo(ChronoUnit.SECONDS);
        Stream<ZonedDateTime> edges = Stream.of("2020-12-31T23:59:59", "2021-01-01T00:00:00", "2021-01-03T23:59:59",
            "2021-01-04T00:00:00", "2021-03-31T14:30:00", "2021-04-01T00:00:00", "2024-12-30T08:00:00")
            .map(time -> LocalDateTime.parse(time).atZone(now.getZone()));
        Stream<ZonedDateTime> near = Stream.of(-900, -170, -26, -2, 1, 50, 800)
            .map(hours -> now.plusHours(hours).plusMinutes(59));
        return Attribute.times(Stream.of(edges, near, Stream.of(now.truncatedTo(ChronoUnit.DAYS))).flatMap(each -> each)
            .map(time -> time.toInstant().toString()).toArray(String[]::new));
    }
}
