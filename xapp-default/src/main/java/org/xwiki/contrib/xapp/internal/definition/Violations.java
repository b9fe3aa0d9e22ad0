package org.xwiki.contrib.xapp.internal.definition;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.codec.binary.Base64;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.ViolationList;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ClaimRules;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.claim.ItemRow;
import org.xwiki.contrib.xapp.internal.claim.ReferenceTargets;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.ItemNames;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.query.QueryRuns;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.write.Constraints;

/** Finds what the items that the caller may view hold against a definition. It reads pages' rows, never claims. */
@Component(roles = Violations.class)
@Singleton
public class Violations {
    private static final int DEFAULT_LIMIT = 50;

    private static final Pattern CURSOR = Pattern.compile("(?s)(\\d{1,9}) (\\d{1,9}) (.+)");

    @Inject
    private Listing listing;

    @Inject
    private QueryRuns runs;

    @Inject
    private ReferenceTargets targets;

    @Inject
    private Claims claims;

    @Inject
    private ItemNames names;

    @Inject
    private Items items;

    @Inject
    private Database database;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /**
     * @param rank its place among the item's checks, which stays when other faults are mended
     * @param fault made only for those that are shown, since naming another item may load its page
     */
    private record Violation(String id, ItemRef place, int rank, String field, Supplier<InvalidValue> fault) {
        Map<String, Object> toMap() {
            InvalidValue made = fault.get();
            Map<String, Object> map = new LinkedHashMap<>();
            map.put("id", id);
            map.put("field", field);
            map.put("code", made.code());
            map.put("message", made.getMessage());
            return map;
        }

        String cursor() {
            return Base64.encodeBase64URLSafeString(
                (place.number() + " " + rank + " " + place.page()).getBytes(StandardCharsets.UTF_8));
        }
    }

    public ViolationList list(App app, Map<String, ?> given) {
        Definitions.checkHasClass(app);
        Options options = new Options(given, "limit", "offset", "after", "total");
        int limit = options.pageSize(DEFAULT_LIMIT, configuration, "violations");
        int offset = options.count("offset", 0);
        Violation after = options.get("after") == null ? null : place(options.text("after"));
        if (after != null && offset > 0) {
            throw Errors.badRequest("The options after and offset cannot be used together");
        }
        List<Violation> page = new ArrayList<>();
        AtomicLong seen = new AtomicLong();
        scan(app, app, after, found -> {
            if (seen.getAndIncrement() >= offset && page.size() <= limit) {
                page.add(found);
            }
            return page.size() <= limit || options.flag("total") && after == null;
        });
        return new ViolationPage(page.stream().limit(limit).map(Violation::toMap).toList(),
            !options.flag("total") ? null : (Long) (after == null ? seen.get() : count(app, app)),
            limit > 0 && page.size() > limit ? page.get(limit - 1).cursor() : null);
    }

    /** @param defined the app with the definition to check, which need not be stored yet */
    long count(App stored, App defined) {
        AtomicLong count = new AtomicLong();
        scan(stored, defined, null, found -> count.incrementAndGet() > 0);
        return count.get();
    }

    private static Violation place(String cursor) {
        Matcher parts = CURSOR.matcher(new String(Base64.decodeBase64(cursor), StandardCharsets.UTF_8));
        PageRef page = (parts.matches() ? PageRef.tryParse(parts.group(3)) : Optional.<PageRef>empty())
            .orElseThrow(() -> Errors.badRequest("The option after is no cursor that checkItems gave"));
        return new Violation(null, new ItemRef(page, Integer.parseInt(parts.group(1))),
            Integer.parseInt(parts.group(2)), null, null);
    }

    /** Gives the violations in the order of their pages, for as long as the action asks for more. */
    private void scan(App stored, App defined, Violation after, Predicate<Violation> action) {
        ClaimRules rules = claims.rules(defined);
        Duplicates duplicates = new Duplicates(database, stored, rules);
        ItemQuery query = after == null ? ItemQuery.all()
            : ItemQuery.where(ItemQuery.field(DocKey.REFERENCE.fullName()).gte(after.place().page().toString()));
        Iterator<Item> all = listing.each(stored, query.orderBy(ItemQuery.asc(DocKey.REFERENCE.fullName()),
            ItemQuery.asc(DocKey.OBJECT_NUMBER.fullName()))).iterator();
        while (all.hasNext()) {
            List<Item> chunk = new ArrayList<>();
            while (all.hasNext() && chunk.size() < Sql.LONGEST_LIST) {
                chunk.add(all.next());
            }
            Map<Field, Set<String>> dangling = dangling(defined, chunk);
            for (Item item : chunk) {
                for (Violation found : of(item, rules, dangling, duplicates)) {
                    if (comesAfter(found, after) && !action.test(found)) {
                        return;
                    }
                }
            }
        }
    }

    private static boolean comesAfter(Violation found, Violation after) {
        return after == null || !found.place().page().equals(after.place().page())
            || found.place().number() > after.place().number()
            || found.place().number() == after.place().number() && found.rank() > after.rank();
    }

    private List<Violation> of(Item item, ClaimRules rules, Map<Field, Set<String>> dangling, Duplicates duplicates) {
        App app = rules.app();
        ItemRef place = ItemRef.of(item).orElseThrow();
        List<Violation> found = new ArrayList<>();
        int rank = 0;
        for (Field field : app.readableFields()) {
            rank++;
            try {
                check(app, field, value(item, field), dangling.getOrDefault(field, Set.of()));
            } catch (InvalidValue e) {
                found.add(new Violation(item.getId(), place, rank, field.name(), () -> e));
            }
        }
        for (Map.Entry<Long, ClaimRules.Rule> claim : rules.claims(field -> value(item, field)).entrySet()) {
            ClaimRules.Rule rule = claim.getValue();
            List<ItemRef> others = duplicates.others(claim.getKey(), place);
            if (!others.isEmpty()) {
                found.add(new Violation(item.getId(), place, rank + 1 + rules.rules().indexOf(rule),
                    rule.fields().get(0).name(),
                    () -> Constraints.taken(rule, names.firstViewable(app, others).orElse("another item"))));
            }
        }
        return found;
    }

    private static Object value(Item item, Field field) {
        return field.read(item.getData().get(field.name()));
    }

    private void check(App app, Field field, Object value, Set<String> dangling) {
        app.definition().of(field).check(field, value, app.context().zone());
        if (!FieldRules.isEmpty(value) && !items.isMasked(field)) {
            field.validate(value, null);
        }
        if (!dangling.isEmpty()) {
            ListField.keys(value).stream().filter(dangling::contains).findFirst().ifPresent(key -> {
                throw Constraints.noTarget(key);
            });
        }
    }

    /** The keys that must have a target, and have none that the caller may view. */
    private Map<Field, Set<String>> dangling(App app, List<Item> chunk) {
        Map<Field, Set<String>> dangling = new HashMap<>();
        for (Field field : app.fields().values()) {
            if (field instanceof ReferenceField list && (app.definition().of(field).needsTarget()
                || !list.allowsFreeText() && list.targetClass().isPresent() && list.tellsTargets())) {
                Set<String> keys = chunk.stream().flatMap(item -> ListField.keys(value(item, field)).stream())
                    .collect(Collectors.toCollection(HashSet::new));
                dangling.put(field, runs.run(runs.viewers(), run -> {
                    Map<String, List<ItemRow>> found = targets.find(list, keys);
                    Predicate<PageRef> viewable = run.sieve(
                        found.values().stream().flatMap(List::stream).map(row -> row.place().page()).toList());
                    keys.removeIf(key -> found.get(key).stream().anyMatch(row -> viewable.test(row.place().page())));
                    return keys;
                }));
            }
        }
        return dangling;
    }
}
