package org.xwiki.contrib.xapp.internal.feed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.journal.Journal;
import org.xwiki.contrib.xapp.internal.journal.JournalEntry;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.query.sql.ItemSource;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Tells a client what has changed in an app since its cursor. */
@Component(roles = Feed.class)
@Singleton
public class Feed {
    private static final int DEFAULT_LIMIT = 100;

    private static final String NOW = "now";

    @Inject
    private FeedStates states;

    @Inject
    private Views views;

    @Inject
    private CacheCatchUp caches;

    @Inject
    private EntryReader reader;

    @Inject
    private Listing listing;

    @Inject
    private Database database;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /** One request, with the journal and the caller's view as they were before anything was read. */
    private record Poll(App app, int limit, Journal.State state, String view) {
        Map<String, Object> answer(List<Map<String, Object>> changes, long place, String after) {
            Map<String, Object> answer = new LinkedHashMap<>();
            answer.put("changes", changes);
            answer.put("next", FeedCursor.of(place, after, state.secret(), view).toString());
            answer.put("more", !after.isEmpty() || place < state.head());
            answer.put("reset", false);
            return answer;
        }
    }

    /** @param item null for one that is deleted */
    static Map<String, Object> change(String id, Item item) {
        Map<String, Object> change = new LinkedHashMap<>();
        change.put("type", item == null ? "deleted" : "stored");
        change.put("id", id);
        if (item != null) {
            change.put("item", item);
        }
        return change;
    }

    public Map<String, Object> changes(App app, Map<String, ?> given) {
        Options options = new Options(given, "since", "limit");
        int limit = options.pageSize(DEFAULT_LIMIT, configuration, "changes");
        if (limit == 0) {
            throw Errors.badRequest("The option limit must be at least 1; for a cursor alone, use since=now");
        }
        String since = Objects.toString(options.text("since"), "").strip();
        FeedCursor cursor = since.isEmpty() || since.equals(NOW) ? null : FeedCursor.parse(since);
        Poll poll = open(app, limit);
        if (cursor == null) {
            return since.isEmpty() ? everyItem(poll, poll.state().head(), null)
                : poll.answer(List.of(), poll.state().head(), "");
        }
        return follow(poll, cursor).orElseGet(() -> {
            // Opened again, so that the new start lies past what has caused the reset.
            Poll afresh = open(app, limit);
            Map<String, Object> answer = everyItem(afresh, afresh.state().head(), null);
            answer.put("reset", true);
            return answer;
        });
    }

    private Poll open(App app, int limit) {
        Journal.State state = states.open(app);
        caches.catchUp(state.head());
        return new Poll(app, limit, state, views.of(app));
    }

    /** Empty if the client must start again. */
    private Optional<Map<String, Object>> follow(Poll poll, FeedCursor cursor) {
        Journal.State state = poll.state();
        if (!cursor.isOf(state.secret(), poll.view()) || cursor.place() < state.pruned()
            || cursor.place() > state.head()) {
            return Optional.empty();
        } else if (!cursor.after().isEmpty()) {
            return goOnListing(poll, cursor);
        } else if (cursor.place() == state.head()) {
            return Optional.of(poll.answer(List.of(), cursor.place(), ""));
        }
        List<JournalEntry> found =
            new Journal(database).between(FeedStates.id(poll.app()), cursor.place(), state.head(), poll.limit() + 1);
        List<JournalEntry> taken = within(found, poll.limit());
        long place = taken.size() == found.size() ? state.head() : taken.get(taken.size() - 1).place();
        // Asked last, so that nothing is told by rights that are newer than the cursor.
        return reader.changes(poll.app(), cursor.place(), taken)
            .filter(changes -> !spaceRulesChanged(poll.app(), cursor.place())
                && (taken.isEmpty() || views.of(poll.app()).equals(poll.view())))
            .map(changes -> poll.answer(changes, place, ""));
    }

    /** The first entries, with no more items than the limit; a page's items always come together. */
    private static List<JournalEntry> within(List<JournalEntry> entries, int limit) {
        int items = 0;
        for (int i = 0; i < entries.size(); i++) {
            items += Math.max(1, entries.get(i).kept() + entries.get(i).gone().size());
            if (items > limit && i > 0 || i == limit) {
                return entries.subList(0, i);
            }
        }
        return entries;
    }

    private Optional<Map<String, Object>> goOnListing(Poll poll, FeedCursor cursor) {
        try {
            return Optional.of(everyItem(poll, cursor.place(), cursor.after()));
        } catch (XAppException e) {
            // The listing has lost its place, which can happen when an item with a very long name is deleted.
            if (e.getCode() == ErrorCode.BAD_REQUEST) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** @param place where the journal stood before the first of these pages was read */
    private Map<String, Object> everyItem(Poll poll, long place, String after) {
        ItemList items = listing.list(poll.app(), ItemQuery.all().limit(poll.limit()).after(after));
        return poll.answer(items.stream().map(item -> change(item.getId(), item)).toList(), place,
            Objects.toString(items.getNext(), ""));
    }

    /** Only the spaces count that hold an item of the app, or did since that place. */
    private boolean spaceRulesChanged(App app, long place) {
        Journal journal = new Journal(database);
        return journal.spaceRulesAfter(place).stream().map(PageRef::spaces).anyMatch(space -> {
            ItemTable table = Statement.on(app, ItemSource.OBJECTS);
            return !table.from().select(Sql.of("1"), table.dialect().within(table.page(), space)).limit(0, 1)
                .rows(database).isEmpty() || journal.hasEntryIn(space, FeedStates.id(app), place);
        });
    }
}
