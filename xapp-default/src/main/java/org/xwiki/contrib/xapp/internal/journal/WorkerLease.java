package org.xwiki.contrib.xapp.internal.journal;

import java.time.Duration;
import java.util.List;

import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * Picks the one node that works on a wiki's queues. That node counts up a beat, and another takes over when the beat
 * has stood still by its own clock, so the nodes' clocks need not agree.
 */
final class WorkerLease {
    private static final long BEAT = Duration.ofSeconds(2).toNanos();

    /** The worker starts nothing new when its last beat is older. */
    private static final long VALID = Duration.ofSeconds(6).toNanos();

    private static final long SILENCE = Duration.ofSeconds(10).toNanos();

    private final long node = SubscriptionTable.random();

    private final Database database;

    private volatile boolean held;

    private volatile long lastBeat;

    private List<Object> seen = List.of();

    private long seenSince;

    WorkerLease(Database database) {
        this.database = database;
    }

    boolean isHeld() {
        return !database.isShared() || held && System.nanoTime() - lastBeat < VALID;
    }

    /** Keeps the lease, or takes it if it is free. One thread at a time calls this. */
    boolean tend() {
        long now = System.nanoTime();
        if (!database.isShared() || held && now - lastBeat < BEAT) {
            return true;
        }
        List<Object> state =
            List.of(Sql.of("select xs_worker, xs_beat from xapp_journal_state").rows(database).get(0));
        if (!state.equals(seen)) {
            seen = state;
            seenSince = now;
        }
        held = (state.get(0).equals(node) || state.get(0).equals(0L) || now - seenSince > SILENCE)
            && write(Sql.of("update xapp_journal_state set xs_worker = {}, xs_beat = xs_beat + 1 where xs_worker = {}"
                + " and xs_beat = {}", node, state.get(0), state.get(1)));
        lastBeat = now;
        return held;
    }

    /** Whether the table names this node. */
    boolean isTaken() {
        return held;
    }

    /** Lets another node take over at once. */
    void release() {
        held = false;
        write(Sql.of("update xapp_journal_state set xs_worker = 0 where xs_worker = {}", node));
    }

    private boolean write(Sql statement) {
        return database.write(() -> new Locking(database.kind()).write(statement).update(database)) == 1;
    }
}
