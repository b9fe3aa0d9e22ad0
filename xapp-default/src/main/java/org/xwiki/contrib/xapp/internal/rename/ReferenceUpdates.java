package org.xwiki.contrib.xapp.internal.rename;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.app.DefinedApps;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.constraint.Definition;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemNames;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Fold;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.internal.write.ItemWriter;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;
import org.xwiki.observation.ObservationManager;

/** Has references follow the pages that move. Each is an ordinary store by whoever moves them. */
@Component(roles = ReferenceUpdates.class)
@Singleton
public class ReferenceUpdates {
    @Inject
    private ReferenceFinder finder;

    @Inject
    private ItemWriter writer;

    @Inject
    private ItemNames names;

    @Inject
    private DefinedApps definedApps;

    @Inject
    private Catalog catalog;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Wiki wiki;

    @Inject
    private ObservationManager observation;

    /**
     * Refuses a move that would leave a reference stale under {@code mustExist}.
     *
     * @param moves each page with where it goes
     */
    public void check(Map<PageRef, PageRef> moves) {
        List<App> strict = defined().stream()
            .filter(app -> app.definition().fields().values().stream().anyMatch(FieldRules::needsTarget)).toList();
        for (Reference reference : finder.find(strict, moves, false)) {
            if (binds(reference)) {
                update(reference, true).ifPresent(cause -> {
                    throw refusal(reference, cause);
                });
            }
        }
    }

    /** After a move by one of the wiki's own writers, which leaves the apps with no definition alone. */
    public void followInDefinedApps(Map<PageRef, PageRef> moved) {
        follow(defined(), moved);
    }

    /** @return the number of references that stay stale, of those that the caller may view */
    int followEverywhere(Map<PageRef, PageRef> moved) {
        return follow(catalog.all().stream()
            .filter(app -> !app.customMapped()
                && (definedApps.classNames().contains(app.className()) || !KnownClasses.isSystem(app.classPage())))
            .toList(), moved);
    }

    private List<App> defined() {
        return definedApps.classNames().stream().flatMap(name -> definedApps.of(name).stream()).toList();
    }

    private int follow(List<App> apps, Map<PageRef, PageRef> moved) {
        return new Fold(observation).around(() -> (int) finder.find(apps, moved, true).stream()
            .filter(reference -> update(reference, false).isPresent() && isViewable(reference)).count());
    }

    /** As for {@code onDelete}: else anyone could keep another app's items from being renamed. */
    private boolean binds(Reference reference) {
        Definition definition = reference.app().definition();
        return definition.of(reference.field()).needsTarget() && reference.field().targetClass().map(Stream::of)
            .orElseGet(() -> reference.keys().values().stream().map(Reference.Moved::from))
            .anyMatch(page -> access.may(definition.author(), Right.EDIT, page));
    }

    private boolean isViewable(Reference reference) {
        return catalog.mayView(reference.app()) && guard.may(Right.VIEW, reference.item().page());
    }

    /** @return why it stays stale, if it does */
    private Optional<XAppException> update(Reference reference, boolean dryRun) {
        ReferenceField field = reference.field();
        // A list may no longer offer the page where it now is, which is no reason to lose the reference.
        PlannedWrites planned = PlannedWrites.none().expecting((list, key) -> list == field);
        try {
            catalog.get(reference.app().id());
            writer.edit(reference.app(), reference.item(), state -> Map.of(field.name(), followed(reference, state)),
                "Follow a renamed page", planned, dryRun);
            return Optional.empty();
        } catch (XAppException e) {
            if (dryRun && Errors.isServerFault(e)) {
                throw e;
            }
            return Optional.of(e).filter(any -> e.getCode() != ErrorCode.NOT_FOUND);
        }
    }

    private Object followed(Reference reference, ItemState state) {
        ReferenceField field = reference.field();
        List<String> keys = ListField.keys(state.value(field)).stream()
            .map(key -> Optional.ofNullable(reference.keys().get(field.targetKey(key, wiki.id())))
                .map(Reference.Moved::key).orElse(key)).toList();
        return field.isMultiple() ? keys : String.join("", keys);
    }

    private XAppException refusal(Reference reference, XAppException cause) {
        return new XAppException(ErrorCode.CONFLICT, "This would leave a stale reference in "
            + names.firstViewable(reference.app(), List.of(reference.item()))
                .map(name -> "the field " + Errors.quote(reference.field().name()) + " of " + name + " of "
                    + Errors.quote(reference.app().id()) + ", which cannot be changed: " + cause.getMessage())
                .orElse("an item that you may not view"));
    }
}
