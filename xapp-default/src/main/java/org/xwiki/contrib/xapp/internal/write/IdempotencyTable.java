package org.xwiki.contrib.xapp.internal.write;

import java.util.List;

import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;

/** The idempotency keys in use in apps whose ids come from a pattern, where no page's name settles a race. */
record IdempotencyTable(SqlRunner database) {
    private static final String NAME = "xapp_keys";

    boolean exists() {
        return !Dialect.of(database).tables(NAME).rows(database).isEmpty();
    }

    int create() {
        return Sql.of("create table if not exists xapp_keys (xk_id bigint primary key, xk_time bigint not null)")
            .update(database);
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

    boolean has(IdempotencyKey key) {
        return !Sql.of("select 1 from xapp_keys where xk_id = {} and xk_time >= {}", key.key(), oldest()).rows(database)
            .isEmpty();
    }

    /** @throws StalePageException if the key is there, as when another node has just made the item */
    void add(IdempotencyKey key, PageRef page) {
        try {
            Sql.of("insert into xapp_keys (xk_id, xk_time) values ({}, {})", key.key(), System.currentTimeMillis())
                .update(database);
        } catch (IllegalStateException e) {
            throw new StalePageException(page);
        }
    }

    private static long oldest() {
        return IdempotencyKey.oldest().getTime();
    }
}
