package org.xwiki.contrib.xapp.internal.write;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.method.Rules;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Deletes items: with their page where nothing else would go with it, else the object alone. */
@Component(roles = ItemRemover.class)
@Singleton
public class ItemRemover {
    @Inject
    private ItemReader reader;

    @Inject
    private Guard guard;

    @Inject
    private PageLocks locks;

    @Inject
    private Provider<Rules> rules;

    @Inject
    private PageChanges changes;

    @Inject
    private Pages pages;

    public void delete(App app, Target target, Preconditions conditions) {
        remove(app, target, conditions, pages::delete, pages::save);
    }

    /** Fails as {@link #delete} would, and deletes nothing. */
    public void check(App app, Target target, Preconditions conditions) {
        remove(app, target, conditions, pages::checkDelete, pages::checkSave);
    }

    private void remove(App app, Target target, Preconditions conditions, BiConsumer<Page, List<String>> deletePage,
        Consumer<PageChange> save) {
        guard.checkWritable();
        String id = target.id();
        ItemRef place = target.located(app, reader).place();
        locks.run(place.page(), () -> {
            ItemState state = ItemState.on(app, place, pages.load(place.page()).orElse(null));
            boolean wholePage = locks.judge(state, () -> checkRemoval(state, id, conditions));
            return ScriptDeadline.uninterrupted(() -> {
                if (wholePage) {
                    deletePage.accept(state.page(), guard.actors());
                } else {
                    save.accept(changes.removing(state));
                }
                return null;
            });
        });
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
        if (rules.get().hasRules(app)) {
            rules.get().beforeDelete(app, reader.item(state));
        }
        return wholePage;
    }
}
