package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.FileChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.internal.spi.WriterKind;
import org.xwiki.contrib.xapp.internal.write.OtherWriters;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredFile;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.store.Changes;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;
import org.xwiki.contrib.xapp.sandbox.internal.xar.ClassMigration;

/** Loads, saves, moves and deletes pages. */
public record SandboxPages(PageStore store, Vetoes vetoes, SandboxRecycleBin bin) implements Pages {
    @Override
    public boolean exists(PageRef page) {
        return store.find(page).isPresent();
    }

    @Override
    public Optional<Page> load(PageRef page) {
        return store.find(page).map(StoredPage::view);
    }

    @Override
    public Page save(PageChange change, Commit commit) {
        store.beforeSave(change);
        return store.write(changes -> {
            StoredPage before = base(changes, change.page(), change.base());
            StoredPage after = withFile(checked(before, change), change.file(), changes);
            changes.save(before, after);
            if (!change.fields().isEmpty()) {
                new ClassMigration(after.name(), before == null ? List.of() : before.body().fields(),
                    after.body().fields()).run(changes, Set.of(after.id()));
            }
            changes.complete(commit);
            return after.view();
        });
    }

    private static StoredPage withFile(StoredPage page, FileChange change, Changes changes) {
        if (change == null) {
            return page;
        }
        StoredFile former = page.body().attachments().get(change.name());
        StoredFile file = change.content() == null ? null
            : new StoredFile(changes.addFile(change.content().asSupplier().get()), change.size(),
                former == null ? StoredFile.FIRST_VERSION : former.nextVersion(), page.revision().date(),
                change.author());
        return page.with(page.body().withFile(change.name(), file), page.revision());
    }

    @Override
    public void checkSave(PageChange change) {
        checked(store.find(change.page()).orElse(null), change);
    }

    @Override
    public void delete(Page base, List<String> actors, Commit commit) {
        store.beforeDeletion(base);
        store.write(changes -> {
            vetoes.check(base(changes, base.reference(), base), null, actors);
            bin.add(changes, base.reference());
            changes.complete(commit);
            return null;
        });
    }

    /** All of them in one transaction. */
    @Override
    public void move(Map<PageRef, PageRef> moves) {
        OtherWriters writers = vetoes.components().get(OtherWriters.class);
        Map<PageRef, Page> loaded = new HashMap<>();
        List<Commit> commits = new ArrayList<>();
        moves.forEach((from, to) -> store.find(from).ifPresent(page -> {
            loaded.put(from, page.view());
            commits.add(writers.judge(page.view(), null, WriterKind.RENAME).commit());
            commits.add(writers.judge(null, page.at(to).view(), WriterKind.RENAME).commit());
        }));
        moves.keySet().stream().findFirst().map(loaded::get).ifPresent(store::beforeDeletion);
        store.write(changes -> {
            moves.forEach((from, to) -> {
                if (base(changes, from, loaded.get(from)) == null
                    || changes.current(StoredPage.id(to.toString(), "")).isPresent()) {
                    throw new XAppException(ErrorCode.CONFLICT, "The page " + from + " could not be moved: others are"
                        + " writing there");
                }
                changes.move(from, to);
            });
            commits.stream().filter(Objects::nonNull).forEach(changes::complete);
            return null;
        });
    }

    @Override
    public void erase(PageRef page) {
        store.write(changes -> {
            changes.current(StoredPage.id(page.toString(), "")).ifPresent(changes::erase);
            return null;
        });
    }

    @Override
    public long objectId(PageRef page, String className, int number) {
        return StoredObject.id(page.toString(), className, number);
    }

    @Override
    public void checkDelete(Page base, List<String> actors) {
        store.find(base.reference()).ifPresent(page -> vetoes.check(page, null, actors));
    }

    @Override
    public void checkCurrent(PageRef page, Page loaded) {
        expect(page, store.findInDatabase(page), loaded);
    }

    @Override
    public boolean hasRecycleBin() {
        return true;
    }

    @Override
    public List<String> versions(PageRef page) {
        return store.versions(page);
    }

    @Override
    public Optional<Page> load(PageRef page, String version) {
        return store.find(page, version).map(found -> found.view().withoutHashes());
    }

    private StoredPage base(Changes changes, PageRef page, Page expected) {
        return expect(page, changes.current(StoredPage.id(page.toString(), "")), expected);
    }

    /** Compares whole pages, since one that is deleted and made again has the same version. */
    private StoredPage expect(PageRef page, Optional<StoredPage> current, Page expected) {
        if (!Objects.equals(current.map(StoredPage::view).orElse(null), expected)) {
            store.forget(page);
            throw new StalePageException(page);
        }
        return current.orElse(null);
    }

    private StoredPage checked(StoredPage before, PageChange change) {
        StoredPage after = new PageEdits(store).apply(before, change);
        Optional.ofNullable(change.template()).flatMap(store::find)
            .ifPresent(template -> vetoes.rights().checkTemplate(template.body(), change));
        vetoes.check(before, after, change.authorship().actors());
        return after;
    }
}
