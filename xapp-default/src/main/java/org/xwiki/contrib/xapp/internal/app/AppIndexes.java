package org.xwiki.contrib.xapp.internal.app;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Keeps an index for each wiki, and drops it when a class, an app's home, a provider or a template changes. */
@Component(roles = AppIndexes.class)
@Singleton
public class AppIndexes {
    /** An index being read when a change comes lands in a slot that is already out of the map. */
    private final Map<String, AtomicReference<AppIndex>> slots = new ConcurrentHashMap<>();

    @Inject
    private Pages pages;

    @Inject
    private Classes classes;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Access access;

    AppIndex current() {
        AtomicReference<AppIndex> slot = slots.computeIfAbsent(wiki.id(), id -> new AtomicReference<>());
        if (slot.get() == null) {
            slot.compareAndSet(null, new AppIndex(pages, classes, database, wiki, access));
        }
        return slot.get();
    }

    public void onChange(PageChangedEvent change) {
        slots.computeIfPresent(change.wiki(), (id, slot) -> isAffected(slot.get(), change) ? null : slot);
    }

    private static boolean isAffected(AppIndex index, PageChangedEvent change) {
        // XWiki's preferences hold the time zone, and define a class.
        return change.page() == null || change.definesClass()
            || change.objectClasses().contains(KnownClasses.LIVE_TABLE)
            || change.objectClasses().contains(KnownClasses.TEMPLATE_PROVIDER)
            || index != null && index.dependsOn(change.page());
    }
}
