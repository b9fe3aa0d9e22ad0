package org.xwiki.contrib.xapp.internal.write;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.app.DefinedApps;
import org.xwiki.contrib.xapp.internal.claim.ClaimUpdate;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionRights;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.spi.Amendment;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.internal.spi.WriterKind;

/** Holds the wiki's own writers to the definitions of apps. A host asks before each save or deletion but xapp's. */
@Component(roles = OtherWriters.class)
@Singleton
public class OtherWriters {
    @Inject
    private DefinedApps definedApps;

    @Inject
    private PageItems items;

    @Inject
    private ItemReview review;

    @Inject
    private GeneratedValues generated;

    @Inject
    private DraftRules rules;

    @Inject
    private DefinitionRights rights;

    @Inject
    private Cascades cascades;

    @Inject
    private Claims claims;

    @Inject
    private Constraints constraints;

    @Inject
    private Authors authors;

    @Inject
    private Pages pages;

    /**
     * What the host must do for a write to go on.
     *
     * @param amendment what to change in the page first, or null
     * @param commit null if the transaction needs nothing
     * @param afterwards to run once the write is committed
     * @param refuseStale whether the page must still be as the writer loaded it, in the transaction that saves
     */
    public record Verdict(Amendment amendment, Commit commit, Runnable afterwards, boolean refuseStale) {
    }

    /** Whether any app of the wiki has a definition. */
    public boolean bindsAny() {
        return !definedApps.classNames().isEmpty();
    }

    /** Whether a write needs a verdict. It runs no statement, so that other pages are saved as they always were. */
    public boolean concerns(Set<String> objectClasses, Set<String> removedClasses) {
        return !Collections.disjoint(definedApps.classNames(), objectClasses)
            || cascades.concerns(objectClasses, removedClasses);
    }

    /**
     * @param before the page as the writer loaded it; null if it is new
     * @param after null if it is deleted
     * @throws XAppException to refuse the write
     * @throws StalePageException if an app refuses stale saves and this is one
     */
    public Verdict judge(Page before, Page after, WriterKind writer) {
        return judge(before, after, writer,
            writer == WriterKind.RESTORE ? PlannedWrites.importing() : PlannedWrites.none());
    }

    /** @param planned the writes that come with this one */
    public Verdict judge(Page before, Page after, WriterKind writer, PlannedWrites planned) {
        PageRef page = (after == null ? before : after).reference();
        boolean binding = !List.of(WriterKind.EXEMPT, WriterKind.RENAME, WriterKind.REPLACE).contains(writer);
        ClaimUpdate update = claims.update(page, binding);
        List<ItemState> defined = Stream.of(before, after).flatMap(each -> items.defined(each).stream()).toList();
        defined.forEach(item -> constraints.follow(item, update));
        boolean refuseStale = binding && before != null && after != null
            && defined.stream().anyMatch(item -> item.app().definition().refuseStaleSaves());
        if (refuseStale) {
            pages.checkCurrent(page, before);
        }
        Page removed = PageItems.removed(before, after);
        if (writer == WriterKind.REPLACE) {
            cascades.checkReplacement(removed);
        }
        defined.stream().map(ItemState::app).distinct().forEach(constraints::prepare);
        if (!binding) {
            return new Verdict(null, update.isEmpty() ? null : update, () -> { }, false);
        }
        cascades.checkKeys(before, after);
        items.defined(removed).stream().filter(item -> rights.rulesBindForms(item.app())).forEach(rules::checkDelete);
        List<Cascades.Step> steps = cascades.plan(removed, PlannedWrites.none(), update, true);
        List<String> ruleAuthors = new ArrayList<>();
        PageChange change = after == null ? null : amend(before, after, writer, planned, update, ruleAuthors);
        return new Verdict(change == null ? null : new Amendment(change, !ruleAuthors.isEmpty()),
            update.isEmpty() ? null : update, () -> cascades.run(steps), refuseStale);
    }

    private PageChange amend(Page before, Page after, WriterKind writer, PlannedWrites planned, ClaimUpdate update,
        List<String> ruleAuthors) {
        Map<Draft, ItemState> drafts = new LinkedHashMap<>();
        for (ItemState next : items.defined(after)) {
            review.check(before, next, writer, planned, update).ifPresent(draft -> {
                constraints.plan(draft, planned, writer == WriterKind.RESTORE ? "another item that is restored"
                    : "another item on this page");
                drafts.put(draft, next);
            });
        }
        List<ObjectChange> objects = new ArrayList<>();
        Map<PageProperty, Object> parts = new EnumMap<>(PageProperty.class);
        drafts.forEach((draft, next) -> {
            review.complete(draft, next, planned).ifPresent(objects::add);
            if (writer != WriterKind.RESTORE) {
                generated.title(draft, true);
            }
            next.app().pageFields().forEach((part, field) -> {
                if (!draft.value(field).equals(next.value(field))) {
                    parts.putIfAbsent(part, draft.value(field));
                }
            });
            ruleAuthors.addAll(draft.ruleAuthors());
        });
        if (objects.isEmpty() && parts.isEmpty()) {
            return null;
        }
        List<String> hands = new ArrayList<>(ruleAuthors);
        hands.addAll(Authors.behind(after, before != null && !parts.isEmpty()));
        return new PageChange(after.reference(), after, null, (String) parts.get(PageProperty.TITLE),
            (String) parts.get(PageProperty.CONTENT), (Boolean) parts.get(PageProperty.HIDDEN), null, objects,
            List.of(), authors.of(after.reference(), hands, "", false));
    }
}
