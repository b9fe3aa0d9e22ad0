package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * A piece of a statement, with its values. Templates are constants of this code and whatever fills them is either
 * another piece or a bound value, so no caller's text can reach a statement.
 */
public final class Sql {
    public static final Sql TRUE = of("1 = 1");

    public static final Sql FALSE = of("1 = 0");

    /** The most values between one pair of parentheses. */
    public static final int LONGEST_LIST = 1_000;

    private static final String SLOT = "{}";

    private final String text;

    private final List<Object> values;

    private final boolean joinsApps;

    private Sql(String text, List<Object> values, boolean joinsApps) {
        this.text = text;
        this.values = values;
        this.joinsApps = joinsApps;
    }

    /** Fills each {@code {}} with a piece, or else binds a value there. */
    public static Sql of(String template, Object... arguments) {
        StringBuilder text = new StringBuilder();
        List<Object> values = new ArrayList<>();
        boolean joinsApps = false;
        int done = 0;
        for (Object argument : arguments) {
            int slot = template.indexOf(SLOT, done);
            text.append(template, done, slot);
            done = slot + SLOT.length();
            if (argument instanceof Sql piece) {
                text.append(piece.text);
                values.addAll(piece.values);
                joinsApps |= piece.joinsApps;
            } else {
                text.append('?');
                values.add(Objects.requireNonNull(argument));
            }
        }
        return new Sql(text.append(template, done, template.length()).toString(), values, joinsApps);
    }

    /** Marks this piece, and any statement that it goes into, for {@link PlannerHints#ACROSS_APPS}. */
    public Sql joiningApps() {
        return new Sql(text, values, true);
    }

    public boolean joinsApps() {
        return joinsApps;
    }

    /** Pieces of at most {@link #LONGEST_LIST}. */
    public static <T> List<List<T>> chunks(Collection<T> values) {
        List<T> list = new ArrayList<>(values);
        return IntStream.iterate(0, start -> start < list.size(), start -> start + LONGEST_LIST)
            .mapToObj(start -> list.subList(start, Math.min(list.size(), start + LONGEST_LIST))).toList();
    }

    /** Binds each member. For texts and ids, which can be any number, use {@link Dialect}. */
    public static Sql in(Sql value, Collection<?> members) {
        return any(chunks(members).stream().map(chunk -> of("{} in ({})", value, join(", ", chunk))).toList());
    }

    /** @param parts pieces, or values to bind */
    public static Sql join(String separator, List<?> parts) {
        return of(String.join(separator, Collections.nCopies(parts.size(), SLOT)), parts.toArray());
    }

    public static Sql all(Sql... conditions) {
        return all(List.of(conditions));
    }

    public static Sql all(List<Sql> conditions) {
        return combine("({} and {})", conditions, TRUE, FALSE);
    }

    public static Sql any(Sql... conditions) {
        return any(List.of(conditions));
    }

    public static Sql any(List<Sql> conditions) {
        return combine("({} or {})", conditions, FALSE, TRUE);
    }

    private static Sql combine(String template, List<Sql> conditions, Sql neutral, Sql decisive) {
        List<Sql> parts = conditions.stream().filter(each -> each != neutral).toList();
        if (parts.contains(decisive)) {
            return decisive;
        }
        return parts.isEmpty() ? neutral : balanced(template, parts);
    }

    /** HSQLDB walks a statement by recursion, which a long chain would overflow. */
    private static Sql balanced(String template, List<Sql> parts) {
        int half = parts.size() / 2;
        return half == 0 ? parts.get(0) : of(template, balanced(template, parts.subList(0, half)),
            balanced(template, parts.subList(half, parts.size())));
    }

    public Sql negate() {
        if (this == TRUE || this == FALSE) {
            return this == TRUE ? FALSE : TRUE;
        }
        return of("(not ({}))", this);
    }

    /** This condition, kept from any index. That of properties' names, say, lists every item of the app. */
    public Sql unindexed() {
        return of("(case when {} then 1 else 0 end) = 1", this);
    }

    /** This select, cut to some of its rows. */
    public Sql limit(int offset, int limit) {
        return offset == 0 ? of("{} limit {}", this, limit) : of("{} limit {} offset {}", this, limit, offset);
    }

    public List<Object[]> rows(SqlRunner database) {
        List<Object[]> rows = new ArrayList<>();
        forEach(database, rows::add);
        return rows;
    }

    /** Runs this select within the thread's {@link Deadline}. The action must not use the database. */
    public void forEach(SqlRunner database, Consumer<Object[]> action) {
        database.prepare(text, statement -> Jdbc.select(statement, values, action));
    }

    /** Runs this statement, and gives the number of rows that it changed. */
    public int update(SqlRunner database) {
        AtomicInteger changed = new AtomicInteger();
        database.prepare(text, statement -> changed.set(Jdbc.update(statement, values)));
        return changed.get();
    }

    /** Runs this statement once for each row, whose values fill its question marks and may be null. */
    public void batch(SqlRunner database, Collection<List<Object>> rows) {
        if (!rows.isEmpty()) {
            database.prepare(text, statement -> Jdbc.batch(statement, rows));
        }
    }
}
