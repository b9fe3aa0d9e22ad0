package org.xwiki.contrib.xapp.internal.write;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ClaimUpdate;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.RecycleBin;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Deletes items: with their page where nothing else would go with it, else the object alone. */
@Component(roles = ItemRemover.class)
@Singleton
public class ItemRemover {
    @Inject
    private RecycleBin bin;

    @Inject
    private ItemReader reader;

    @Inject
    private Guard guard;

    @Inject
    private PageLocks locks;

    @Inject
    private DraftRules rules;

    @Inject
    private PageItems items;

    @Inject
    private Claims claims;

    @Inject
    private Constraints constraints;

    @Inject
    private Cascades cascades;

    @Inject
    private PageChanges changes;

    @Inject
    private Pages pages;

    public void delete(App app, Target target, Preconditions conditions) {
        bin.inOneBatch(() -> {
            List<Cascades.Step> steps = remove(app, target, conditions, state -> true, true);
            ScriptDeadline.uninterrupted(() -> {
                cascades.run(steps);
                return null;
            });
        });
    }

    /** Fails as {@link #delete} would after the planned writes, and deletes nothing. */
    public void check(App app, Target target, PlannedWrites planned) {
        if (isPlanned(app, target.located(app, reader).place(), planned)) {
            throw takenEarlier(target.id());
        }
        cascades.plan(removed(app, target), planned, null, true);
    }

    /** Whether the planned writes delete an item, or take it with another. */
    public boolean isPlanned(App app, ItemRef place, PlannedWrites planned) {
        return !app.isPages() && planned.isRemoved(pages.objectId(place.page(), app.className(), place.number()));
    }

    static XAppException takenEarlier(String id) {
        return Errors.notFound("An earlier operation takes " + ItemReader.name(id) + " with it");
    }

    /** Checks the removal of an item by itself, and gives its page with only the objects that would go. */
    Page removed(App app, Target target) {
        return underLock(app, target, state -> {
            boolean wholePage = locks.judge(state, () -> checkRemoval(state, target.id(), Preconditions.NONE));
            if (wholePage) {
                pages.checkDelete(state.page(), guard.actors());
            } else {
                pages.checkSave(changes.removing(state));
            }
            return removed(state, wholePage);
        });
    }

    /** Deletes an item as a step of a cascade, if it still should go, and gives the next steps. */
    List<Cascades.Step> deleteIf(App app, Target target, Predicate<ItemState> due) {
        return remove(app, target, Preconditions.NONE, due, false);
    }

    private List<Cascades.Step> remove(App app, Target target, Preconditions conditions, Predicate<ItemState> due,
        boolean first) {
        return underLock(app, target, state -> {
            if (state.exists() && !due.test(state)) {
                pages.checkCurrent(state.place().page(), state.page());
                return List.of();
            }
            boolean wholePage = locks.judge(state, () -> checkRemoval(state, target.id(), conditions));
            Page removed = removed(state, wholePage);
            ClaimUpdate update = claims.update(state.place().page(), true);
            for (ItemState item : items.defined(removed)) {
                constraints.prepare(item.app());
                constraints.follow(item, update);
            }
            List<Cascades.Step> steps = cascades.plan(removed, PlannedWrites.none(), update, first);
            return ScriptDeadline.uninterrupted(() -> {
                if (wholePage) {
                    pages.delete(state.page(), guard.actors(), update);
                } else {
                    pages.save(changes.removing(state), update);
                }
                return steps;
            });
        });
    }

    private <T> T underLock(App app, Target target, Function<ItemState, T> work) {
        guard.checkWritable();
        ItemRef place = target.located(app, reader).place();
        return locks.run(place.page(),
            () -> work.apply(ItemState.on(app, place, pages.load(place.page()).orElse(null))));
    }

    private static Page removed(ItemState state, boolean wholePage) {
        return wholePage ? state.page() : state.page().withObjects(List.of(state.object()));
    }

    /** @return whether the page goes with the item */
    private boolean checkRemoval(ItemState state, String id, Preconditions conditions) {
        App app = state.app();
        PageRef page = state.place().page();
        guard.check(Right.VIEW, page, ItemReader.name(id));
        if (!state.exists()) {
            throw ItemReader.missing(id);
        }
        boolean wholePage = state.ownsPage() && pages.hasRecycleBin();
        guard.check(wholePage || app.isPages() ? Right.DELETE : Right.EDIT, page, ItemReader.name(id));
        if (app.isPages() && !wholePage) {
            throw new XAppException(ErrorCode.FORBIDDEN, state.ownsPage()
                ? "This wiki has no recycle bin, so xapp deletes no page"
                : "xapp deletes no page that defines a class or holds a space's preferences");
        }
        Conditions.check(conditions, id, state, reader);
        rules.checkDelete(state);
        return wholePage;
    }
}
