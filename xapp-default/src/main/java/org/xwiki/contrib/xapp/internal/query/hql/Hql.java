package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * A piece of a statement, with its values. Templates are constants of this code and whatever fills them is either
 * another piece or a bound value, so no caller's text can reach a statement.
 */
public final class Hql {
    public static final Hql NOTHING = of("");
    public static final Hql TRUE = of("1 = 1");
    public static final Hql FALSE = of("1 = 0");

    /** Longer lists are split, so that statements and their plans stay small. */
    public static final int LONGEST_LIST = 1_000;

    private static final String SLOT = "{}";

    /** With a slot for each value. */
    private final String text;
    private final List<Object> values;

    private Hql(String text, List<Object> values) {
        this.text = text;
        this.values = values;
    }

    /** Fills each {@code {}} with a piece, or else binds a value or a collection there. */
    public static Hql of(String template, Object... arguments) {
        StringBuilder text = new StringBuilder();
        List<Object> values = new ArrayList<>();
        int done = 0;
        for (Object argument : arguments) {
            int slot = template.indexOf("{}", done);
            text.append(template, done, slot);
            done = slot + 2;
            if (argument instanceof Hql piece) {
                text.append(piece.text);
                values.addAll(piece.values);
            } else {
                text.append(SLOT);
                values.add(argument instanceof Collection<?> list ? padded(list) : Objects.requireNonNull(argument));
            }
        }
        return new Hql(text.append(template, done, template.length()).toString(), values);
    }

    /** Hibernate compiles and keeps a plan for each length of a list, so lists come in few lengths. */
    static <T> List<T> padded(Collection<T> values) {
        List<T> list = new ArrayList<>(values);
        int length = Math.min(LONGEST_LIST, Integer.highestOneBit(2 * list.size() - 1));
        while (list.size() < length) {
            list.add(list.get(0));
        }
        return list;
    }

    /** Pieces of a length that a statement can list. */
    public static <T> List<List<T>> chunks(Collection<T> values) {
        List<T> list = new ArrayList<>(values);
        return IntStream.iterate(0, start -> start < list.size(), start -> start + LONGEST_LIST)
            .mapToObj(start -> list.subList(start, Math.min(list.size(), start + LONGEST_LIST))).toList();
    }

    public static Hql in(Hql value, Collection<?> members) {
        return any(chunks(members).stream().map(chunk -> of("{} in ({})", value, chunk)).toList());
    }

    public static Hql join(String separator, List<Hql> pieces) {
        return of(String.join(separator, Collections.nCopies(pieces.size(), SLOT)), pieces.toArray());
    }

    public static Hql all(Hql... conditions) {
        return all(List.of(conditions));
    }

    public static Hql all(List<Hql> conditions) {
        return combine("({} and {})", conditions, TRUE, FALSE);
    }

    public static Hql any(Hql... conditions) {
        return any(List.of(conditions));
    }

    public static Hql any(List<Hql> conditions) {
        return combine("({} or {})", conditions, FALSE, TRUE);
    }

    private static Hql combine(String template, List<Hql> conditions, Hql neutral, Hql decisive) {
        List<Hql> parts = conditions.stream().filter(each -> each != neutral).toList();
        if (parts.contains(decisive)) {
            return decisive;
        }
        return parts.isEmpty() ? neutral : balanced(template, parts);
    }

    /** Hibernate walks a statement by recursion, which a long chain would overflow. */
    private static Hql balanced(String template, List<Hql> parts) {
        int half = parts.size() / 2;
        return half == 0 ? parts.get(0) : of(template, balanced(template, parts.subList(0, half)),
            balanced(template, parts.subList(half, parts.size())));
    }

    boolean mentions(String alias) {
        return text.contains(alias + ".");
    }

    public Hql negate() {
        if (this == TRUE || this == FALSE) {
            return this == TRUE ? FALSE : TRUE;
        }
        return of("(not ({}))", this);
    }

    public List<Object[]> rows(Database database) {
        return rows(database, 0, 0);
    }

    /** @param limit 0 for every row */
    public List<Object[]> rows(Database database, int offset, int limit) {
        StringBuilder statement = new StringBuilder();
        Map<String, Object> parameters = new HashMap<>();
        int done = 0;
        for (Object value : values) {
            int slot = text.indexOf(SLOT, done);
            String name = "v" + parameters.size();
            statement.append(text, done, slot).append(':').append(name);
            parameters.put(name, value);
            done = slot + SLOT.length();
        }
        return database.query(statement.append(text, done, text.length()).toString(), parameters, offset, limit);
    }
}
