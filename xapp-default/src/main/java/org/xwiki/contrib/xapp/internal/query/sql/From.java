package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.internal.Errors;

/** The tables of one select, and the conditions that tie them together. They are added as expressions need them. */
public final class From {
    /** MariaDB joins no more, and a query that works on one database should work on all. */
    private static final int MOST_TABLES = 61;

    private final Statement statement;

    private final List<Sql> tables = new ArrayList<>();

    private final List<Sql> outerJoins = new ArrayList<>();

    private final List<Sql> conditions = new ArrayList<>();

    private final Map<Object, Object> joined = new HashMap<>();

    From(Statement statement) {
        this.statement = statement;
    }

    public Statement statement() {
        return statement;
    }

    public From add(Sql table) {
        tables.add(table);
        return this;
    }

    public From where(Sql condition) {
        conditions.add(condition);
        return this;
    }

    public void leftJoin(Sql table, Sql condition) {
        outerJoins.add(Sql.of(" left join {} on {}", table, condition));
    }

    /** Makes a join the first time that it is asked for, and gives the same result after that. */
    public <T> T once(Object key, Class<T> type, Supplier<T> join) {
        if (!joined.containsKey(key)) {
            joined.put(key, join.get());
        }
        return type.cast(joined.get(key));
    }

    /** Call it last: writing the columns and the condition is what adds the tables. */
    public Sql select(Sql columns, Sql condition) {
        if (tables.size() + outerJoins.size() > MOST_TABLES) {
            throw Errors.badRequest("This query needs more than " + MOST_TABLES + " tables at once; name fewer fields"
                + " and paths in it");
        }
        return Sql.of("select {} from {}{} where {}", columns, Sql.join(" cross join ", tables),
            Sql.join("", outerJoins), Sql.all(Sql.all(conditions), condition));
    }

    /** Whether this subquery has a row that meets a condition. */
    public Sql exists(Sql condition) {
        if (condition == Sql.FALSE) {
            return condition;
        }
        return statement.takeSemiJoin() ? Sql.of("exists ({})", select(Sql.of("1"), condition))
            : Sql.of("({}) > 0", select(Sql.of("count(*)"), condition));
    }
}
