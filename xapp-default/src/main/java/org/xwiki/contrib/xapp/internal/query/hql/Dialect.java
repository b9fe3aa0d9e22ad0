package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.Collection;
import java.util.List;

import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * Compares text alike on every database: character by character. Left alone, PostgreSQL would order by its locale,
 * MariaDB may ignore case and accents, and both MariaDB and HSQLDB ignore trailing spaces.
 */
public record Dialect(Database.Kind kind) {
    /** Sorts before any other character, so that after it no padding counts. */
    private static final String END = "\u0001";

    /** A form of a text that is good only for comparing and ordering. */
    public Hql ordered(Hql text) {
        return switch (kind) {
            case POSTGRESQL -> Hql.of("convert_to({}, 'UTF8')", text);
            case MARIADB -> Hql.of("binary({})", text);
            case HSQLDB -> Hql.of("concat({}, '" + END + "')", text);
            default -> text;
        };
    }

    public Hql ordered(String text) {
        return kind == Database.Kind.HSQLDB ? Hql.of("{}", text + END) : ordered(Hql.of("{}", text));
    }

    /** A form of a text that is equal only to the same text. Where it can, it is the text itself, with its index. */
    public Hql distinct(Hql text) {
        return isLoose() ? ordered(text) : text;
    }

    public Hql distinct(String text) {
        return isLoose() ? ordered(text) : Hql.of("{}", text);
    }

    private boolean isLoose() {
        return kind == Database.Kind.MARIADB || kind == Database.Kind.HSQLDB;
    }

    /** The plain comparison is kept beside the exact one, for the index. */
    public Hql same(Hql text, Hql other) {
        return Hql.all(Hql.of("{} = {}", text, other),
            isLoose() ? Hql.of("{} = {}", ordered(text), ordered(other)) : Hql.TRUE);
    }

    public Hql in(Hql text, Collection<String> members) {
        List<String> exact = members.stream().map(each -> kind == Database.Kind.HSQLDB ? each + END : each).toList();
        return Hql.all(Hql.in(text, members), isLoose() ? Hql.in(ordered(text), exact) : Hql.TRUE);
    }

    /** @param pattern made with {@link #escape} */
    public Hql like(Hql text, String pattern) {
        return like(text, Hql.of("{}", pattern));
    }

    /** The database lowers both sides, so that they agree whatever it knows of Unicode. */
    public Hql likeIgnoringCase(Hql text, String pattern) {
        return like(Hql.of("lower({})", text), Hql.of("lower({})", pattern));
    }

    private Hql like(Hql text, Hql pattern) {
        return Hql.of("{} like {} escape '!'", kind == Database.Kind.MARIADB ? ordered(text) : text, pattern);
    }

    /** A pattern that matches just this text. */
    public static String escape(String text) {
        return text.replace("!", "!!").replace("%", "!%").replace("_", "!_");
    }

    /** The character that sorts last. */
    public String lastCharacter() {
        return Character.toString(kind == Database.Kind.HSQLDB ? Character.MAX_VALUE : Character.MAX_CODE_POINT);
    }
}
