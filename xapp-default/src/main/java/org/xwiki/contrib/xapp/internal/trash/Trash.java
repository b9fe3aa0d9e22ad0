package org.xwiki.contrib.xapp.internal.trash;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.EntryPlace;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Lists an app's deleted items. The bin knows no class, so each of its pages in the app's spaces is read. */
@Component(roles = Trash.class)
@Singleton
public class Trash {
    private static final int DEFAULT_LIMIT = 50;

    private static final int ENTRIES_AT_A_TIME = 200;

    @Inject
    private DeletedPages deleted;

    @Inject
    private ItemReader reader;

    @Inject
    private Database database;

    @Inject
    private QueryLimits limits;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public List<Map<String, Object>> list(App app, Map<String, ?> given) {
        Options options = new Options(given, "offset", "limit");
        int limit = options.pageSize(DEFAULT_LIMIT, configuration, "items");
        int offset = options.count("offset", 0);
        return limits.inTurn(() -> {
            List<Map<String, Object>> rows = new ArrayList<>();
            int skipped = 0;
            for (Iterator<BinEntry> entries = entries(app); rows.size() < limit && entries.hasNext();) {
                Deadline.check();
                BinEntry entry = entries.next();
                for (ItemState item : deleted.restorable(entry).map(page -> items(app, page.withoutHashes()))
                    .orElse(List.of())) {
                    if (skipped++ >= offset && rows.size() < limit) {
                        rows.add(describe(entry, reader.item(item, Selection.fields(app))));
                    }
                }
            }
            return rows;
        });
    }

    private Iterator<BinEntry> entries(App app) {
        List<List<String>> spaces = app.isPages() ? List.of(List.of())
            : app.layout().places().stream().map(EntryPlace::space).distinct().toList();
        Dialect dialect = Dialect.of(database);
        List<Sql> conditions = new ArrayList<>(List.of(BinEntry.NO_TRANSLATION,
            Sql.any(spaces.stream().map(space -> dialect.within(Sql.of("xdd_fullname"), space)).toList())));
        guard.actors().stream()
            .filter(actor -> spaces.stream().noneMatch(space -> access.mayInSpace(actor, Right.ADMIN, space)))
            .forEach(actor -> conditions.add(Sql.in(Sql.of("xdd_deleter"), deleted.spellings(actor))));
        LongFunction<List<BinEntry>> before = id -> BinEntry.find(database,
            Sql.all(Sql.all(conditions), Sql.of("xdd_id < {}", id)), ENTRIES_AT_A_TIME);
        return Stream.iterate(before.apply(Long.MAX_VALUE), part -> !part.isEmpty(),
            part -> part.size() < ENTRIES_AT_A_TIME ? List.of() : before.apply(part.get(part.size() - 1).id()))
            .flatMap(List::stream).iterator();
    }

    static List<ItemState> items(App app, Page page) {
        return (app.isPages() ? Stream.of(0) : page.objects(app.className()).stream().map(PageObject::number))
            .map(number -> ItemState.on(app, new ItemRef(page.reference(), number), page)).filter(ItemState::exists)
            .toList();
    }

    private static Map<String, Object> describe(BinEntry entry, Item item) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("trashId", String.valueOf(entry.id()));
        row.put("id", item.getId());
        row.put("data", item.getData());
        row.put("doc", item.getDoc());
        row.put("deletedBy", entry.deleter());
        row.put("deletedAt", entry.date());
        return row;
    }
}
