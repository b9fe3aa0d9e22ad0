package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * Guides PostgreSQL's planner, for the length of one transaction. Left alone it soon keeps one plan for all values,
 * which takes every class and property to be rare and so sorts every match; and it spends longer compiling a wide
 * statement than running it.
 */
public enum Planning {
    /** For statements that look for rows. */
    SEARCH("plan_cache_mode=force_custom_plan", "jit=off"),

    /** For statements that read known rows, where it would overrate the index and read a whole table. */
    BY_KEY("plan_cache_mode=force_custom_plan", "jit=off", "enable_seqscan=off", "enable_hashjoin=off",
        "enable_mergejoin=off");

    private final Hql settings;

    Planning(String... settings) {
        // HQL has no "set", and can select a function only from some entity and as a type that it knows.
        this.settings = Hql.of(Stream.of(settings)
            .map(setting -> "length(set_config('" + setting.replace("=", "', '") + "', true))")
            .collect(Collectors.joining(", ", "select ", " from XWikiDocument doc")));
    }

    /** @param statements which must not load pages or ask for rights */
    public <T> T run(Database database, Dialect dialect, Supplier<T> statements) {
        return database.inTransaction(() -> {
            if (dialect.kind() == Database.Kind.POSTGRESQL) {
                settings.rows(database, 0, 1);
            }
            return statements.get();
        });
    }
}
