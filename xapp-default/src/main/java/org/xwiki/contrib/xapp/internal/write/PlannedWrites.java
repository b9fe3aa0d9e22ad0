package org.xwiki.contrib.xapp.internal.write;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ClaimRules;
import org.xwiki.contrib.xapp.internal.claim.ReferenceTargets;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * What the writes of a batch or an import will have done by the time of the next one. They are all checked before any
 * is made, so the database cannot tell. It is for checks that come one at a time, in the order of the writes.
 */
public final class PlannedWrites {
    private final boolean importing;

    /** Each claim, with the name of the first write that makes it. */
    private final Map<Long, String> claims = new HashMap<>();

    /** The items whose stored claims will be gone. */
    private final Set<Long> rewritten = new HashSet<>();

    private final Set<Long> removed = new HashSet<>();

    /** For each field that refers to the app's own items, the keys of those that will exist. */
    private final Map<String, Set<String>> keys = new HashMap<>();

    private final Map<String, Long> highest;

    /** The pages of the new items that were given an id, which a pattern must not give to an earlier one. */
    private final Set<PageRef> named;

    /** The pages that a batch makes, which its later operations may put items under. */
    private final Set<PageRef> created = new HashSet<>();

    private BiPredicate<ReferenceField, String> coming = (field, targetKey) -> false;

    private PlannedWrites(boolean importing, Map<String, Long> highest, Set<PageRef> named) {
        this.named = named;
        this.highest = highest;
        this.importing = importing;
    }

    /** For a batch, or a write by itself. */
    public static PlannedWrites none() {
        return new PlannedWrites(false, new HashMap<>(), new HashSet<>());
    }

    /** For an import, whose rows may bring the numbers of a sequence. */
    public static PlannedWrites importing() {
        return new PlannedWrites(true, new HashMap<>(), new HashSet<>());
    }

    /** For the writes, once all are checked. They find the earlier ones in the database, and need only the later. */
    public synchronized PlannedWrites underWay() {
        return new PlannedWrites(importing, highest, named);
    }

    /** Has keys count as leading to an item, for a restore or a rename that is about to make them. */
    public PlannedWrites expecting(BiPredicate<ReferenceField, String> targetKeys) {
        coming = targetKeys;
        return this;
    }

    boolean expects(ReferenceField field, String targetKey) {
        return coming.test(field, targetKey);
    }

    synchronized void creates(PageRef page) {
        if (!importing) {
            created.add(page);
        }
    }

    synchronized boolean isCreated(PageRef page) {
        return created.contains(page);
    }

    boolean takesNumbers() {
        return importing;
    }

    /** @param name such as "row 7" */
    synchronized void stores(Draft draft, long item, ClaimRules rules, String name) {
        App app = draft.state().app();
        if (!rules.isEmpty() && draft.state().exists()) {
            rewritten.add(item);
        }
        // An import deletes nothing, so its references need not be kept.
        rules.claims(draft::value).forEach((claim, rule) -> {
            if (!importing || !rule.reference()) {
                claims.putIfAbsent(claim, name);
            }
        });
        rules.sequences().stream().filter(field -> draft.value(field) != null)
            .forEach(field -> highest.merge(field.name(), (Long) draft.value(field), Math::max));
        for (Field field : app.fields().values()) {
            if (field instanceof ReferenceField list && app.definition().of(field).needsTarget()
                && list.targetClass().filter(app.classPage()::equals).isPresent()) {
                keys.computeIfAbsent(field.name(), any -> new HashSet<>())
                    .add(ReferenceTargets.keyOf(list, app, draft.state().place().page(), draft::value));
            }
        }
    }

    synchronized void names(PageRef page) {
        named.add(page);
    }

    synchronized boolean isNamed(PageRef page) {
        return named.contains(page);
    }

    synchronized void removes(Collection<Long> items) {
        removed.addAll(items);
    }

    synchronized boolean isRemoved(long item) {
        return removed.contains(item);
    }

    /** Whether an item will still make the claims that the database has for it. */
    synchronized boolean keepsClaims(long item) {
        return !rewritten.contains(item) && !removed.contains(item);
    }

    synchronized Optional<String> claimant(long claim) {
        return Optional.ofNullable(claims.get(claim));
    }

    synchronized boolean provides(ReferenceField field, String targetKey) {
        return expects(field, targetKey) || keys.getOrDefault(field.name(), Set.of()).contains(targetKey);
    }

    synchronized long highest(Field sequence) {
        return highest.getOrDefault(sequence.name(), 0L);
    }
}
