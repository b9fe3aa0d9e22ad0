package org.xwiki.contrib.xapp.internal.query;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.paging.Match;
import org.xwiki.contrib.xapp.internal.query.relation.Links;
import org.xwiki.contrib.xapp.internal.query.relation.Relation;
import org.xwiki.contrib.xapp.internal.query.resolve.Literals;
import org.xwiki.contrib.xapp.internal.query.resolve.Relations;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.statement.Comparisons;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Finds the items that a step leads to, for a whole page of items at a time. */
@Component(roles = RelatedItems.class)
@Singleton
public class RelatedItems {
    /** How many items of a reverse relation come along. */
    private static final int FIRST_ITEMS = 50;

    @Inject
    private ItemLoader loader;

    @Inject
    private Relations relations;

    @Inject
    private Catalog catalog;

    /** Where the items that are found go, with their app. */
    interface Found extends BiConsumer<App, Collection<Item>> {
    }

    /** For each key, its target. One that is missing and one that the caller may not view are both left out. */
    Map<String, Item> targets(QueryRun run, Expansion expansion, Set<String> keys, Found found) {
        Relation relation = expansion.step().relation();
        Map<String, String> targetKeys = new HashMap<>();
        keys.forEach(key -> relation.targetKey(key).ifPresent(own -> targetKeys.put(key, own)));
        Set<String> wanted = new HashSet<>(targetKeys.values());
        Map<String, Item> targets = new HashMap<>();
        List<App> apps = relation.isClosed() || wanted.isEmpty() ? List.of()
            : expansion.leadsToAnyApp() ? appsOn(run, relation, wanted) : List.of(relation.target());
        for (App app : apps) {
            Map<String, Match> first = firstWithEach(run, app, relation.key(), wanted);
            Map<Long, Item> items = loader.load(run, app, Set.copyOf(first.values()), expansion.selection(app));
            first.forEach((key, match) -> targets.computeIfAbsent(key, absent -> items.get(match.id())));
            wanted.removeAll(targets.keySet());
            found.accept(app, items.values());
        }
        Map<String, Item> byKey = new HashMap<>();
        targetKeys.forEach((key, own) -> byKey.put(key, targets.get(own)));
        return byKey;
    }

    private static Map<String, Match> firstWithEach(QueryRun run, App app, Column column, Set<String> keys) {
        Map<String, Match> first = new HashMap<>();
        if (keys.isEmpty()) {
            return first;
        }
        Optional<ItemCondition> visible = run.visibility(app).quickCondition();
        ItemTable table = run.table(app);
        Sql key = Links.eachKey(table, column, table.from());
        Sql wanted = Sql.all(Comparisons.in(table).oneOf(column.type(), key, Literals.comparable(app, column, keys)),
            visible.orElse(ItemCondition.ALWAYS).and(run.missingRows().onPages(app)).on(table));
        List<Object[]> rows = run.rows(Sql.of("{} order by {}",
            table.from().select(Sql.of("{}, {}", table.identity(), column.type().exact(key)), wanted), table.byPage()));
        List<Match> matches = rows.stream().map(row -> Match.of(row, List.of())).toList();
        Predicate<PageRef> allowed = visible.isPresent() ? page -> true
            : run.sieve(matches.stream().map(match -> match.item().page()).toList());
        for (int i = 0; i < rows.size(); i++) {
            String text = String.valueOf(column.type().shown(column.type().key(rows.get(i)[3])));
            if (keys.contains(text) && !first.containsKey(text) && allowed.test(matches.get(i).item().page())) {
                first.put(text, matches.get(i));
            }
        }
        return first;
    }

    /** The apps to look in, best first. With no class named, a page is an entry of whatever app, else a plain page. */
    private List<App> appsOn(QueryRun run, Relation relation, Set<String> pages) {
        PageRef own = relation.source().classPage();
        Stream<App> held = run.rows(Sql.of("select distinct xwo_classname from xwikiobjects where {}",
                run.statement().dialect().in(Sql.of("xwo_name"), pages))).stream()
            .flatMap(row -> PageRef.tryParse((String) row[0]).stream())
            .filter(classPage -> !KnownClasses.isSystem(classPage) || classPage.equals(own)
                || classPage.toString().equals("XWiki.XWikiUsers"))
            .flatMap(classPage -> catalog.ofClass(classPage).stream()).filter(relations::isOpen)
            .sorted(Comparator.comparing((App each) -> !each.classPage().equals(own))
                .thenComparing(each -> each.layout().home() == null).thenComparing(App::id));
        return Stream.concat(held, Stream.of(relation.target())).toList();
    }

    /** For each of some items, the first that point to it. */
    Map<ItemRef, List<Item>> sources(QueryRun run, Expansion expansion, Set<ItemRef> targets, Found found) {
        if (targets.isEmpty()) {
            return Map.of();
        }
        Relation relation = expansion.step().relation();
        Map<ItemRef, Set<Match>> matches = new HashMap<>();
        run.forEach(Links.pointingTo(run.statement(), relation,
            targets.stream().map(target -> target.page().toString()).collect(Collectors.toSet())), row -> {
                ItemRef target = new ItemRef(PageRef.parse((String) row[3]), ((Number) row[4]).intValue());
                Set<Match> first = matches.computeIfAbsent(target, absent -> new LinkedHashSet<>());
                if (first.size() < FIRST_ITEMS && targets.contains(target)) {
                    first.add(Match.of(row, List.of()));
                }
            });
        Set<Match> all = matches.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        run.checkScanned(all.size(), Expander.EXPANDED);
        Map<Long, Item> items = loader.load(run, relation.source(), all, expansion.selection(relation.source()));
        found.accept(relation.source(), items.values());
        Map<ItemRef, List<Item>> sources = new HashMap<>();
        matches.forEach((target, first) -> sources.put(target,
            first.stream().map(match -> items.get(match.id())).filter(Objects::nonNull).toList()));
        return sources;
    }
}
