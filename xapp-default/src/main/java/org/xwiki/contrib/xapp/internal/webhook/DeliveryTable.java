package org.xwiki.contrib.xapp.internal.webhook;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/** The statements on one webhook's rows of {@code xapp_deliveries}. A row that is not pending is due at 0. */
record DeliveryTable(SqlRunner database, long webhook) {
    static final List<String> STATES = List.of("pending", "delivered", "failed");

    private static final int BATCH = 20;

    private static final List<String> KEYS = List.of("id", "type", "item", "state", "created", "attempts",
        "lastAttempt", "nextAttempt", "status", "error", "response");

    private static final String SHOWN = "xd_message, xd_type, xd_item, xd_state, xd_created, xd_attempts,"
        + " nullif(xd_last, 0), nullif(xd_due, 0), nullif(xd_status, 0), xd_error, xd_response";

    void add(ItemRef place, Message message) {
        Sql.of("insert into xapp_deliveries (xd_webhook, xd_message, xd_item_key, xd_item, xd_type, xd_created, xd_due,"
            + " xd_body, xd_state, xd_attempts, xd_tries, xd_first, xd_last, xd_status) values ({}, 'pending', 0, 0, 0,"
            + " 0, 0)", Sql.join(", ", List.of(webhook, "msg_" + UUID.randomUUID().toString().replace("-", ""),
                Hashes.of(List.of(String.valueOf(webhook), place.page().toString(), String.valueOf(place.number()))),
                message.item(), message.type(), message.time(), System.currentTimeMillis(), message.body())))
            .update(database);
    }

    /** Those that have waited longest, of the ones that are due and first in line for their item. */
    List<Delivery> due() {
        return Sql.of("select xd_id, xd_message, xd_body, xd_tries, xd_first from xapp_deliveries own where"
            + " xd_webhook = {} and xd_due between 1 and {} and xd_id = (select min(other.xd_id) from xapp_deliveries"
            + " other where other.xd_item_key = own.xd_item_key and other.xd_state = 'pending') order by xd_due, xd_id",
            webhook, System.currentTimeMillis()).limit(0, BATCH).rows(database).stream()
            .map(row -> new Delivery((Long) row[0], (String) row[1], (String) row[2], (Integer) row[3], (Long) row[4]))
            .toList();
    }

    void note(Delivery delivery, Attempt attempt) {
        long now = System.currentTimeMillis();
        long due = attempt.succeeded() ? 0 : delivery.retryAt(now).orElse(0L);
        write(Sql.of("update xapp_deliveries set xd_state = {}, xd_due = {}, xd_attempts = xd_attempts + 1,"
            + " xd_tries = xd_tries + 1, xd_first = {}, xd_last = {}, xd_status = {}, xd_error = {}, xd_response = {}"
            + " where xd_id = {}", attempt.succeeded() ? "delivered" : due > 0 ? "pending" : "failed", due,
            delivery.first() > 0 ? delivery.first() : now, now, attempt.status(), text(attempt.error()),
            text(attempt.response()), delivery.id()));
    }

    /** PostgreSQL cannot store a NUL. */
    private static Object text(String text) {
        return text == null ? Sql.of("null") : text.replace('\0', '\uFFFD');
    }

    /** Makes one pending and due, and describes it. */
    Optional<Map<String, Object>> reopen(String message) {
        return message == null || !message.matches("\\w{1,40}") ? Optional.empty()
            : Sql.of("select xd_id from xapp_deliveries where xd_webhook = {} and xd_message = {}", webhook, message)
                .rows(database).stream().findFirst().flatMap(row -> {
                    write(Sql.of("update xapp_deliveries set xd_state = 'pending', xd_due = {}, xd_tries = 0,"
                        + " xd_first = 0 where xd_id = {}", System.currentTimeMillis(), row[0]));
                    return describe(Sql.of("xd_id = {}", row[0])).stream().findFirst();
                });
    }

    /** @param state null for any */
    List<Map<String, Object>> list(String state, int offset, int limit) {
        return describe(Sql.of("xd_webhook = {} and {} order by xd_id desc", webhook,
            state == null ? Sql.TRUE : Sql.of("xd_state = {}", state)).limit(offset, limit));
    }

    private List<Map<String, Object>> describe(Sql condition) {
        return Sql.of("select " + SHOWN + " from xapp_deliveries where {}", condition).rows(database).stream()
            .map(row -> {
                Map<String, Object> description = new LinkedHashMap<>();
                IntStream.range(0, row.length).forEach(i -> description.put(KEYS.get(i), row[i]));
                return description;
            }).toList();
    }

    private void write(Sql statement) {
        new Locking(database.kind()).write(statement).update(database);
    }
}
