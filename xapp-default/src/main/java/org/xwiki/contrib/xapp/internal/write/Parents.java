package org.xwiki.contrib.xapp.internal.write;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.EntryPlace;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Places an item below the item or the page that {@code under} names. */
@Component(roles = Parents.class)
@Singleton
public class Parents {
    @Inject
    private ItemReader reader;

    @Inject
    private Pages pages;

    @Inject
    private Wiki wiki;

    /**
     * Reads a short id as the name of a page below the parent, and generates one if there is none.
     *
     * @param under null to leave the target as it is
     */
    public Target place(App app, Target target, String under, PlannedWrites planned) {
        if (under == null) {
            return target;
        } else if (app.isPages()) {
            throw Errors.badRequest("A page's id says what it is under, so @pages does not take under");
        }
        PageRef parent = reader.locateViewable(app, under).page();
        if (!pages.exists(parent) && !planned.isCreated(parent)) {
            throw Errors.invalid("@under", "value", "There is no item or page " + Errors.quote(under));
        }
        EntryPlace below = new EntryPlace(parent.below(), app.layout().current().terminal());
        String id = target.id() == null ? ItemIds.generate() : target.id();
        ItemRef place = ItemIds.parse(below.bothKinds().toList(), below, id, wiki.id(), pages::exists);
        if (!place.page().isUnder(parent.below()) || place.page().equals(parent)) {
            throw Errors.invalid("@under", "value", "The id " + Errors.quote(id) + " names no page below "
                + Errors.quote(under));
        }
        return new Target(id, place, target.id() == null || target.random());
    }
}
