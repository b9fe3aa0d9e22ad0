package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.sandbox.internal.page.Digests;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;

/** The rows of {@code xwikirecyclebin}, which list the deleted pages among the {@link Versions}. */
record BinRows(Statements sql) {
    /** 1.0 deleted a page's translations within moments of it, and in no order. */
    private static final long SAME_DELETION_MILLIS = 2_000;

    /** Makes the table, which 1.0 did not have, and lists the pages that 1.0 deleted. It did not note who did. */
    void prepare(Database.Kind kind) {
        if (!Schema.hasTable(sql, "xwikirecyclebin")) {
            sql.update("create table if not exists xwikirecyclebin (XDD_ID bigint primary key, XDD_FULLNAME"
                + " varchar(768) not null, XDD_LANGUAGE varchar(20), XDD_DATE "
                + (kind == Database.Kind.MARIADB ? "datetime(3)" : "timestamp")
                + ", XDD_DELETER varchar(768), XDD_BATCH_ID varchar(255), page bigint not null,"
                + " deleted bigint not null, unique (page, deleted), unique (XDD_BATCH_ID, XDD_ID))"
                + (kind == Database.Kind.MARIADB ? " charset utf8mb4 collate utf8mb4_bin" : ""));
        }
        Map<String, Long> batches = new HashMap<>();
        sql.list(row -> new long[] {row.getLong(1), row.getLong(2)}, "select distinct page, deleted"
            + " from sandboxversions v where deleted > 0 and not exists (select 1 from xwikirecyclebin b"
            + " where b.page = v.page and b.deleted = v.deleted) order by deleted").forEach(row -> {
                StoredPage page = new Versions(sql).deleted(row[0], row[1]).orElseThrow();
                long start = batches.merge(page.name(), row[1],
                    (last, now) -> now - last < SAME_DELETION_MILLIS && !isIn(page, last) ? last : now);
                add(page, row[1], "", batch(page, start));
            });
    }

    private boolean isIn(StoredPage page, long start) {
        return sql.exists("xwikirecyclebin where XDD_BATCH_ID = ? and page = ?", batch(page, start), page.id());
    }

    private static String batch(StoredPage page, long start) {
        return Digests.id(page.name()) + "-" + start;
    }

    /** Ids grow with the time, so that none is given again after its entry has left. */
    void add(StoredPage page, long time, String deleter, String batch) {
        long last = sql.list(row -> row.getLong(1), "select max(XDD_ID) from xwikirecyclebin").get(0);
        sql.insert("xwikirecyclebin", "XDD_ID, XDD_FULLNAME, XDD_LANGUAGE, XDD_DATE, XDD_DELETER, XDD_BATCH_ID, page,"
            + " deleted", Math.max(last + 1, time * 1000), page.name(), page.language(), new Date(time), deleter, batch,
            page.id(), time);
    }

    Optional<StoredPage> load(long entry) {
        return sql.list(row -> new long[] {row.getLong(1), row.getLong(2)},
            "select page, deleted from xwikirecyclebin where XDD_ID = ?", entry).stream().findFirst()
            .flatMap(row -> new Versions(sql).deleted(row[0], row[1]));
    }

    void takeBack(long entry, StoredPage page) {
        sql.update("update sandboxversions set deleted = 0 where page = ? and deleted ="
            + " (select deleted from xwikirecyclebin where XDD_ID = ?)", page.id(), entry);
        sql.update("delete from xwikirecyclebin where XDD_ID = ?", entry);
    }
}
