package org.xwiki.contrib.xapp.internal.method;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Finds the pages that declare methods, whoever wrote them, and keeps them until one changes. */
@Component(roles = MethodIndex.class)
@Singleton
public class MethodIndex {
    /** Valid for as long as the catalog gives this very app: it makes new ones whenever an id may mean another. */
    private record Naming(App app, Map<String, Boolean> ids, List<MethodPage> pages) {
    }

    /** Pages that are being read when a change comes land in a slot that is already out of the map. */
    private static final class Slot {
        private final Map<String, Naming> namings = new ConcurrentHashMap<>();

        private volatile Map<PageRef, MethodPage> former = Map.of();

        private volatile Map<PageRef, MethodPage> pages;

        private volatile Set<String> withAfterRules;

        /** Asked because a page that another is moved onto goes without an event that lists its objects. */
        boolean holds(PageRef page) {
            return Objects.requireNonNullElse(pages, former).containsKey(page);
        }

        Slot next() {
            Slot next = new Slot();
            next.former = pages == null ? former : pages;
            return next;
        }
    }

    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    @Inject
    private Pages pages;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Catalog catalog;

    /** The pages with a declaration for an app, oldest first. */
    List<MethodPage> pagesOf(App app) {
        return app.isPages() ? List.of() : naming(app).pages();
    }

    /** What the rules after the fact name as their app, whoever has declared them. */
    Set<String> withAfterRules() {
        Slot slot = slot();
        if (slot.withAfterRules == null) {
            slot.withAfterRules = read(slot).values().stream().flatMap(page -> page.current().declarations().stream())
                .filter(each -> Signature.runsAfter(each.kind())).map(Declaration::app).collect(Collectors.toSet());
        }
        return slot.withAfterRules;
    }

    Optional<MethodPage> page(PageRef page) {
        return Optional.ofNullable(read(slot()).get(page));
    }

    /** The app that a declaration names. A class comes first, as anyone can make an app's home with its name. */
    Optional<App> resolve(String id) {
        return PageRef.tryParse(id).flatMap(catalog::ofClass).or(() -> catalog.find(id)).filter(app -> !app.isPages());
    }

    /** Apps that share a class share its methods, so that a second home is no way around a rule. */
    boolean names(String id, App app) {
        Boolean known = naming(app).ids().get(id);
        return known == null ? resolves(id, app) : known;
    }

    private boolean resolves(String id, App app) {
        return resolve(id).filter(named -> named.classPage().equals(app.classPage())).isPresent();
    }

    public void onChange(PageChangedEvent change) {
        if (change.page() == null) {
            slots.remove(change.wiki());
        } else {
            slots.computeIfPresent(change.wiki(), (id, slot) ->
                change.objectClasses().contains(MethodClass.NAME) || slot.holds(change.page()) ? slot.next() : slot);
        }
    }

    private Slot slot() {
        return slots.computeIfAbsent(wiki.id(), id -> new Slot());
    }

    private Naming naming(App app) {
        Slot slot = slot();
        Naming naming = slot.namings.get(app.id());
        if (naming == null || naming.app() != app) {
            Collection<MethodPage> all = read(slot).values();
            Map<String, Boolean> ids = all.stream().flatMap(MethodIndex::ids).distinct()
                .collect(Collectors.toMap(id -> id, id -> resolves(id, app)));
            naming = new Naming(app, ids, all.stream().filter(page -> ids(page).anyMatch(ids::get)).toList());
            slot.namings.put(app.id(), naming);
        }
        return naming;
    }

    private static Stream<String> ids(MethodPage page) {
        return page.current().declarations().stream().map(Declaration::app);
    }

    private Map<PageRef, MethodPage> read(Slot slot) {
        if (slot.pages == null) {
            Map<PageRef, MethodPage> found = new LinkedHashMap<>();
            // No distinct in the query: some databases take names that differ in trailing spaces or case for one.
            database.query("select obj.name from BaseObject obj where obj.className = :className",
                    Map.of("className", MethodClass.NAME), 0, 0).stream().map(row -> (String) row[0]).distinct()
                .flatMap(name -> PageRef.tryParse(name).flatMap(pages::load).stream())
                .sorted(Comparator.comparing((Page page) -> page.info().creationDate())
                    .thenComparing(page -> page.reference().toString()))
                .forEach(page -> {
                    // An unchanged page keeps its compiled code.
                    MethodPage known = slot.former.get(page.reference());
                    boolean same = known != null && known.page().equals(page);
                    found.put(page.reference(), same ? known : new MethodPage(page));
                });
            slot.pages = found;
            slot.former = Map.of();
        }
        return slot.pages;
    }
}
