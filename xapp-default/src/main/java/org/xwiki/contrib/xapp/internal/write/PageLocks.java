package org.xwiki.contrib.xapp.internal.write;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Lets one write at a time load, compare and save a page on this node. Other nodes and XWiki's own writers take no such
 * lock: the host refuses a save that they have overtaken, and the write starts again.
 */
@Component(roles = PageLocks.class)
@Singleton
public class PageLocks {
    private static final int STRIPES = 1_024;

    private static final int ATTEMPTS = 50;

    private static final int WAIT_SECONDS = 60;

    private static final int SERVER_ERROR = 500;

    private final List<Lock> locks = Stream.<Lock>generate(ReentrantLock::new).limit(STRIPES).toList();

    @Inject
    private Pages pages;

    @Inject
    private Wiki wiki;

    /** Runs work under the page's lock, and again from the start if a writer that takes no lock came first. */
    public <T> T run(PageRef page, Supplier<T> work) {
        Lock lock = locks.get(Math.floorMod(Objects.hash(wiki.id(), page), STRIPES));
        acquire(lock);
        try {
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(WAIT_SECONDS);
            Optional<PageInfo> seen = Optional.empty();
            for (int attempt = 1;; attempt++) {
                try {
                    return work.get();
                } catch (StalePageException e) {
                    // A busy node can win many times in a row. That is waiting for a turn, and only time limits it.
                    Optional<PageInfo> now = pages.load(page).map(Page::info);
                    attempt = now.equals(seen) ? attempt : 0;
                    seen = now;
                    if (attempt == ATTEMPTS || System.nanoTime() - end > 0) {
                        throw busy();
                    }
                }
            }
        } finally {
            lock.unlock();
        }
    }

    /**
     * Runs the checks of a write on a loaded page. A refusal holds only if that page is the database's: the host's
     * cache may not have heard of another node's write yet.
     */
    public <T> T judge(ItemState state, Supplier<T> checks) {
        try {
            return checks.get();
        } catch (XAppException e) {
            if (e.getCode().getStatus() < SERVER_ERROR) {
                pages.checkCurrent(state.place().page(), state.page());
            }
            throw e;
        }
    }

    private static void acquire(Lock lock) {
        try {
            // Not for ever: two of the wiki's listeners may each write the page that the other holds.
            if (!lock.tryLock(WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw busy();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        }
    }

    private static XAppException busy() {
        return new XAppException(ErrorCode.CONFLICT, "Others keep writing this page; nothing was stored, try again");
    }
}
