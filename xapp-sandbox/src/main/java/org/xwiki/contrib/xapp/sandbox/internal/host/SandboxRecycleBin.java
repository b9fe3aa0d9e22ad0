package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Amendment;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.RecycleBin;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.store.Changes;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** The deleted pages. Nothing empties it. */
public final class SandboxRecycleBin implements RecycleBin {
    private final ThreadLocal<String> batch = new ThreadLocal<>();

    private final PageStore store;

    private final Access access;

    public SandboxRecycleBin(PageStore store, Access access) {
        this.store = store;
        this.access = access;
    }

    void add(Changes changes, PageRef page) {
        changes.delete(page.toString(), access.user(),
            Objects.requireNonNullElseGet(batch.get(), () -> UUID.randomUUID().toString()));
    }

    @Override
    public Optional<Page> load(long entry, PageRef page) {
        return store.findDeleted(entry).map(StoredPage::view);
    }

    @Override
    public void restore(long entry, PageRef page, Amendment amendment, Commit commit) {
        store.write(changes -> {
            StoredPage restored = changes.restore(entry).orElseThrow(() -> new StalePageException(page));
            if (amendment != null) {
                changes.save(restored, new PageEdits(store).apply(restored, amendment.change()));
            }
            changes.complete(commit);
            return null;
        });
    }

    @Override
    public void restoreTranslation(long entry, PageRef page) {
        store.write(changes -> changes.restore(entry));
    }

    @Override
    public void inOneBatch(Runnable work) {
        String outer = batch.get();
        batch.set(Objects.requireNonNullElseGet(outer, () -> UUID.randomUUID().toString()));
        try {
            work.run();
        } finally {
            batch.set(outer);
        }
    }
}
