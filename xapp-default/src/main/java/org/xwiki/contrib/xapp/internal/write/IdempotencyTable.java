package org.xwiki.contrib.xapp.internal.write;

import java.util.List;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;

/** The pages that were made under an idempotency key, in apps whose ids come from a pattern. */
record IdempotencyTable(SqlRunner database) {
    private static final String NAME = "xapp_keys";

    /** @param body as in {@link IdempotencyKey} */
    record Row(long body, PageRef page) {
    }

    boolean exists() {
        return !Dialect.of(database).tables(NAME).rows(database).isEmpty();
    }

    int create() {
        return Sql.of("create table if not exists xapp_keys (xk_id bigint primary key, xk_body bigint not null,"
            + " xk_time bigint not null, xk_page " + Dialect.of(database).longText() + " not null)").update(database);
    }

    /** Looks for them first, since on MariaDB a delete by time would lock every row. */
    int dropExpired() {
        List<Long> expired = Sql.of("select xk_id from xapp_keys where xk_time < {}", oldest()).rows(database).stream()
            .map(row -> (Long) row[0]).toList();
        return Sql.chunks(expired).stream().mapToInt(this::dropExpired).sum();
    }

    int dropExpired(List<Long> keys) {
        return Sql.of("delete from xapp_keys where {} and xk_time < {}", Sql.in(Sql.of("xk_id"), keys), oldest())
            .update(database);
    }

    /** Empty for one that has expired, too. */
    Optional<Row> find(IdempotencyKey key) {
        return Sql.of("select xk_body, xk_page from xapp_keys where xk_id = {} and xk_time >= {}", key.key(), oldest())
            .rows(database).stream().map(row -> new Row((Long) row[0], PageRef.parse((String) row[1]))).findFirst();
    }

    /** @throws StalePageException if the key is there, as when another node has just made the item */
    void add(IdempotencyKey key, PageRef page) {
        try {
            Sql.of("insert into xapp_keys (xk_id, xk_body, xk_time, xk_page) values ({}, {}, {}, {})", key.key(),
                key.body(), System.currentTimeMillis(), page.toString()).update(database);
        } catch (IllegalStateException e) {
            throw new StalePageException(page);
        }
    }

    private static long oldest() {
        return System.currentTimeMillis() - IdempotencyKey.LIFETIME.toMillis();
    }
}
