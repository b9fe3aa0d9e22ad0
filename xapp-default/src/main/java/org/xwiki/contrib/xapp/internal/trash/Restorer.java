package org.xwiki.contrib.xapp.internal.trash;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.claim.ReferenceTargets;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.RecycleBin;
import org.xwiki.contrib.xapp.internal.spi.WriterKind;
import org.xwiki.contrib.xapp.internal.write.OtherWriters;
import org.xwiki.contrib.xapp.internal.write.PageLocks;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;

/** Brings deleted pages back, as XWiki's own screen would. All of them are checked before the first is restored. */
@Component(roles = Restorer.class)
@Singleton
public class Restorer {
    @Inject
    private DeletedPages deleted;

    @Inject
    private RecycleBin bin;

    @Inject
    private OtherWriters writers;

    @Inject
    private PageLocks locks;

    @Inject
    private ItemReader reader;

    @Inject
    private Catalog catalog;

    @Inject
    private Database database;

    @Inject
    private Guard guard;

    public Item restore(App app, String trashId, Map<String, ?> given) {
        Options options = new Options(given, "cascade", "force");
        WriterKind writer = options.flag("force") ? WriterKind.EXEMPT : WriterKind.RESTORE;
        guard.checkWritable();
        if (options.flag("force") && !guard.isAdministrator()) {
            throw new XAppException(ErrorCode.FORBIDDEN, "Only the wiki's administrators can force a restore");
        }
        BinEntry asked = find(trashId);
        ItemState item = deleted.restorable(asked).stream().flatMap(page -> Trash.items(app, page).stream())
            .findFirst().orElseThrow(() -> missing(trashId));
        List<BinEntry> batch = asked.batch(database);
        Map<BinEntry, Page> coming = coming(asked, batch, options.flag("cascade"));
        BiPredicate<ReferenceField, String> returns = keysOn(coming.values());
        PlannedWrites together = PlannedWrites.importing().expecting(returns);
        coming.forEach((entry, page) -> named(entry, asked, () -> judge(page, writer, together)));
        coming.forEach((entry, page) -> named(entry, asked, () -> locks.run(entry.page(), () -> {
            OtherWriters.Verdict verdict = judge(page, writer, PlannedWrites.importing().expecting(returns));
            return ScriptDeadline.uninterrupted(() -> write(entry, verdict, batch));
        })));
        return reader.item(reader.state(app, item.place()));
    }

    /** Rights come back before the pages that they close, and those over the item even with no cascade. */
    private Map<BinEntry, Page> coming(BinEntry asked, List<BinEntry> batch, boolean cascade) {
        List<BinEntry> others = batch.stream().filter(entry -> !entry.translation() && !entry.equals(asked)).toList();
        Stream<BinEntry> rights = others.stream().filter(entry -> entry.page().name().equals(PageRef.PREFERENCES)
            && (cascade || asked.page().isUnder(entry.page().spaces())) && reader.latest(entry.page()).isEmpty());
        Stream<BinEntry> rest =
            others.stream().filter(entry -> cascade && !entry.page().name().equals(PageRef.PREFERENCES));
        Map<BinEntry, Page> coming = new LinkedHashMap<>();
        Stream.concat(rights, Stream.concat(Stream.of(asked), rest))
            .forEach(entry -> coming.put(entry, deleted.restorable(entry).orElseThrow(() -> new XAppException(
                ErrorCode.FORBIDDEN, "You may not restore all that must come back with this item"))));
        return coming;
    }

    private BinEntry find(String trashId) {
        Sql condition = Objects.toString(trashId, "").matches("\\d{1,18}")
            ? Sql.of("xdd_id = {}", Long.parseLong(trashId)) : Sql.FALSE;
        return BinEntry.find(database, Sql.all(condition, BinEntry.NO_TRANSLATION), 1).stream().findFirst()
            .orElseThrow(() -> missing(trashId));
    }

    /** An entry that is not the caller's to restore is as unknown as one that never was. */
    private static XAppException missing(String trashId) {
        return Errors.notFound("This app's trash has no entry " + Errors.quote(trashId) + " that you may restore");
    }

    /** The pages may refer to each other, in circles too. */
    private BiPredicate<ReferenceField, String> keysOn(Collection<Page> pages) {
        Map<ReferenceField, Set<String>> keys = new HashMap<>();
        return (field, key) -> keys.computeIfAbsent(field, any -> (field.targetClass().isEmpty()
            ? catalog.find(App.PAGES) : field.targetClass().flatMap(catalog::ofClass)).stream()
            .flatMap(target -> pages.stream().flatMap(page -> Trash.items(target, page).stream()))
            .map(item -> ReferenceTargets.keyOf(field, item.app(), item.place().page(), item::value))
            .collect(Collectors.toSet())).contains(key);
    }

    private OtherWriters.Verdict judge(Page page, WriterKind writer, PlannedWrites planned) {
        if (reader.latest(page.reference()).isPresent()) {
            throw new XAppException(ErrorCode.CONFLICT, "Another page has taken the place of " + page.reference()
                + ". Rename or delete it first");
        }
        return writers.judge(null, page, writer, planned);
    }

    private BinEntry write(BinEntry entry, OtherWriters.Verdict verdict, List<BinEntry> batch) {
        find(String.valueOf(entry.id()));
        bin.restore(entry.id(), entry.page(), verdict.amendment(),
            Objects.requireNonNullElse(verdict.commit(), Commit.NONE));
        batch.stream().filter(other -> other.translation() && other.page().equals(entry.page()))
            .forEach(other -> bin.restoreTranslation(other.id(), other.page()));
        return entry;
    }

    /** The fields of another page's refusal would be taken for those of the item that was asked for. */
    private static void named(BinEntry entry, BinEntry asked, Runnable step) {
        try {
            step.run();
        } catch (XAppException e) {
            throw entry.equals(asked) ? e : new XAppException(e.getCode(), entry.page()
                + ", which was deleted with this item, cannot be restored: " + e.getMessage());
        }
    }
}
