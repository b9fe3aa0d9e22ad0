package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.collections4.IteratorUtils;
import org.xwiki.contrib.xapp.internal.journal.JournalWrites;
import org.xwiki.contrib.xapp.internal.journal.WriteOrigin;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.sandbox.internal.page.ClassField;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredFile;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/** The pages in the database. Writers take turns, also those of other sandboxes; readers do not wait. */
public final class PageStore {
    private final Cache<String, Optional<StoredPage>> cache = Caffeine.newBuilder().maximumSize(20_000).build();
    private final List<Consumer<PageChangedEvent>> listeners = new CopyOnWriteArrayList<>();
    private final Connections connections;

    /** Null while the sandbox is starting. */
    private volatile JournalWrites journal;

    public PageStore(Connections connections) {
        this.connections = connections;
    }

    /** Listeners are told of a change in the order in which they were added, before the write returns. */
    public void onChange(Consumer<PageChangedEvent> listener) {
        listeners.add(listener);
    }

    /** From now on the journal is told who writes, and its queues are worked off. */
    public void start(JournalWrites started) {
        journal = started;
        journal.start(Names.WIKI);
    }

    /** Call it before the write that deletes a page, or moves it away. */
    public void beforeDeletion(Page page) {
        journal.prepare(page.reference(),
            page.objects().stream().map(PageObject::className).collect(Collectors.toSet()), true);
    }

    /** Call it before the write that saves a change. */
    public void beforeSave(PageChange change) {
        Stream<PageObject> former = Stream.ofNullable(change.base()).flatMap(page -> page.objects().stream());
        journal.prepare(change.page(), Stream.concat(former.map(PageObject::className),
            change.objects().stream().map(ObjectChange::className)).collect(Collectors.toSet()), false);
    }

    /** Whether no file was ever loaded. */
    public boolean isEmpty() {
        return connections.transaction(sql -> !sql.exists("sandboxloads"));
    }

    public Optional<StoredPage> find(PageRef page) {
        return cache.get(page.toString(), name -> findInDatabase(page));
    }

    /** The page whatever is cached, which differs if another sandbox on the database has changed it. */
    public Optional<StoredPage> findInDatabase(PageRef page) {
        return connections.transaction(sql -> new Versions(sql).current(StoredPage.id(page.toString(), "")));
    }

    public Optional<StoredPage> find(PageRef page, String version) {
        return connections.transaction(sql -> new Versions(sql).at(StoredPage.id(page.toString(), ""), version));
    }

    public List<String> versions(PageRef page) {
        return connections.transaction(sql -> new Versions(sql).numbers(StoredPage.id(page.toString(), "")));
    }

    public List<StoredObject> objects(PageRef page, String className) {
        return find(page).map(found -> found.body().objects(className)).orElse(List.of());
    }

    /** A value of a page's first object of a class, as text; empty when unset. */
    public String setting(PageRef page, String className, String field) {
        return objects(page, className).stream().findFirst().map(object -> object.text(field)).orElse("");
    }

    public String preference(PageRef page, String field) {
        return setting(page, "XWiki.XWikiPreferences", field);
    }

    /** Empty where there is no such class. */
    public List<ClassField> fields(String className) {
        return PageRef.tryParse(className).flatMap(this::find).map(page -> page.body().fields()).orElse(List.of());
    }

    /** Reads one part at a time. */
    public InputStream open(StoredFile file) {
        return new SequenceInputStream(IteratorUtils.asEnumeration(file.parts().stream().map(this::part).iterator()));
    }

    private InputStream part(String digest) {
        return new ByteArrayInputStream(Base64.getDecoder().decode(connections
            .transaction(sql -> sql.texts("select base64 from sandboxfiles where digest = ?", digest)).get(0)));
    }

    /** The page of an entry of the recycle bin. */
    public Optional<StoredPage> findDeleted(long entry) {
        return connections.transaction(sql -> new BinRows(sql).load(entry));
    }

    public void forget(PageRef page) {
        cache.invalidate(page.toString());
    }

    /** Runs work in one transaction, then tells the listeners. */
    public <T> T write(Function<Changes, T> work) {
        List<PageChangedEvent> events = new ArrayList<>();
        Optional<JournalWrites> started = Optional.ofNullable(journal);
        started.ifPresent(JournalWrites::prepare);
        WriteOrigin writer = started.map(JournalWrites::writer).orElse(WriteOrigin.UNKNOWN);
        T result = connections.inTurn(() -> {
            try {
                return connections.transaction(sql -> {
                    // The table has one row. MariaDB sees the last writer's work only if this is the first read.
                    sql.texts("select version from sandboxformat for update");
                    Changes changes = new Changes(sql, connections.kind());
                    T made = work.apply(changes);
                    events.addAll(changes.finish());
                    boolean sound = changes.note(writer);
                    started.ifPresent(each -> each.finish(Names.WIKI, sound));
                    return made;
                });
            } finally {
                events.forEach(event -> forget(event.page()));
            }
        });
        listeners.forEach(events::forEach);
        return result;
    }
}
