package org.xwiki.contrib.xapp.internal.journal;

import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.OwnTables;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PageWrite;

/**
 * Finds out whether a feed's pages were written unseen, as happens while xapp is uninstalled. Each item, and each
 * rule of a space, counts for a number made from its page's date. The journal keeps a feed's sum of those up to date,
 * and the pages must agree.
 */
public final class PageSums {
    static final String SPACE_RULES = "XWiki.XWikiGlobalRights";

    /** More than any date adds. */
    private static final long ITEM = 1L << 26;

    private PageSums() {
    }

    /** What a write adds to the sum of a class. */
    static long delta(PageWrite write, String className) {
        return of(write.after(), className) - of(write.before(), className);
    }

    private static long of(Page page, String className) {
        if (page == null) {
            return 0;
        }
        // In the zone that the driver writes dates in.
        LocalDateTime date = new Timestamp(page.info().date()).toLocalDateTime();
        long hours = (date.getMonthValue() * 32L + date.getDayOfMonth()) * 24 + date.getHour();
        return ItemEvent.objects(page, className).size()
            * (ITEM + (hours * 60 + date.getMinute()) * 60 + date.getSecond());
    }

    /** Resets the feed's clients if the sums differ. One statement reads both, so writers need not pause. */
    public static void compare(Database database, Subscription feed, long secret) {
        Dialect dialect = Dialect.of(database);
        Sql date = Sql.of("(((({} * 32 + {}) * 24 + {}) * 60 + {}) * 60 + floor({}))",
            Stream.of("month", "day", "hour", "minute", "second")
                .map(part -> dialect.datePart(part, Sql.of("xwd_date"))).toArray());
        Sql items = feed.className().equals(App.PAGES) ? Sql.of("xwikidoc where xwd_translation = 0")
            : objects(dialect, feed.className());
        Sql rules = Sql.of("{} and {}", objects(dialect, SPACE_RULES),
            dialect.in(Sql.of("xwd_name"), List.of(PageRef.PREFERENCES)));
        PlannerHints.search(database, Sql.of("select items.n + rules.n, items.dates, rules.dates, xu_sum, (select"
            + " sum(xn_delta) from xapp_journal where xn_feed in (0, {}) and xn_place = 0) from (select count(*) as n,"
            + " sum({}) as dates from {}) items cross join (select count(*) as n, sum({}) as dates from {}) rules"
            + " cross join xapp_subscriptions where xu_id = {}", feed.id(), date, items, date, rules, feed.id()))
            .stream().map(row -> whole(row[0]) * ITEM + whole(row[1]) + whole(row[2]) - whole(row[3]) - whole(row[4]))
            .filter(difference -> difference != 0).forEach(difference -> OwnTables.write(database,
                () -> new SubscriptionTable(database).correctSum(feed.id(), secret, difference)));
    }

    private static Sql objects(Dialect dialect, String className) {
        return Sql.of("xwikiobjects join xwikidoc on {} where xwd_translation = 0 and {}",
            dialect.same(Sql.of("xwd_fullname"), Sql.of("xwo_name")),
            dialect.in(Sql.of("xwo_classname"), List.of(className)));
    }

    private static long whole(Object number) {
        return number == null ? 0 : ((Number) number).longValue();
    }
}
