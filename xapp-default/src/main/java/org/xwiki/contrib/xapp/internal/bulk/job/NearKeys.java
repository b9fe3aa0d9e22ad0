package org.xwiki.contrib.xapp.internal.bulk.job;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import org.apache.commons.lang3.ObjectUtils;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.table.Warnings;
import org.xwiki.contrib.xapp.internal.field.TextField;
import org.xwiki.contrib.xapp.internal.query.Listing;

/**
 * Finds the keys that differ from a row's only in how accents and spaces are written. They match under
 * {@code looseKey}, and else are warned of. For one thread.
 */
final class NearKeys {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

    /** For a mere warning, a large app is not read to its end. */
    private static final int MOST_READ_TO_WARN = 20_000;

    private static final String ADVICE = " only in how accents or spaces are written. To take them for the same, set"
        + " the option looseKey";

    private final Plan plan;

    private final Listing listing;

    private final Warnings warnings;

    /** The rows whose keys are not in their plain form, by that form. */
    private final Map<String, Integer> oddRows = new HashMap<>();

    /** Likewise the items' keys, which no query can find. Null until they are needed. */
    private Map<String, Set<String>> oddItems;

    NearKeys(Plan plan, Listing listing, Warnings warnings) {
        this.plan = plan;
        this.listing = listing;
        this.warnings = warnings;
    }

    private static String plain(Object key) {
        return SPACES.matcher(Normalizer.normalize((String) key, Normalizer.Form.NFC)).replaceAll(" ").strip();
    }

    /**
     * Takes rows that no item has the key of.
     *
     * @return those that it has given an item's spelling of their key
     */
    List<Entry> respell(List<Entry> unmatched) {
        if (!(plan.key() instanceof TextField) || unmatched.isEmpty()) {
            return List.of();
        }
        Set<Object> stored = listing.lookup(plan.app(), plan.key(), unmatched.stream()
            .map(entry -> Targets.key(plan, entry)).filter(key -> !plain(key).equals(key)).map(NearKeys::plain)
            .filter(key -> key.indexOf(0) < 0).distinct().toList()).keySet();
        List<Entry> respelt = new ArrayList<>();
        for (Entry entry : unmatched) {
            String key = plain(Targets.key(plan, entry));
            Set<String> near = new TreeSet<>(oddItems().getOrDefault(key, Set.of()));
            Stream.of(key).filter(stored::contains).forEach(near::add);
            if (!near.isEmpty() && !plan.looseKey()) {
                warnings.add("near_key", entry.row, plan.key().name(),
                    "The key " + Errors.quote(key) + " differs from an item's" + ADVICE);
            } else if (near.size() > 1) {
                entry.refuse(plan.key().name(), "ambiguous",
                    near.size() + " items have a key like " + Errors.quote(key));
            } else if (near.size() == 1) {
                entry.data.put(plan.key().name(), near.iterator().next());
                respelt.add(entry);
            }
        }
        return respelt;
    }

    private Map<String, Set<String>> oddItems() {
        if (oddItems == null) {
            String name = plan.key().name();
            Iterable<Item> items = listing.each(plan.app(), ItemQuery.all().properties(name));
            oddItems = StreamSupport.stream(items.spliterator(), false)
                .limit(plan.looseKey() ? Long.MAX_VALUE : MOST_READ_TO_WARN).map(item -> (String) item.get(name))
                .filter(key -> !plain(key).equals(key))
                .collect(Collectors.groupingBy(NearKeys::plain, Collectors.toSet()));
        }
        return oddItems;
    }

    /**
     * Takes each row that would make an item, in turn.
     *
     * @param rows the first row of each key so far
     * @return under {@code looseKey}, an earlier row with a near key; else null
     */
    Integer earlierRow(Entry entry, Map<Object, Integer> rows) {
        if (!(Targets.key(plan, entry) instanceof String given)) {
            return null;
        }
        String key = plain(given);
        Integer earlier = key.equals(given) ? oddRows.get(key)
            : ObjectUtils.firstNonNull(rows.get(key), oddRows.putIfAbsent(key, entry.row));
        if (earlier != null && !plan.looseKey()) {
            warnings.add("near_key", entry.row, plan.key().name(),
                "The key " + Errors.quote(key) + " differs from that of row " + earlier + ADVICE);
        }
        return plan.looseKey() ? earlier : null;
    }
}
