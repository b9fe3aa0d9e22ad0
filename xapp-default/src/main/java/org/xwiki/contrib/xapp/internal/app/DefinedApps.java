package org.xwiki.contrib.xapp.internal.app;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionClass;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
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
    /** By wiki. What is being read when a change comes lands in a slot that is already out of the map. */
    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Provider<Catalog> catalog;

    private static final class Slot {
        private volatile Set<String> classNames;

        private volatile Map<String, Set<String>> targets;
    }

    /** The app of a class, if it has a definition. */
    public Optional<App> of(String className) {
        return !classNames().contains(className) ? Optional.empty() : PageRef.tryParse(className)
            .flatMap(catalog.get()::ofClass).filter(app -> app.definition().exists() && !app.customMapped());
    }

    public Set<String> classNames() {
        Slot slot = slot();
        if (slot.classNames == null) {
            Set<String> names = new TreeSet<>();
            Sql.of("select xwo_name from xwikiobjects where xwo_classname = {}", DefinitionClass.NAME)
                .forEach(database, row -> names.add((String) row[0]));
            slot.classNames = Collections.unmodifiableSet(names);
        }
        return slot.classNames;
    }

    /** The apps that refer to a class under {@code onDelete}. */
    public List<App> referringTo(String className) {
        return targets().getOrDefault(className, Set.of()).stream().flatMap(name -> of(name).stream()).toList();
    }

    private Map<String, Set<String>> targets() {
        Slot slot = slot();
        if (slot.targets == null) {
            Map<String, Set<String>> targets = new HashMap<>();
            classNames().stream().flatMap(name -> of(name).stream()).forEach(app -> app.fields().values().stream()
                .filter(field -> app.definition().of(field).onDelete() != null)
                .flatMap(field -> ((ReferenceField) field).targetClass().stream())
                .forEach(target -> targets.computeIfAbsent(target.toString(), any -> new TreeSet<>())
                    .add(app.className())));
            slot.targets = targets;
        }
        return slot.targets;
    }

    private Slot slot() {
        return slots.computeIfAbsent(wiki.id(), id -> new Slot());
    }

    public void onChange(PageChangedEvent change) {
        if (change.page() == null || change.objectClasses().contains(DefinitionClass.NAME)) {
            slots.remove(change.wiki());
        }
    }
}
