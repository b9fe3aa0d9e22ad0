package org.xwiki.contrib.xapp.internal.rename;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.collections4.ListUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ReferenceTargets;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.PropertyRow;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Finds the references to pages that move, whoever may view them. */
@Component(roles = ReferenceFinder.class)
@Singleton
public class ReferenceFinder {
    /** In a list that is kept as one text, each is a test of its own. */
    private static final int KEYS_AT_A_TIME = 50;

    @Inject
    private ReferenceTargets targets;

    @Inject
    private Database database;

    @Inject
    private Pages pages;

    @Inject
    private Wiki wiki;

    /**
     * @param apps those whose items may refer
     * @param moves each page with where it goes
     * @param done whether they have moved by now
     */
    List<Reference> find(List<App> apps, Map<PageRef, PageRef> moves, boolean done) {
        Map<PageRef, Set<String>> classes = new HashMap<>();
        Function<PageRef, Set<String>> classesOn = from -> classes.computeIfAbsent(from,
            any -> pages.load(done ? moves.get(from) : from).stream().flatMap(page -> page.objects().stream())
                .map(PageObject::className).collect(Collectors.toSet()));
        List<Reference> found = new ArrayList<>();
        for (App app : apps) {
            for (Field each : app.fields().values()) {
                if (each instanceof ReferenceField field) {
                    Map<String, Reference.Moved> keys = keys(field, moves, classesOn, done);
                    holders(app, field, keys.keySet())
                        .forEach(item -> found.add(new Reference(app, field, item, keys)));
                }
            }
        }
        return found;
    }

    private Map<String, Reference.Moved> keys(ReferenceField field, Map<PageRef, PageRef> moves,
        Function<PageRef, Set<String>> classesOn, boolean done) {
        boolean byName = field.keyField().filter("doc.name"::equals).isPresent();
        Map<String, Reference.Moved> keys = new HashMap<>();
        if (byName || PageKeys.of(field, wiki.id()).isPresent()) {
            Function<PageRef, String> key = byName ? PageRef::name : PageRef::toString;
            moves.forEach((from, to) -> {
                if (!key.apply(from).equals(key.apply(to)) && field.targetClass()
                    .map(target -> classesOn.apply(from).contains(target.toString())).orElse(!byName)) {
                    keys.put(key.apply(from), new Reference.Moved(from, key.apply(to)));
                }
            });
        }
        if (byName) {
            // A name that another item also has still leads somewhere.
            targets.find(field, List.copyOf(keys.keySet())).forEach((key, items) -> {
                if (items.size() > (done ? 0 : 1)) {
                    keys.remove(key);
                }
            });
        }
        return keys;
    }

    private Set<ItemRef> holders(App app, ReferenceField field, Set<String> keys) {
        List<String> spellings = PageKeys.of(field, wiki.id())
            .map(spelt -> keys.stream().flatMap(key -> spelt.spellings(key).stream())).orElseGet(keys::stream).toList();
        Dialect dialect = Dialect.of(database);
        Column column = Column.of(field);
        PropertyRow row = new PropertyRow(field.storage(), Sql.of("p"));
        Set<ItemRef> items = new LinkedHashSet<>();
        for (List<String> some : ListUtils.partition(spellings, KEYS_AT_A_TIME)) {
            Sql holds = column.separator() == null ? dialect.in(row.value(), some)
                : Sql.any(some.stream().map(key -> column.hasMember(row.value(), key, dialect)).toList());
            Sql.of("select o.xwo_name, o.xwo_number from xwikiobjects o, {} where {} and {} and {} order by 1, 2",
                row.table(), row.belongsTo(Sql.of("o.xwo_id"), field.name()),
                dialect.in(Sql.of("o.xwo_classname"), List.of(app.className())), holds).forEach(database,
                    found -> items.add(new ItemRef(PageRef.parse((String) found[0]), ((Number) found[1]).intValue())));
        }
        items.removeIf(item -> app.templates().contains(item.page()));
        return items;
    }
}
