package org.xwiki.contrib.xapp.internal.write;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.DefinedApps;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.spi.Page;

/** Finds the items on a page that a definition has a say in. */
@Component(roles = PageItems.class)
@Singleton
public class PageItems {
    @Inject
    private DefinedApps definedApps;

    /** Those of apps with a definition, on a page that may be null. */
    List<ItemState> defined(Page page) {
        return of(page, definedApps::of);
    }

    static List<ItemState> of(Page page, Function<String, Optional<App>> apps) {
        return page == null ? List.of() : page.objects().stream().flatMap(object -> apps.apply(object.className())
            .map(app -> ItemState.on(app, new ItemRef(page.reference(), object.number()), page)).stream())
            .filter(ItemState::exists).toList();
    }

    /** A page with only the objects that its next version, which may be null, no longer has. */
    static Page removed(Page before, Page after) {
        return before == null ? null : before.withObjects(before.objects().stream()
            .filter(object -> after == null || after.object(object.className(), object.number()).isEmpty()).toList());
    }
}
