package org.xwiki.contrib.xapp.internal.app;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionClass;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Knows which classes have a definition. Every save in the wiki asks, so the answer costs no statement after the
 * first, and reads no app that has none.
 */
@Component(roles = DefinedApps.class)
@Singleton
public class DefinedApps {
    /** By wiki. A set being read when a change comes lands in a slot that is already out of the map. */
    private final Map<String, AtomicReference<Set<String>>> slots = new ConcurrentHashMap<>();

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Provider<Catalog> catalog;

    /** The app of a class, if it has a definition. */
    public Optional<App> of(String className) {
        return !classNames().contains(className) ? Optional.empty() : PageRef.tryParse(className)
            .flatMap(catalog.get()::ofClass).filter(app -> app.definition().exists() && !app.customMapped());
    }

    public List<App> all() {
        return classNames().stream().flatMap(name -> of(name).stream()).toList();
    }

    public Set<String> classNames() {
        AtomicReference<Set<String>> slot = slots.computeIfAbsent(wiki.id(), id -> new AtomicReference<>());
        if (slot.get() == null) {
            Set<String> names = new TreeSet<>();
            Sql.of("select xwo_name from xwikiobjects where xwo_classname = {}", DefinitionClass.NAME)
                .forEach(database, row -> names.add((String) row[0]));
            slot.compareAndSet(null, Collections.unmodifiableSet(names));
        }
        return slot.get();
    }

    public void onChange(PageChangedEvent change) {
        if (change.page() == null || change.objectClasses().contains(DefinitionClass.NAME)) {
            slots.remove(change.wiki());
        }
    }
}
