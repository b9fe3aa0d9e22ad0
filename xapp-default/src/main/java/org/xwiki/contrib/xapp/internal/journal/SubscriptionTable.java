package org.xwiki.contrib.xapp.internal.journal;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.Set;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * The statements on {@code xapp_subscriptions}. A feed's row also has the secret that its cursors are signed with, so
 * a new secret resets its clients.
 */
public record SubscriptionTable(SqlRunner database) {
    private static final SecureRandom RANDOM = new SecureRandom();

    private static final String COLUMNS =
        "xu_id, xu_kind, xu_class, xu_spaces, xu_active, xu_since, xu_lost, xu_settings";

    /** No page's name has it. */
    private static final String SPACE_END = "\uFFFF";

    /** Above 0. */
    public static long random() {
        return RANDOM.nextLong(1, Long.MAX_VALUE);
    }

    /** Oldest first. */
    List<Subscription> all() {
        return read(Sql.of("select " + COLUMNS + " from xapp_subscriptions order by xu_since, xu_id"));
    }

    /** Waits for a row's lock, which is held until the transaction ends. */
    Optional<Subscription> lock(long id) {
        write(Sql.of("update xapp_subscriptions set xu_since = xu_since where xu_id = {}", id));
        return read(new Locking(database.kind()).latest(
            Sql.of("select " + COLUMNS + " from xapp_subscriptions where xu_id = {}", id))).stream().findFirst();
    }

    private List<Subscription> read(Sql select) {
        return select.rows(database).stream().map(row -> new Subscription((Long) row[0],
            Subscription.Kind.valueOf((String) row[1]), (String) row[2],
            Set.of(StringUtils.split((String) row[3], SPACE_END)), (Integer) row[4] == 1, (Long) row[5], (Long) row[6],
            (String) row[7])).toList();
    }

    void insert(Subscription made) {
        write(Sql.of("insert into xapp_subscriptions (" + COLUMNS + ", xu_used, xu_secret, xu_sum) values ({})",
            Sql.join(", ", List.of(made.id(), made.kind().name(), made.className(),
                String.join(SPACE_END, made.spaces()), made.active() ? 1 : 0, made.since(), made.lost(),
                made.settings(), made.since(), random(), 0L))));
    }

    void update(Subscription changed) {
        write(Sql.of("update xapp_subscriptions set xu_spaces = {}, xu_active = {}, xu_since = {}, xu_lost = {},"
            + " xu_settings = {} where xu_id = {}", String.join(SPACE_END, changed.spaces()), changed.active() ? 1 : 0,
            changed.since(), changed.lost(), changed.settings(), changed.id()));
    }

    void delete(long id) {
        write(Sql.of("delete from xapp_subscriptions where xu_id = {}", id));
    }

    /** Notes that it has missed a change. */
    void markLost(long id) {
        write(Sql.of("update xapp_subscriptions set xu_secret = {}, xu_lost = {} where xu_id = {}", random(),
            System.currentTimeMillis(), id));
    }

    public void markUsed(long id) {
        write(Sql.of("update xapp_subscriptions set xu_used = {} where xu_id = {}", System.currentTimeMillis(), id));
    }

    List<Long> feedsUnusedSince(long time) {
        return Sql.of("select xu_id from xapp_subscriptions where xu_kind = 'FEED' and xu_used < {}", time)
            .rows(database).stream().map(row -> (Long) row[0]).toList();
    }

    /** See {@link PageSums}. */
    void addToSum(long id, long delta) {
        write(Sql.of("update xapp_subscriptions set xu_sum = xu_sum + {} where xu_id = {}", delta, id));
    }

    /** Mends a feed's sum and resets its clients, unless another node has just done so. */
    void correctSum(long id, long secret, long delta) {
        write(Sql.of("update xapp_subscriptions set xu_sum = xu_sum + {}, xu_secret = {} where xu_id = {}"
            + " and xu_secret = {}", delta, random(), id, secret));
    }

    private void write(Sql statement) {
        new Locking(database.kind()).write(statement).update(database);
    }
}
