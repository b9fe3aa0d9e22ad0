package org.xwiki.contrib.xapp.internal.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.WriterKind;

/**
 * Holds the other items on a page to their definitions, when a store touches them: a template can bring objects of
 * other classes, and a page's title and content can be the fields of any of its items.
 */
@Component(roles = OtherItems.class)
@Singleton
public class OtherItems {
    @Inject
    private PageItems items;

    @Inject
    private ItemReview review;

    @Inject
    private Constraints constraints;

    /**
     * @param saving false for a check alone, which draws no number
     * @return the change, with what their definitions add
     */
    PageChange check(PageChange change, Draft own, boolean saving) {
        Page start = change.base() != null ? change.base() : change.template() != null ? own.state().template() : null;
        if (start == null || change.base() != null && change.title() == null && change.content() == null) {
            return change;
        }
        List<ObjectChange> objects = new ArrayList<>(change.objects());
        for (ItemState next : items.defined(next(start, change, own.state()))) {
            constraints.follow(next, own.claims());
            PlannedWrites alone = PlannedWrites.none();
            review.check(change.base(), next, WriterKind.COPY, alone, own.claims()).filter(draft -> saving)
                .flatMap(draft -> review.complete(draft, next, alone)).ifPresent(objects::add);
        }
        return change.withObjects(objects);
    }

    /** The page as the change leaves it, without the stored item. */
    private static Page next(Page start, PageChange change, ItemState own) {
        PageInfo was = start.info();
        PageInfo info = new PageInfo(change.page(), Objects.requireNonNullElse(change.title(), was.title()),
            Objects.requireNonNullElse(change.content(), was.content()), change.base() != null && was.hidden(),
            was.version(), was.author(), was.date(), was.creator(), was.creationDate());
        return new Page(info, start.effectiveAuthor(), start.contentAuthor(), "", false, start.objects().stream()
            .filter(object -> !object.className().equals(own.app().className())
                || change.base() != null && object.number() != own.place().number()).toList());
    }
}
