package org.xwiki.contrib.xapp.internal.rename;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.EntryPlace;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.item.Origins;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.query.ExistingPages;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.internal.write.PageLocks;
import org.xwiki.contrib.xapp.internal.write.Validator;

/** Renames items. Every page that would move is checked first, so that none is left behind without its rights. */
@Component(roles = Renamer.class)
@Singleton
public class Renamer {
    @Inject
    private ItemReader reader;

    @Inject
    private ReferenceUpdates references;

    @Inject
    private Validator validator;

    @Inject
    private PageLocks locks;

    @Inject
    private ExistingPages existing;

    @Inject
    private Guard guard;

    @Inject
    private Pages pages;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    public Item rename(App app, String id, String newId) {
        guard.checkWritable();
        ItemRef from = reader.locateViewable(app, id);
        ItemState state = ItemState.on(app, from, reader.latest(from.page()).orElse(null));
        if (!state.exists()) {
            throw ItemReader.missing(id);
        }
        guard.check(Right.DELETE, from.page(), ItemReader.name(id));
        ItemRef to = destination(state, newId);
        int stale = to.equals(from) ? 0 : move(plan(state, to, newId));
        DefaultItem.Origin item = Origins.of(reader.item(reader.state(app, to)));
        item.doc().put(DocKey.STALE_REFERENCES, stale);
        return new DefaultItem(item);
    }

    /** Under a short id the page keeps its kind, since only a nested page has rights for those below it. */
    private ItemRef destination(ItemState state, String newId) {
        App app = state.app();
        ItemRef to = app.isPages() ? reader.locate(app, newId) : ItemIds.parse(app.layout().places(),
            new EntryPlace(app.layout().entrySpace(), EntryPlace.of(state.place().page()).terminal()), newId, wiki.id(),
            pages::exists);
        if (to.number() != state.place().number()) {
            throw Errors.invalid("@id", "value", "An item keeps its object number, which is " + state.place().number());
        }
        return to;
    }

    private int move(Map<PageRef, PageRef> moves) {
        references.check(moves);
        return ScriptDeadline.uninterrupted(() -> {
            try {
                locks.run(moves.keySet().iterator().next(), () -> {
                    pages.move(moves);
                    return null;
                });
            } catch (XAppException e) {
                Set<PageRef> left = existing.among(moves.keySet());
                Set<PageRef> arrived = existing.among(moves.values());
                moves.entrySet().removeIf(move -> left.contains(move.getKey()) || !arrived.contains(move.getValue()));
                references.followEverywhere(moves);
                throw e.withDetail("moved", moves.size());
            }
            return references.followEverywhere(moves);
        });
    }

    private Map<PageRef, PageRef> plan(ItemState state, ItemRef to, String newId) {
        PageRef page = state.place().page();
        guard.check(Right.VIEW, to.page(), ItemReader.name(newId));
        guard.check(Right.EDIT, to.page(), ItemReader.name(newId));
        if (!state.isAloneOnPage()) {
            throw new XAppException(ErrorCode.CONFLICT, "The page " + page
                + " holds more than this item, so xapp does not rename it for the item's sake");
        }
        Map<PageRef, PageRef> moves = new LinkedHashMap<>(Map.of(page, to.page()));
        below(page).forEach(child -> moves.put(child, new PageRef(Stream.concat(to.page().below().stream(),
            child.spaces().stream().skip(page.below().size())).toList(), child.name())));
        if (to.page().isUnder(page.below()) && (moves.size() > 1 || page.name().equals(PageRef.HOME))) {
            throw Errors.invalid("@id", "value", "An item cannot be moved below itself");
        } else if (moves.size() > 1 && page.name().equals(PageRef.HOME) && !to.page().name().equals(PageRef.HOME)) {
            throw Errors.invalid("@id", "value", "This page has children or rights for them, so it must stay nested");
        }
        try {
            validator.checkPlace(ItemState.on(state.app(), new ItemRef(to.page(), 0), null));
            moves.values().forEach(
                each -> state.app().context().checkText(each.toString(), state.app().context().stringLength()));
        } catch (InvalidValue e) {
            throw Errors.invalid("@id", e.code(), e.getMessage());
        }
        Set<PageRef> taken = existing.among(moves.values());
        if (!taken.isEmpty()) {
            throw new XAppException(ErrorCode.CONFLICT, "The id " + Errors.quote(newId) + " is taken"
                + (taken.contains(to.page()) ? "" : ": pages or rights lie below it"));
        }
        moves.forEach((from, target) -> checkMove(from, target, moves));
        return moves;
    }

    /** Those nearest to the page first, and a space's preferences after its home. */
    private List<PageRef> below(PageRef page) {
        // Beside a nested page of the same name, a terminal one has nothing below it.
        if (!page.name().equals(PageRef.HOME) && pages.exists(new PageRef(page.below(), PageRef.HOME))) {
            return List.of();
        }
        return Sql.of("select xwd_fullname from xwikidoc where xwd_translation = 0 and {}",
            Dialect.of(database).within(Sql.of("xwd_fullname"), page.below())).rows(database).stream()
            .map(row -> PageRef.parse((String) row[0]))
            .filter(child -> child.isUnder(page.below()) && !child.equals(page))
            .sorted(Comparator.comparing((PageRef child) -> child.spaces().size())
                .thenComparing(child -> !child.name().equals(PageRef.HOME))).toList();
    }

    /** As in XWiki's own screen, preferences go with their home page, though only administrators may edit them. */
    private void checkMove(PageRef from, PageRef to, Map<PageRef, PageRef> moves) {
        PageRef home = from.sibling(PageRef.HOME);
        if (from.name().equals(PageRef.PREFERENCES) && moves.containsKey(home)) {
            guard.check(Right.EDIT, home, "a page whose rights would move");
            return;
        }
        String what = "every page that would move with this item";
        guard.check(Right.VIEW, from, what);
        guard.check(Right.DELETE, from, what);
        guard.check(Right.EDIT, to, what);
        if (pages.load(from).filter(Page::definesClass).isPresent()) {
            throw new XAppException(ErrorCode.CONFLICT, from + " defines a class, which only XWiki's screens can move");
        }
    }
}
