package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.relation.Step;

/** Fills in {@code expanded}, one step at a time for all the items, so that more rows take no more statements. */
final class Expander {
    static final String EXPANDED = "items that paths and reverse relations expand to; ask for fewer rows";

    private final QueryRun run;

    private final RelatedItems related;

    private final RelatedItems.Found found;

    private long added;

    /** @param found is told of all the items that come along */
    Expander(QueryRun run, RelatedItems related, RelatedItems.Found found) {
        this.run = run;
        this.related = related;
        this.found = found;
    }

    void expand(Collection<? extends Item> items, Expansion expansion) {
        Map<Item, Long> once = new IdentityHashMap<>();
        items.forEach(item -> once.put(item, 1L));
        expand(once, expansion, true);
    }

    /**
     * @param items each with the number of times that it will be in the answer: many can share a target
     * @param own whether these are the answer's own items, whose fields can hold only so many keys
     */
    private void expand(Map<Item, Long> items, Expansion from, boolean own) {
        for (Expansion expansion : from.next()) {
            Step step = expansion.step();
            Function<Item, List<Item>> leadsTo = step.reverse() ? sources(items.keySet(), expansion)
                : targets(items.keySet(), expansion);
            Map<Item, Long> reached = new IdentityHashMap<>();
            items.forEach((item, times) -> {
                List<Item> targets = new ArrayList<>(leadsTo.apply(item));
                targets.forEach(target -> reached.merge(target, times, Long::sum));
                item.getExpanded().put(step.name(),
                    step.leadsToMany() ? targets : targets.stream().findFirst().orElse(null));
            });
            if (!own || step.reverse()) {
                added += reached.values().stream().mapToLong(times -> times).sum();
                run.checkScanned(added, EXPANDED);
            }
            expand(reached, expansion, false);
        }
    }

    private Function<Item, List<Item>> targets(Set<Item> items, Expansion expansion) {
        Function<Item, Stream<String>> keys = item -> ListField.keys(item.get(expansion.step().name())).stream();
        Map<String, Item> targets =
            related.targets(run, expansion, items.stream().flatMap(keys).collect(Collectors.toSet()), found);
        return item -> keys.apply(item).map(targets::get).filter(Objects::nonNull).toList();
    }

    private Function<Item, List<Item>> sources(Set<Item> items, Expansion expansion) {
        Map<ItemRef, List<Item>> sources = related.sources(run, expansion,
            items.stream().flatMap(item -> ItemRef.of(item).stream()).collect(Collectors.toSet()), found);
        return item -> ItemRef.of(item).map(sources::get).orElse(List.of());
    }
}
