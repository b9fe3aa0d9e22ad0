package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** Makes and writes xapp's tables. */
public final class OwnTables {
    private OwnTables() {
    }

    /** As {@link Database#write}, for work with no result. */
    public static void write(Database database, Runnable work) {
        database.write(() -> {
            work.run();
            return null;
        });
    }

    /** It is no failure if another node has made the table at the same moment. */
    public static void create(Database database, BooleanSupplier exists, Supplier<?> statement) {
        try {
            database.write(statement);
        } catch (RuntimeException e) {
            if (!exists.getAsBoolean()) {
                throw Errors.internal("One of xapp's tables could not be made", e);
            }
        }
    }
}
