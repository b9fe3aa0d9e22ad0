package org.xwiki.contrib.xapp.internal.journal;

import java.time.Duration;
import java.util.List;

import org.xwiki.contrib.xapp.internal.method.AfterRules;
import org.xwiki.contrib.xapp.internal.query.sql.OwnTables;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** Keeps the journal's tables from growing for ever. */
record Pruning(Database database, Subscriptions subscriptions, AfterRules rules) {
    private static final Duration KEPT = Duration.ofDays(30);

    private static final Duration FINISHED_DELIVERIES = Duration.ofDays(7);

    /** A feed's last use is noted only once a day. */
    private static final Duration UNUSED_FEEDS = KEPT.plusDays(1);

    /** A node may not have heard of a new rule yet. */
    private static final Duration UNUSED_RULES = Duration.ofHours(1);

    void run() {
        Journal.number(database);
        for (boolean more = true; more;) {
            more = database.write(() -> new Journal(database).pruneSome(ago(KEPT)));
        }
        new SubscriptionTable(database).feedsUnusedSince(ago(UNUSED_FEEDS)).forEach(subscriptions::remove);
        subscriptions.all().stream().filter(each -> each.kind() == Subscription.Kind.RULES
            && each.since() < ago(UNUSED_RULES) && !rules.isWanted(each.className()))
            .forEach(each -> subscriptions.remove(each.id()));
        delete("xapp_events", "xe_id", Sql.of("xe_time < {} or xe_queue not in (select xu_id from xapp_subscriptions)",
            ago(KEPT)));
        delete("xapp_deliveries", "xd_id", Sql.of("xd_created < {} or xd_due = 0 and xd_last < {} or xd_webhook not in"
            + " (select xu_id from xapp_subscriptions)", ago(KEPT), ago(FINISHED_DELIVERIES)));
    }

    private void delete(String table, String key, Sql condition) {
        for (boolean more = true; more;) {
            List<Object[]> rows = Sql.of("select " + key + " from " + table + " where {}", condition)
                .limit(0, Sql.LONGEST_LIST).rows(database);
            OwnTables.write(database, () -> new JournalTables(database).delete(table, key, rows));
            more = rows.size() == Sql.LONGEST_LIST;
        }
    }

    private static long ago(Duration age) {
        return System.currentTimeMillis() - age.toMillis();
    }
}
