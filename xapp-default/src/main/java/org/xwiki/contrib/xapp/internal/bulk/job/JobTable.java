package org.xwiki.contrib.xapp.internal.bulk.job;

import java.time.Duration;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.OwnTables;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** Where the nodes of a cluster tell each other of their jobs. A job's own node is the only one to write its status. */
record JobTable(Database database) {
    private static final String NAME = "xapp_jobs";

    /** A running job that has not reported for this long has lost its node. */
    private static final Duration SILENCE = Duration.ofSeconds(30);

    private static final Duration KEPT = Duration.ofDays(1);

    private static final int MOST_LISTED = 200;

    private boolean exists() {
        return !Dialect.of(database).tables(NAME).rows(database).isEmpty();
    }

    void add(RunningJob job) {
        if (!exists()) {
            OwnTables.create(database, this::exists, () -> Sql.of(("create table if not exists xapp_jobs (xj_id"
                + " varchar(36) primary key, xj_app %1$s, xj_user %1$s, xj_started bigint, xj_reported bigint,"
                + " xj_cancelled bigint, xj_status %1$s)").formatted(Dialect.of(database).longText()))
                .update(database));
        }
        long now = System.currentTimeMillis();
        Sql.of("select xj_id from xapp_jobs where xj_reported < {}", now - KEPT.toMillis()).rows(database)
            .forEach(row -> write(Sql.of("delete from xapp_jobs where xj_id = {}", row[0])));
        write(Sql.of("insert into xapp_jobs (xj_id, xj_app, xj_user, xj_started, xj_reported, xj_cancelled, xj_status)"
            + " values ({}, {}, {}, {}, {}, 0, {})", job.getId(), job.app, job.owner.user(), job.started, now,
            job.toString()));
    }

    /** @return whether another node has been asked to cancel it */
    boolean report(RunningJob job) {
        write(Sql.of("update xapp_jobs set xj_reported = {}, xj_status = {} where xj_id = {}",
            System.currentTimeMillis(), job.toString(), job.getId()));
        return !Sql.of("select 1 from xapp_jobs where xj_id = {} and xj_cancelled = 1", job.getId()).rows(database)
            .isEmpty();
    }

    void cancel(String id) {
        write(Sql.of("update xapp_jobs set xj_cancelled = 1 where xj_id = {}", id));
    }

    private void write(Sql statement) {
        database.write(() -> statement.update(database));
    }

    /** @param id null for the latest ones */
    List<KnownJob> find(String wiki, String id) {
        return !exists() ? List.of() : Sql.of("select xj_id, xj_user, xj_app, xj_started from xapp_jobs where {}"
            + " order by xj_started desc", id == null ? Sql.TRUE : Sql.of("xj_id = {}", id)).limit(0, MOST_LISTED)
            .rows(database).stream().<KnownJob>map(row -> new RemoteJob(this, (String) row[0],
                new KnownJob.Owner(wiki, (String) row[1]), (String) row[2], (Long) row[3])).toList();
    }

    Map<String, Object> status(String id) {
        Object[] row = Sql.of("select xj_status, xj_reported from xapp_jobs where xj_id = {}", id).rows(database)
            .stream().findFirst().orElseThrow(() -> Errors.notFound("The job " + id + " is no longer known"));
        Map<String, Object> status = Values.textKeys((Map<?, ?>) Json.parse((String) row[0], "A job's status"));
        if ("running".equals(status.get("state")) && System.currentTimeMillis() - (Long) row[1] > SILENCE.toMillis()) {
            status.put("state", "failed");
            status.put("error", "The node that ran this job has stopped. What it had written by then stays");
        }
        return status;
    }
}
