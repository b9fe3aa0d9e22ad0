package org.xwiki.contrib.xapp.internal.journal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.internal.query.sql.Attempts;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PageWrite;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * Notes the writes of one transaction for each subscription that they concern. It never refuses them: a subscription
 * that misses one is marked so in the same transaction.
 */
public final class JournalUpdate {
    private static final Logger LOGGER = LoggerFactory.getLogger(JournalUpdate.class);

    /** Past this, whoever has locked one of the tables has made the note fail. */
    private static final int MOST_SECONDS = 10;

    /** The classes by which a space's preferences say who may view it. */
    private static final Set<String> SPACE_RULES = Set.of(PageSums.SPACE_RULES, "XWiki.XWikiPreferences");

    private final Connection connection;

    private final SqlRunner database;

    private boolean sound = true;

    JournalUpdate(Connection connection, Database.Kind kind) {
        this.connection = connection;
        database = SqlRunner.on(connection, kind, MOST_SECONDS);
    }

    /**
     * For a host that knows what a transaction has changed when it is about to end.
     *
     * @return false if something has failed
     */
    public static boolean after(Connection connection, Database.Kind kind, Supplier<List<PageWrite>> writes,
        WriteOrigin writer) throws SQLException {
        JournalUpdate update = new JournalUpdate(connection, kind);
        List<Subscription> all = update.subscriptions();
        return all.isEmpty() ? update.sound : update.write(all, writes.get(), () -> writer);
    }

    /** As this transaction sees them. */
    List<Subscription> subscriptions() throws SQLException {
        List<Subscription> all = new ArrayList<>();
        attempt(() -> {
            if (new JournalTables(database).present().contains(JournalTables.SUBSCRIPTIONS)) {
                all.addAll(new SubscriptionTable(database).all());
            }
        });
        return all;
    }

    /** @return false if something has failed */
    boolean write(List<Subscription> all, List<PageWrite> writes, Supplier<WriteOrigin> writer) throws SQLException {
        List<Subscription> feeds = all.stream().filter(each -> each.kind() == Subscription.Kind.FEED).toList();
        List<Map.Entry<JournalEntry, Long>> entries = new ArrayList<>();
        List<Map.Entry<Long, ItemEvent>> events = new ArrayList<>();
        for (PageWrite write : writes) {
            Set<String> classes = write.versions().flatMap(page -> page.objects().stream()).map(PageObject::className)
                .collect(Collectors.toSet());
            if (!feeds.isEmpty() && write.page().name().equals(PageRef.PREFERENCES)
                && !Collections.disjoint(classes, SPACE_RULES)) {
                entries.add(Map.entry(JournalEntry.ofSpaceRules(write.page()),
                    PageSums.delta(write.ofRows(), PageSums.SPACE_RULES)));
            }
            for (Subscription each : all.stream().filter(one -> one.mayConcern(write.page(), classes)).toList()) {
                if (each.kind() == Subscription.Kind.FEED) {
                    entry(each, write.ofRows()).ifPresent(entries::add);
                } else if (!write.isFirstHalf()) {
                    ItemEvent.of(write, each.className(), writer.get())
                        .forEach(event -> events.add(Map.entry(each.id(), event)));
                }
            }
        }
        if (!entries.isEmpty() && !attempt(() -> new Journal(database).add(entries))) {
            markLost(feeds.stream().map(Subscription::id));
        }
        if (!events.isEmpty() && !attempt(() -> new EventQueue(database).add(events))) {
            markLost(events.stream().map(Map.Entry::getKey));
        }
        return sound;
    }

    private static Optional<Map.Entry<JournalEntry, Long>> entry(Subscription feed, PageWrite write) {
        JournalEntry entry = JournalEntry.of(feed, write);
        return entry.kept() > 0 || !entry.gone().isEmpty()
            || entry.createsOrDeletes() && feed.isEntryPlace(write.page())
            ? Optional.of(Map.entry(entry, PageSums.delta(write, feed.className()))) : Optional.empty();
    }

    /** In the same order as all who lock these rows. */
    private void markLost(Stream<Long> subscriptions) throws SQLException {
        attempt(() -> subscriptions.distinct().sorted().forEach(new SubscriptionTable(database)::markLost));
    }

    private boolean attempt(Runnable work) throws SQLException {
        // A driver's message may go on to quote the rows, which hold users' values.
        Optional<String> fault = Attempts.run(connection, work).map(cause -> StringUtils.substringAfterLast(
            " was aborted: " + cause, " was aborted: ").lines().findFirst().orElse(""));
        fault.ifPresent(cause -> LOGGER.warn("A page is saved, but the journal could not be written: [{}]", cause));
        sound &= fault.isEmpty();
        return fault.isEmpty();
    }
}
