package org.xwiki.contrib.xapp.internal.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ClaimRules;
import org.xwiki.contrib.xapp.internal.claim.ItemRows;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** The values that must be unique and that several items of an app have, whoever may view them. */
final class Duplicates {
    /** Enough to find one that the caller may view, to name it. */
    private static final int MOST_KEPT = 5;

    private final Map<Long, List<ItemRef>> holders = new HashMap<>();

    /** Reads the app twice if it has any, so as to hold eight bytes for each value rather than each item. */
    Duplicates(Database database, App stored, ClaimRules rules) {
        if (rules.rules().stream().allMatch(ClaimRules.Rule::reference)) {
            return;
        }
        LongStream.Builder all = LongStream.builder();
        forEachClaim(database, stored, rules, (claim, place) -> all.add(claim));
        long[] sorted = all.build().sorted().toArray();
        IntStream.range(1, sorted.length).filter(i -> sorted[i] == sorted[i - 1])
            .forEach(i -> holders.computeIfAbsent(sorted[i], claim -> new ArrayList<>()));
        if (!holders.isEmpty()) {
            forEachClaim(database, stored, rules, (claim, place) -> Optional.ofNullable(holders.get(claim))
                .filter(places -> places.size() < MOST_KEPT).ifPresent(places -> places.add(place)));
        }
    }

    /** Some of the other items that make a claim. */
    List<ItemRef> others(long claim, ItemRef own) {
        return holders.getOrDefault(claim, List.of()).stream().filter(place -> !place.equals(own)).toList();
    }

    /** The rules may be those of a dry run, whose fields are yet to be added or retyped. */
    private static void forEachClaim(Database database, App stored, ClaimRules rules,
        BiConsumer<Long, ItemRef> action) {
        Map<Field, Field> sources = new HashMap<>();
        rules.fields().forEach(field -> Optional.ofNullable(stored.fields().get(field.name()))
            .ifPresent(source -> sources.put(field, source)));
        ItemRows.forEachChunk(database, stored, List.copyOf(sources.values()), rows -> rows.forEach(row -> rules
            .claims(field -> field.read(sources.containsKey(field) ? row.value(sources.get(field)) : null))
            .forEach((claim, rule) -> {
                if (!rule.reference()) {
                    action.accept(claim, row.place());
                }
            })));
    }
}
