package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.EntityTags;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.spi.Fold;
import org.xwiki.contrib.xapp.internal.write.ItemRemover;
import org.xwiki.contrib.xapp.internal.write.ItemWriter;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;
import org.xwiki.contrib.xapp.internal.write.Target;

/** Finds the matches of a query, checks the write of each, and then makes them. */
record FilterPasses(FilterPlan plan, Listing listing, ItemWriter writer, ItemRemover remover, Fold fold,
    Progress progress) {
    private static final int ATTEMPTS = 20;

    /** @param ordered whether one write bears on the next, so that the lanes take them one at a time */
    void run(Lanes lanes, boolean ordered) {
        List<Entry> entries = read();
        if (!progress.goesOn()) {
            return;
        }
        plan.checkCount(entries.size());
        progress.enter(Progress.Phase.CHECKING, entries.size());
        List<Entry> due = checkAll(entries, lanes, ordered);
        if (!plan.skipInvalid()) {
            progress.failOnErrors();
        }
        if (progress.goesOn() && !plan.dryRun()) {
            progress.enter(Progress.Phase.WRITING, entries.size());
            lanes.forEach(due, this::write);
        }
    }

    private List<Entry> read() {
        List<Entry> entries = new ArrayList<>();
        for (Iterator<Item> items = listing.each(plan.app(), plan.query()).iterator();
            progress.goesOn() && items.hasNext();) {
            Item item = items.next();
            Entry entry = new Entry(entries.size() + 1, entries.size());
            entry.id = item.getId();
            entry.name = item.getId();
            entry.place = ItemRef.of(item).orElseThrow();
            entry.conditions = asSeen(item);
            entries.add(entry);
        }
        return entries;
    }

    private static Preconditions asSeen(Item item) {
        return new Preconditions(true, EntityTags.of(item), null);
    }

    /** @return those to write, in an order in which they pass */
    private List<Entry> checkAll(List<Entry> entries, Lanes lanes, boolean ordered) {
        PlannedWrites planned = PlannedWrites.none();
        List<Entry> due = Collections.synchronizedList(new ArrayList<>());
        List<Entry> left = entries;
        // A match that other matches refer to can be deleted once they are.
        for (boolean again = true; again && progress.goesOn();) {
            left.forEach(entry -> entry.problems.clear());
            lanes.forEach(left, entry -> check(entry, planned, due));
            List<Entry> refused = left.stream().filter(entry -> !entry.problems.isEmpty()).toList();
            again = plan.deletes() && ordered && refused.size() < left.size();
            left = refused;
        }
        for (Entry entry : left) {
            progress.checked();
            progress.refused(entry);
            if (plan.dryRun() || plan.skipInvalid()) {
                progress.done(null);
            }
        }
        return due;
    }

    private void check(Entry entry, PlannedWrites planned, List<Entry> due) {
        attempt(entry, target -> {
            if (!plan.deletes()) {
                return writer.check(plan.app(), target, plan.body(), entry.conditions, planned,
                    ItemReader.name(entry.id));
            }
            entry.goesWithAnother = remover.isPlanned(plan.app(), entry.place, planned);
            if (!entry.goesWithAnother) {
                remover.check(plan.app(), target, planned);
            }
            return Progress.Other.DELETED;
        }).ifPresent(outcome -> {
            progress.checked();
            if (plan.dryRun()) {
                progress.preview(entry, outcome, name -> true);
            }
            if (plan.dryRun() || outcome == StoreResult.Outcome.UNCHANGED || outcome == Progress.Other.SKIPPED) {
                progress.done(outcome);
            } else {
                due.add(entry);
            }
        });
    }

    private void write(Entry entry) {
        Optional<Enum<?>> outcome = attempt(entry, target -> fold.around(() -> {
            if (!plan.deletes()) {
                return writer.store(plan.app(), target, plan.body(), entry.conditions, PlannedWrites.none()).outcome();
            }
            remover.delete(plan.app(), target, entry.conditions);
            return Progress.Other.DELETED;
        }));
        progress.done(outcome.orElse(null));
        if (outcome.isEmpty()) {
            progress.refused(entry);
            if (!plan.skipInvalid()) {
                progress.failOnErrors();
            }
        }
    }

    /** Empty if the write is refused. An item that has changed since it was found must still match. */
    private Optional<Enum<?>> attempt(Entry entry, Function<Target, Enum<?>> write) {
        for (int attempt = 1;; attempt++) {
            try {
                return Optional.of(write.apply(new Target(entry.id, entry.place)));
            } catch (XAppException e) {
                if (e.getCode() == ErrorCode.NOT_FOUND) {
                    return Optional.of(entry.goesWithAnother ? Progress.Other.DELETED : Progress.Other.SKIPPED);
                } else if (e.getCode() != ErrorCode.PRECONDITION_FAILED || attempt == ATTEMPTS) {
                    entry.refuse(e);
                    return Optional.empty();
                }
            }
            Optional<Item> now = stillMatching(entry.place);
            if (now.isEmpty()) {
                return Optional.of(Progress.Other.SKIPPED);
            }
            entry.conditions = asSeen(now.get());
        }
    }

    private Optional<Item> stillMatching(ItemRef place) {
        Filter itself = ItemQuery.field(DocKey.REFERENCE.fullName()).eq(place.page().toString())
            .and(ItemQuery.field(DocKey.OBJECT_NUMBER.fullName()).eq(place.number()));
        return listing.list(plan.app(), plan.query().filter(plan.query().filter().and(itself))).stream().findFirst();
    }
}
