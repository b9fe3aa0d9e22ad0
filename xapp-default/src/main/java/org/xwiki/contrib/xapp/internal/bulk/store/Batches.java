package org.xwiki.contrib.xapp.internal.bulk.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.write.ItemRemover;
import org.xwiki.contrib.xapp.internal.write.Parents;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;
import org.xwiki.contrib.xapp.internal.write.Target;

/** Runs several writes, none of them unless all pass their checks. */
@Component(roles = Batches.class)
@Singleton
public class Batches {
    @Inject
    private Parents parents;

    @Inject
    private Stores stores;

    @Inject
    private ItemRemover remover;

    @Inject
    private ItemReader reader;

    @Inject
    private Guard guard;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public List<Map<String, Object>> run(App app, List<?> given) {
        guard.checkWritable();
        if (given == null) {
            throw Errors.badRequest("Expected a list of operations");
        }
        Limit.BATCH_OPERATIONS.check(configuration, given.size(), "operations in a batch");
        List<Map<String, Object>> results = given.stream().map(Operation::echo)
            .collect(Collectors.toCollection(ArrayList::new));
        PlannedWrites planned = PlannedWrites.none();
        Series series = stores.series(app, planned);
        Map<Integer, Operation> operations = new TreeMap<>();
        IntStream.range(0, given.size()).forEach(
            index -> attempt(results.get(index), () -> operations.put(index, Operation.parse(given.get(index)))));
        operations.values().stream().map(Operation::store).filter(Objects::nonNull).forEach(series::expect);
        check(app, operations, series, planned, results);
        write(app, operations, series, results);
        operations.forEach((index, operation) -> attempt(results.get(index),
            () -> refreshId(app, operation.target(), results.get(index))));
        return results;
    }

    private void check(App app, Map<Integer, Operation> operations, Series series, PlannedWrites planned,
        List<Map<String, Object>> results) {
        Map<ItemRef, Integer> places = new HashMap<>();
        List.copyOf(operations.keySet()).forEach(index -> attemptCheck(results.get(index), () -> {
            String id = operations.get(index).target().id();
            String under = operations.get(index).under();
            Target found = under != null ? parents.place(app, Target.of(id), under, planned)
                : id == null ? Target.generated(app, ItemIds.generate())
                : new Target(id, reader.locateViewable(app, id));
            Operation operation = operations.compute(index, (same, given) -> given.at(found));
            // The second could be checked only against what the first has yet to write.
            Integer first = id == null ? null : places.putIfAbsent(found.place(), index);
            if (first != null) {
                throw new XAppException(ErrorCode.INVALID, "The operations " + (first + 1) + " and " + (index + 1)
                    + " both name " + ItemReader.name(id) + "; a batch can write an item only once");
            }
            if (operation.store() == null) {
                remover.check(app, operation.target(), planned);
            } else {
                series.check(operation.store(), "operation " + (index + 1));
            }
        }));
        List<Integer> bad = IntStream.range(0, results.size()).filter(index -> results.get(index).containsKey("error"))
            .boxed().toList();
        if (!bad.isEmpty()) {
            throw new XAppException(ErrorCode.INVALID, "Nothing was written: "
                + (bad.size() == 1 ? "1 operation is" : bad.size() + " operations are") + " refused. Operation "
                + (bad.get(0) + 1) + ": " + results.get(bad.get(0)).get("error")).withDetail("operations", results);
        }
    }

    private void write(App app, Map<Integer, Operation> operations, Series series, List<Map<String, Object>> results) {
        Map<Integer, Store> unfinished = new TreeMap<>();
        operations.forEach((index, operation) -> attempt(results.get(index), () -> {
            Map<String, Object> result = results.get(index);
            if (operation.store() == null) {
                remover.delete(app, operation.target(), Preconditions.NONE);
                result.put("outcome", "deleted");
                return;
            }
            Series.Stored stored = series.store(operation.store());
            result.put("id", stored.result().item().getId());
            result.put("outcome", stored.result().outcome().name().toLowerCase(Locale.ROOT));
            result.put("item", stored.result().item());
            if (stored.rest() != null) {
                unfinished.put(index, stored.rest());
            }
        }));
        unfinished.forEach((index, rest) -> attempt(results.get(index),
            () -> results.get(index).put("item", series.complete(rest))));
    }

    /** A later operation may have made the page that an item's short id now means. */
    private void refreshId(App app, Target target, Map<String, Object> result) {
        if (target.place() != null && result.get("item") instanceof Item item) {
            String id = reader.id(app, target.random() ? ItemRef.of(item).orElseThrow() : target.place());
            result.put("id", id);
            result.put("item",
                new DefaultItem(new DefaultItem.Origin(app.id(), id, false, item.getData(), item.getDoc())));
        }
    }

    /** A time-out ends the batch, since each later operation could take as long again. */
    private static void attemptCheck(Map<String, Object> result, Runnable check) {
        try {
            check.run();
        } catch (RuntimeException e) {
            XAppException failure = Errors.of(e);
            if (Errors.isOverload(failure)) {
                throw failure;
            }
            result.putAll(failure.toMap());
        }
    }

    private static void attempt(Map<String, Object> result, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            result.putAll(Errors.of(e).toMap());
        }
    }
}
