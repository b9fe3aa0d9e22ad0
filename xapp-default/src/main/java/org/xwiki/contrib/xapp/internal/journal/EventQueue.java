package org.xwiki.contrib.xapp.internal.journal;

import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * The statements on {@code xapp_events}. An event is added in the transaction of its write, and leaves once it is
 * dealt with, so none can be skipped. Those of one page are in the order of its versions.
 */
public record EventQueue(SqlRunner database) {
    private static final int BATCH = 50;

    /** @param time of the write, in epoch milliseconds */
    public record Queued(long id, long time, ItemEvent event) {
    }

    /** @param events each with its subscription's id */
    void add(List<Map.Entry<Long, ItemEvent>> events) {
        long now = System.currentTimeMillis();
        Sql.of("insert into xapp_events (xe_queue, xe_time, xe_event) values (?, ?, ?)").batch(database,
            events.stream().map(each -> List.<Object>of(each.getKey(), now, Json.write(each.getValue()))).toList());
    }

    public List<Queued> first(long queue) {
        return Sql.of("select xe_id, xe_time, xe_event from xapp_events where xe_queue = {} order by xe_id", queue)
            .limit(0, BATCH).rows(database).stream()
            .map(row -> new Queued((Long) row[0], (Long) row[1], Json.read((String) row[2], ItemEvent.class))).toList();
    }

    /** False if another node has taken it first. */
    public boolean remove(Queued queued) {
        return new Locking(database.kind()).write(Sql.of("delete from xapp_events where xe_id = {}", queued.id()))
            .update(database) == 1;
    }

    /** The subscriptions that have an event, or a delivery that is due. */
    List<Long> withWork() {
        return Sql.of("select xu_id from xapp_subscriptions where xu_active = 1 and xu_kind <> 'FEED' and"
            + " ((select min(xe_id) from xapp_events where xe_queue = xu_id) >= 0 or (select min(xd_due) from"
            + " xapp_deliveries where xd_webhook = xu_id and xd_due > 0) <= {})", System.currentTimeMillis())
            .rows(database).stream().map(row -> (Long) row[0]).toList();
    }
}
