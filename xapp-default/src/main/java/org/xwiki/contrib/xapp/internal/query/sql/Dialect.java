package org.xwiki.contrib.xapp.internal.query.sql;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * What the databases write differently. Text is compared alike on all of them: character by character. Left alone,
 * PostgreSQL would order by its locale, MariaDB may ignore case and accents, and both MariaDB and HSQLDB ignore
 * trailing spaces.
 */
public record Dialect(Database.Kind kind) {
    /** Sorts before any other character, so that after it no padding counts. */
    private static final String END = "\u0001";

    private static final int MOST_PLANNED_IDS = 20_000;

    public static Dialect of(SqlRunner database) {
        return new Dialect(database.kind());
    }

    /** A form of a text that is good only for comparing and ordering. */
    public Sql ordered(Sql text) {
        return switch (kind) {
            case POSTGRESQL -> Sql.of("convert_to({}, 'UTF8')", text);
            case MARIADB -> Sql.of("cast({} as binary)", text);
            case HSQLDB -> Sql.of("({} || '" + END + "')", text);
            default -> text;
        };
    }

    /** A text to store in the form of {@link #distinct}, which under PostgreSQL's collation "C" sorts as bytes. */
    public Object storedForm(String text) {
        return switch (kind) {
            case MARIADB -> text.getBytes(StandardCharsets.UTF_8);
            case HSQLDB -> text + END;
            default -> text;
        };
    }

    public Sql ordered(String text) {
        return kind == Database.Kind.HSQLDB ? Sql.of("{}", text + END) : ordered(Sql.of("{}", text));
    }

    /** A form of a text that is equal only to the same text. Where it can, it is the text itself, with its index. */
    public Sql distinct(Sql text) {
        return isLoose() ? ordered(text) : text;
    }

    public Sql distinct(String text) {
        return isLoose() ? ordered(text) : Sql.of("{}", text);
    }

    /** Whether a text has this {@link #distinct} form. MariaDB compares them as bytes, and can still use an index. */
    public Sql hasDistinct(Sql text, Sql form) {
        return Sql.of("{} = {}", kind == Database.Kind.MARIADB ? text : distinct(text), form);
    }

    private boolean isLoose() {
        return kind == Database.Kind.MARIADB || kind == Database.Kind.HSQLDB;
    }

    /** The plain comparison is kept beside the exact one, for the index. */
    public Sql same(Sql text, Sql other) {
        return Sql.all(Sql.of("{} = {}", text, other),
            isLoose() ? Sql.of("{} = {}", ordered(text), ordered(other)) : Sql.TRUE);
    }

    /** Whether a text is one of any number. */
    public Sql in(Sql text, Collection<String> members) {
        if (kind == Database.Kind.POSTGRESQL && members.size() > 1) {
            return Sql.of("{} = any({})", text, members.toArray(String[]::new));
        }
        List<String> exact = members.stream().map(each -> kind == Database.Kind.HSQLDB ? each + END : each).toList();
        return Sql.all(Sql.in(text, members), isLoose() ? Sql.in(ordered(text), exact) : Sql.TRUE);
    }

    /** Whether an id is one of any number. */
    public Sql among(Sql id, long[] ids) {
        if (ids.length == 0) {
            return Sql.FALSE;
        } else if (kind == Database.Kind.POSTGRESQL) {
            // The planner weighs each member of a list that it can see, which for a long one costs more than the scan.
            return Sql.of(ids.length > MOST_PLANNED_IDS ? "coalesce({} = any({}), false)" : "{} = any({})", id, ids);
        }
        return Sql.of(LongStream.of(ids).mapToObj(Long::toString).collect(Collectors.joining(",", "{} in (", ")")), id);
    }

    /** One id is bound as it is, so that the database can keep the statement's plan. */
    public Sql among(Sql id, Collection<Long> ids) {
        return ids.size() == 1 ? Sql.of("{} = {}", id, ids.iterator().next())
            : among(id, ids.stream().mapToLong(Long::longValue).toArray());
    }

    /**
     * An id for a subquery to group by. Given a plain column, MariaDB may run the subquery again for each row that is
     * joined to it, and then miscounts.
     */
    public Sql groupedOnce(Sql id) {
        return kind == Database.Kind.MARIADB ? Sql.of("({} + 0)", id) : id;
    }

    /** Null if either is. */
    public Sql concat(Sql start, Sql end) {
        return Sql.of(kind == Database.Kind.MARIADB ? "concat({}, {})" : "({} || {})", start, end);
    }

    /** A table with a row for each piece of a text, in its column {@code piece}. It may refer to the tables before. */
    Sql split(Sql text, char separator, Sql alias) {
        return Sql.of(switch (kind) {
            case MARIADB -> "json_table(concat('[', replace(json_quote({}), '" + separator + "', '\",\"'), ']'), '$[*]'"
                + " columns (piece varchar(768) character set utf8mb4 collate utf8mb4_bin path '$')) {}";
            case HSQLDB -> "unnest(regexp_substring_array({}, '[^" + separator + "]+')) {}(piece)";
            default -> "unnest(string_to_array({}, '" + separator + "')) {}(piece)";
        }, text, alias);
    }

    /** Whether the database can tell the decimal that a float or a double is shown as, whatever its size. */
    public boolean knowsDecimals() {
        return kind == Database.Kind.POSTGRESQL;
    }

    /** That decimal, where the database {@link #knowsDecimals}. */
    public Sql decimal(Sql fraction) {
        return Sql.of("cast(cast({} as text) as numeric)", fraction);
    }

    /** @param part such as {@code year} */
    public Sql datePart(String part, Sql date) {
        // PostgreSQL's extract gives a decimal, which is slower to make and to group by.
        return Sql.of(kind == Database.Kind.POSTGRESQL ? "date_part('" + part + "', {})"
            : "extract(" + part + " from {})", date);
    }

    /** @param pattern made with {@link #escape} */
    public Sql like(Sql text, String pattern) {
        return like(text, Sql.of("{}", pattern));
    }

    /** The database lowers both sides, so that they agree whatever it knows of Unicode. */
    public Sql likeIgnoringCase(Sql text, String pattern) {
        return loweredLike(Sql.of("lower({})", text), pattern);
    }

    /** As {@link #likeIgnoringCase}, for a text that the database has lowered before. */
    public Sql loweredLike(Sql lowered, String pattern) {
        return like(lowered, Sql.of("lower({})", pattern));
    }

    private Sql like(Sql text, Sql pattern) {
        return Sql.of("{} like {} escape '!'", kind == Database.Kind.MARIADB ? ordered(text) : text, pattern);
    }

    /** Whether a page is anywhere in a space or below it; no spaces mean the wiki. */
    public Sql within(Sql page, List<String> space) {
        return space.isEmpty() ? Sql.TRUE : like(page, escape(PageRef.join(space)) + ".%");
    }

    /** A pattern that matches just this text. */
    public static String escape(String text) {
        return text.replace("!", "!!").replace("%", "!%").replace("_", "!_");
    }

    /** A pattern that matches the texts with this part. */
    public static String containing(String part) {
        return "%" + escape(part) + "%";
    }

    /** Selects, in lower case, the names of the wiki's tables that start with a prefix. */
    public Sql tables(String prefix) {
        return Sql.of(switch (kind) {
            case POSTGRESQL -> "select cast(tablename as text) from pg_tables where schemaname = current_schema()"
                + " and tablename";
            case MARIADB -> "select lower(table_name) from information_schema.tables where table_schema = database()"
                + " and table_name";
            default -> "select lower(table_name) from information_schema.tables where table_schema = current_schema"
                + " and lower(table_name)";
        } + " like {} escape '!'", escape(prefix) + "%");
    }

    /** The type of a column that holds any text. */
    public String longText() {
        return switch (kind) {
            case POSTGRESQL -> "text";
            case MARIADB -> "longtext character set utf8mb4";
            default -> "longvarchar";
        };
    }

    /** The character that sorts last. */
    public String lastCharacter() {
        return Character.toString(kind == Database.Kind.HSQLDB ? Character.MAX_VALUE : Character.MAX_CODE_POINT);
    }
}
