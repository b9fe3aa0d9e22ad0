package org.xwiki.contrib.xapp.internal.item;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Names items in messages, as far as the caller may know of them. */
@Component(roles = ItemNames.class)
@Singleton
public class ItemNames {
    /** Each check may load a page. */
    private static final int MOST_ASKED = 20;

    @Inject
    private Catalog catalog;

    @Inject
    private ItemReader reader;

    @Inject
    private Guard guard;

    /** The ids of a few that the caller may view. */
    public List<String> viewable(App app, List<ItemRef> places, int most) {
        return !catalog.mayView(app) ? List.of() : places.stream()
            .sorted(Comparator.comparing((ItemRef place) -> place.page().toString()).thenComparingInt(ItemRef::number))
            .limit(MOST_ASKED).filter(place -> guard.may(Right.VIEW, place.page())).limit(most)
            .map(place -> reader.id(app, place)).toList();
    }

    /** Such as {@code the item "T-7"}. */
    public Optional<String> firstViewable(App app, List<ItemRef> places) {
        return viewable(app, places, 1).stream().findFirst().map(ItemReader::name);
    }
}
