package org.xwiki.contrib.xapp.internal.method;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.Pages;

/** A page that declares methods, as it is now. */
final class MethodPage {
    /** How far back to look for the last version by someone who may declare methods. */
    private static final int VERSIONS = 20;

    private static final long SECOND = 1000;

    /** What one author left on the page. */
    record Version(String author, List<Declaration> declarations) {
        Version(Page page) {
            this(page.effectiveAuthor(), Declaration.allOn(page));
        }
    }

    private final Page page;

    private final Version current;

    private final AtomicBoolean warned = new AtomicBoolean();

    private volatile List<Version> earlier;

    MethodPage(Page page) {
        this.page = page;
        this.current = new Version(page);
    }

    Page page() {
        return page;
    }

    Version current() {
        return current;
    }

    /** Newest first. A copy of a page brings a history that nobody wrote for the copy, so that part is left out. */
    List<Version> earlier(Pages pages) {
        if (earlier == null) {
            earlier = pages.versions(page.reference()).stream().skip(1).limit(VERSIONS)
                .flatMap(version -> pages.load(page.reference(), version).stream())
                .filter(old -> old.info().creationDate() / SECOND == page.info().creationDate() / SECOND)
                .map(Version::new).toList();
        }
        return earlier;
    }

    /** True only once. */
    boolean shouldWarn() {
        return warned.compareAndSet(false, true);
    }
}
