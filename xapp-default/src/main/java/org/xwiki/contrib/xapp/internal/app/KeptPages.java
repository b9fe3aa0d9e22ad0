package org.xwiki.contrib.xapp.internal.app;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;

/**
 * The pages that a wiki's index is made from, each kept until it changes. Without them, a change to one app would load
 * the pages of every app again, and on a wiki with many those do not fit in XWiki's cache.
 */
final class KeptPages {
    /** A page being read when it changes lands in a slot that is already out of its map. */
    private final Map<PageRef, AtomicReference<Optional<Page>>> loaded = new ConcurrentHashMap<>();

    private final Map<PageRef, AtomicReference<Boolean>> classPages = new ConcurrentHashMap<>();

    private final Pages pages;

    private final Classes classes;

    KeptPages(Pages pages, Classes classes) {
        this.pages = pages;
        this.classes = classes;
    }

    Optional<Page> load(PageRef page) {
        return kept(loaded, page, () -> pages.load(page));
    }

    boolean definesClass(PageRef page) {
        return kept(classPages, page, () -> classes.load(page).isPresent());
    }

    void forget(PageRef page) {
        loaded.remove(page);
        classPages.remove(page);
    }

    private static <T> T kept(Map<PageRef, AtomicReference<T>> slots, PageRef page, Supplier<T> read) {
        AtomicReference<T> slot = slots.computeIfAbsent(page, key -> new AtomicReference<>());
        if (slot.get() == null) {
            slot.compareAndSet(null, read.get());
        }
        return slot.get();
    }
}
