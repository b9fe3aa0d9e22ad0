package org.xwiki.contrib.xapp.internal.claim;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * Makes an app's claims and counters agree with its pages, while others go on writing. It compares values rather than
 * versions, so it also finds what SQL has changed. The lock is taken only where they differ.
 */
record Mending(Database database, ClaimRules rules) {
    static Set<ClaimTable.Held> wanted(ClaimRules rules, List<ItemRow> rows) {
        return rows.stream().flatMap(row -> rules.claims(row::value).keySet().stream()
            .map(claim -> new ClaimTable.Held(row.id(), claim))).collect(Collectors.toSet());
    }

    static long highest(Field sequence, List<ItemRow> rows) {
        return rows.stream().map(row -> (Long) row.value(sequence)).filter(Objects::nonNull).reduce(0L, Math::max);
    }

    /** @return false if someone invalidated the claims meanwhile */
    boolean all() {
        ClaimTable table = new ClaimTable(database);
        long app = rules.id();
        long signature = rules.signature();
        locked(state -> {
            if (state != signature) {
                table.setState(app, -signature);
            }
            return null;
        });
        Map<Field, Long> highest = new HashMap<>();
        for (List<Long> ids : Sql.chunks(Stream.concat(rows().ids().stream(), table.items(app).stream()).sorted()
            .distinct().toList())) {
            List<ItemRow> rows = some(ids);
            rules.sequences().forEach(field -> highest.merge(field, highest(field, rows), Math::max));
        }
        return locked(state -> {
            rules.sequences().forEach(field -> table.raise(app, rules.counter(field), highest.getOrDefault(field, 0L)));
            if (state == -signature) {
                table.setState(app, signature);
            }
            return Math.abs(state) == signature;
        });
    }

    /** Mends the claims of up to a thousand items, and gives those that exist. */
    List<ItemRow> some(Collection<Long> ids) {
        ClaimTable table = new ClaimTable(database);
        Optional<List<ItemRow>> sound = PlannerHints.BY_KEY.run(database, () -> Optional.of(rows().read(ids))
            .filter(rows -> wanted(rules, rows).equals(table.ofItems(rules.id(), ids, false))));
        return sound.orElseGet(() -> locked(state -> PlannerHints.BY_KEY.run(database, () -> {
            List<ItemRow> rows = rows().read(ids);
            // Else another node knows other rules, and its claims are not for this one to remove.
            if (Math.abs(state) == rules.signature()) {
                table.replace(rules.id(), table.ofItems(rules.id(), ids, false), wanted(rules, rows));
            }
            return rows;
        })));
    }

    private ItemRows rows() {
        return new ItemRows(database, rules.app(), rules.fields());
    }

    /** The lock comes first, so that what the work reads is the latest on every database. */
    private <T> T locked(Function<Long, T> work) {
        return database.write(() ->
            work.apply(new ClaimTable(database).lock(List.of(rules.id())).getOrDefault(rules.id(), 0L)));
    }
}
