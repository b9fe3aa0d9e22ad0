package org.xwiki.contrib.xapp.internal.claim;

import java.util.List;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** Makes xapp's tables in a wiki's database. All that they hold can be read again from the pages. */
record Tables(Database database) {
    static final long FORMAT = 1;

    /** The row of {@code xapp_state} that holds the format, and that writers lock. Each other row is an app's. */
    static final long LOCK = 0;

    private static final List<String> NAMES = List.of("xapp_state", "xapp_claims", "xapp_counters");

    /** Whether all of them are there. */
    boolean exist() {
        List<Object[]> format;
        try {
            format = Sql.of("select xs_value, (select count(*) from xapp_claims where 1 = 0),"
                + " (select count(*) from xapp_counters where 1 = 0) from xapp_state where xs_id = {}", LOCK)
                .rows(database);
        } catch (RuntimeException e) {
            // Each driver has its own way to say that a table is missing. Any other fault will show in create.
            return false;
        }
        if (!format.isEmpty() && !format.get(0)[0].equals(FORMAT)) {
            throw new XAppException(ErrorCode.INTERNAL, "xapp's tables have the format " + format.get(0)[0]
                + ", and this version reads " + FORMAT + ". Upgrade xapp, or drop " + String.join(", ", NAMES));
        }
        return !format.isEmpty();
    }

    void create() {
        for (int attempt = 1; !exist(); attempt++) {
            try {
                database.write(this::createMissing);
            } catch (RuntimeException e) {
                // Another node may be making them at this moment.
                if (attempt > 2) {
                    throw Errors.internal("xapp's tables could not be made", e);
                }
            }
        }
    }

    private int createMissing() {
        Sql.of("create table if not exists xapp_state (xs_id bigint primary key, xs_value bigint not null)")
            .update(database);
        // No app's claims can be trusted if a table was lost.
        Sql.of("delete from xapp_state where xs_id <> {}", LOCK).update(database);
        Sql.of("create table if not exists xapp_claims (xc_app bigint not null, xc_item bigint not null, xc_claim"
            + " bigint not null, primary key (xc_app, xc_item, xc_claim), unique (xc_claim, xc_item))")
            .update(database);
        Sql.of("create table if not exists xapp_counters (xn_id bigint primary key, xn_app bigint not null,"
            + " xn_highest bigint not null)").update(database);
        return Sql.of("select 1 from xapp_state where xs_id = {}", LOCK).rows(database).isEmpty()
            ? Sql.of("insert into xapp_state (xs_id, xs_value) values ({}, {})", LOCK, FORMAT).update(database) : 0;
    }
}
