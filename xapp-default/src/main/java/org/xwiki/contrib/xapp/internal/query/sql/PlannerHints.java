package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * Guides PostgreSQL's planner, for the length of one transaction. Left alone it soon keeps one plan for all values,
 * which takes every class and property to be rare and so sorts every match; and it spends longer compiling a wide
 * statement than running it.
 */
public enum PlannerHints {
    /** For statements that look for rows. */
    SEARCH("plan_cache_mode=force_custom_plan", "jit=off"),
    /**
     * For statements that join the items of one app to those of another. An app that is newer than the statistics is
     * taken to have one item, for which nested loops look best, and these take minutes once a few are nested.
     */
    ACROSS_APPS("plan_cache_mode=force_custom_plan", "jit=off", "enable_nestloop=off"),
    /** For statements that read known rows, where it would overrate the index and read a whole table. */
    BY_KEY("plan_cache_mode=force_custom_plan", "jit=off", "enable_seqscan=off", "enable_hashjoin=off",
        "enable_mergejoin=off");

    /** Those of the transaction that this thread is in. */
    private static final ThreadLocal<PlannerHints> IN_FORCE = new ThreadLocal<>();

    private final Sql settings;

    PlannerHints(String... settings) {
        this.settings = Sql.of(Stream.of(settings)
            .map(setting -> "set_config('" + setting.replace("=", "', '") + "', true)")
            .collect(Collectors.joining(", ", "select ", "")));
    }

    /** @param statements which must not load pages or ask for rights */
    public <T> T run(Database database, Supplier<T> statements) {
        PlannerHints outer = IN_FORCE.get();
        try {
            return database.inTransaction(() -> {
                if (outer != this && database.kind() == Database.Kind.POSTGRESQL) {
                    settings.rows(database);
                }
                IN_FORCE.set(this);
                return statements.get();
            });
        } finally {
            if (outer == null) {
                IN_FORCE.remove();
            }
        }
    }

    /** Runs one statement that looks for rows. */
    public static void search(Database database, Sql statement, Consumer<Object[]> action) {
        (statement.joinsApps() ? ACROSS_APPS : SEARCH).run(database, () -> {
            statement.forEach(database, action);
            return null;
        });
    }

    public static List<Object[]> search(Database database, Sql statement) {
        List<Object[]> rows = new ArrayList<>();
        search(database, statement, rows::add);
        return rows;
    }
}
