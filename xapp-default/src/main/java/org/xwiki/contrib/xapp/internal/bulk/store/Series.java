package org.xwiki.contrib.xapp.internal.bulk.store;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.spi.Fold;
import org.xwiki.contrib.xapp.internal.write.ItemKeys;
import org.xwiki.contrib.xapp.internal.write.ItemWriter;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;
import org.xwiki.contrib.xapp.internal.write.Target;

/**
 * Stores that may refer to each other through a DB list of their own app, in any order and in circles. Such a list
 * refuses a key until its item exists, so an item is first stored without it, and completed at the end.
 */
public final class Series {
    /** @param rest what completes the item once all the others are stored, or null */
    public record Stored(StoreResult result, Store rest) {
    }

    private final App app;

    private final PlannedWrites planned;

    private final ItemWriter writer;

    private final ItemReader reader;

    private final ItemKeys itemKeys;

    private final Fold fold;

    private final Map<ReferenceField, Set<String>> expected = new HashMap<>();

    Series(App app, PlannedWrites planned, ItemWriter writer, ItemReader reader, ItemKeys itemKeys, Fold fold) {
        this.app = app;
        this.planned = planned;
        this.writer = writer;
        this.reader = reader;
        this.itemKeys = itemKeys;
        this.fold = fold;
        for (Field field : app.fields().values()) {
            if (field instanceof ReferenceField list && list.keyField().isPresent()
                && (!list.allowsFreeText() || app.definition().of(field).needsTarget())
                && list.targetClass().filter(app.classPage()::equals).isPresent()) {
                expected.put(list, ConcurrentHashMap.newKeySet());
            }
        }
    }

    /** The lists through which its items can refer to each other. With none, {@link #expect} is of no use. */
    public Set<ReferenceField> listsOfItself() {
        return expected.keySet();
    }

    /** False also for an id that is refused, whose own check will say why. */
    public boolean exists(String id) {
        try {
            return reader.state(app, reader.locateViewable(app, id)).exists();
        } catch (XAppException e) {
            return false;
        }
    }

    public boolean expects(ReferenceField list, String key) {
        return expected.get(list).contains(key);
    }

    /** Notes the keys that a store will add to the lists. Call it for all before checking any. */
    public void expect(Store store) {
        expected.forEach((list, keys) -> {
            try {
                Object key = key(list.keyField().orElseThrow(), store);
                if (key != null) {
                    keys.add(key.toString());
                }
            } catch (XAppException e) {
                // It adds no key, and its own check will say why.
            }
        });
    }

    private Object key(String source, Store store) {
        if (Set.of(ReferenceField.FULL_NAME, "obj.name", "doc.name").contains(source)) {
            String id = store.target().id();
            ItemRef place = id == null ? null : reader.locateViewable(app, id);
            if (place == null || reader.state(app, place).exists()) {
                return null;
            }
            return source.equals("doc.name") ? place.page().name() : place.page();
        }
        if (!source.equals("doc.title") || store.data().containsKey(source)) {
            return store.data().get(source);
        }
        Object title = store.envelope().get("doc") instanceof Map<?, ?> doc ? doc.get("title") : null;
        return app.fields().values().stream().filter(field -> field.pageProperty() == PageProperty.TITLE).findFirst()
            .map(field -> store.data().get(field.name())).orElse(title);
    }

    /**
     * Fails as {@link #store} would after those that were checked before it, and saves nothing.
     *
     * @param name what messages call it, such as "row 7"; null if it will not be stored anyway
     */
    public StoreResult.Outcome check(Store store, String name) {
        try {
            return writer.check(app, store.target(), store.body(), store.conditions(), planned, name);
        } catch (XAppException e) {
            Store start = withoutExpected(store, e);
            StoreResult.Outcome outcome =
                writer.check(app, start.target(), start.body(), start.conditions(), planned, name);
            return outcome == StoreResult.Outcome.UNCHANGED ? StoreResult.Outcome.UPDATED : outcome;
        }
    }

    public Stored store(Store store) {
        try {
            return new Stored(write(store), null);
        } catch (XAppException e) {
            Store start = withoutExpected(store, e);
            StoreResult result = write(start);
            Map<String, Object> rest = new LinkedHashMap<>(store.data());
            rest.entrySet().removeIf(each -> Objects.equals(each.getValue(), start.data().get(each.getKey())));
            Map<String, Object> envelope = new LinkedHashMap<>(store.envelope());
            envelope.keySet().retainAll(Set.of("comment", "minor"));
            Target stored = new Target(result.item().getId(), ItemRef.of(result.item()).orElseThrow());
            return new Stored(result.outcome() == StoreResult.Outcome.CREATED ? result
                : new StoreResult(result.item(), StoreResult.Outcome.UPDATED),
                new Store(stored, rest, envelope, Preconditions.EXISTING));
        }
    }

    /** Stores the {@link Stored#rest} of an item. */
    public Item complete(Store rest) {
        try {
            return write(rest).item();
        } catch (XAppException e) {
            String start = "Stored, but without its reference to another item: ";
            XAppException partial = new XAppException(e.getCode(), start + e.getMessage()).withDetail("stored", true);
            e.getFields().forEach((name, error) -> partial.withField(name, error.get("code"),
                start + error.get("message")));
            throw partial;
        }
    }

    private StoreResult write(Store store) {
        return fold.around(
            () -> writer.store(app, store.target(), store.body(), store.conditions(), planned.underWay()));
    }

    private List<String> keysIn(ReferenceField list, Object input) {
        try {
            return ListField.keys(list.convert(itemKeys.assume(list, input)));
        } catch (InvalidValue e) {
            return List.of();
        }
    }

    /** The store without the keys that are yet to come; if it has none, the refusal stands. */
    private Store withoutExpected(Store store, XAppException refusal) {
        Map<String, Object> data = new LinkedHashMap<>(store.data());
        expected.forEach((list, coming) -> {
            if ("value".equals(refusal.getFields().getOrDefault(list.name(), Map.of()).get("code"))) {
                List<String> keys = keysIn(list, data.get(list.name()));
                List<String> present = keys.stream().filter(key -> !coming.contains(key)).toList();
                if (present.size() < keys.size()) {
                    data.compute(list.name(), (name, value) -> present.isEmpty() ? null : present);
                }
            }
        });
        if (data.equals(store.data())) {
            throw refusal;
        }
        return store.with(data);
    }
}
