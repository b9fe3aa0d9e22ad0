package org.xwiki.contrib.xapp.internal.app;

import java.util.Map;
import java.util.Optional;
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

    private final Map<String, KeptPages> kept = new ConcurrentHashMap<>();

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
            KeptPages read = kept.computeIfAbsent(wiki.id(), id -> new KeptPages(pages, classes));
            slot.compareAndSet(null, new AppIndex(read, classes, database, wiki, access));
        }
        return slot.get();
    }

    public void onChange(PageChangedEvent change) {
        // First, so that the next index is not made from the former page.
        if (change.page() == null) {
            kept.remove(change.wiki());
        } else {
            Optional.ofNullable(kept.get(change.wiki())).ifPresent(read -> read.forget(change.page()));
        }
        // It decides which constraints an email address can have, also for the wikis that inherit it.
        if (change.objectClasses().contains(KnownClasses.MAIL_SETTINGS)) {
            slots.clear();
        }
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
