package org.xwiki.contrib.xapp.platform.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.hibernate.action.spi.BeforeTransactionCompletionProcess;
import org.hibernate.event.spi.DeleteEvent;
import org.hibernate.event.spi.DeleteEventListener;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PostDeleteEvent;
import org.hibernate.event.spi.PostDeleteEventListener;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.event.spi.PostUpdateEventListener;
import org.hibernate.persister.entity.EntityPersister;
import org.xwiki.component.annotation.Component;
import org.xwiki.component.phase.Disposable;
import org.xwiki.contrib.xapp.internal.index.IndexWrites;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.model.reference.DocumentReference;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.doc.XWikiDocument;

/**
 * Runs xapp's part inside the transaction in which XWiki saves or deletes a page: the upkeep of indexes and of the
 * journal, and any {@link Commit}. Those wait in the request's context, by page rather than by instance, since a rename
 * saves a copy that no event shows.
 */
@Component(roles = Commits.class)
@Singleton
public class Commits implements PostInsertEventListener, PostUpdateEventListener, PostDeleteEventListener,
    DeleteEventListener, Disposable {

    private static final long serialVersionUID = 1L;

    private static final String KEY = Commits.class.getName();

    private final transient HibernateListeners listeners = new HibernateListeners(this,
        List.of(EventType.POST_INSERT, EventType.POST_UPDATE, EventType.POST_DELETE, EventType.DELETE));

    /** Never makes a context: Hibernate also writes where there is none. */
    @Inject
    @Named("readonly")
    private transient Provider<XWikiContext> contexts;

    @Inject
    private transient Provider<IndexWrites> indexes;

    @Inject
    private transient Provider<JournalNotes> journal;

    /** After an uninstall Hibernate still calls this. */
    private volatile boolean disposed;

    private record Key(DocumentReference page, boolean deletion) {
    }

    private record Waiting(Map<Key, Commit> commits) {
    }

    /** Call it before the transaction that saves or deletes a page. */
    void prepare(XWikiDocument document, boolean deletion) {
        Set<String> classes = classes(document.getOriginalDocument(), document);
        if (!classes.isEmpty()) {
            indexes.get().prepare();
        }
        journal.get().prepare(document, classes, deletion);
    }

    /** Has Hibernate call this from now on. XWiki's import deletes the page that it replaces with no event before. */
    void join(XWikiContext context) {
        listeners.join(context);
    }

    /** Sets what the next save or deletion of a page does in this request; null for nothing. */
    void expect(DocumentReference page, boolean deletion, Commit commit) {
        XWikiContext context = contexts.get();
        // A context that is cloned for another thread shares its values, so they are replaced rather than changed.
        Map<Key, Commit> commits = new HashMap<>(waiting());
        listeners.join(context);
        commits.compute(new Key(page, deletion), (key, old) -> commit);
        context.put(KEY, commits.isEmpty() ? null : new Waiting(commits));
    }

    private Map<Key, Commit> waiting() {
        XWikiContext context = contexts.get();
        return context != null && context.get(KEY) instanceof Waiting waiting ? waiting.commits() : Map.of();
    }

    @Override
    public void onPostInsert(PostInsertEvent event) {
        enlist(event.getEntity(), RowChange.INSERT, event.getSession());
    }

    @Override
    public void onPostUpdate(PostUpdateEvent event) {
        enlist(event.getEntity(), RowChange.UPDATE, event.getSession());
    }

    @Override
    public void onPostDelete(PostDeleteEvent event) {
        enlist(event.getEntity(), RowChange.DELETE, event.getSession());
    }

    /** Attachments go before their page, and a rollback at the end would not bring their files back. */
    @Override
    public void onDelete(DeleteEvent event) {
        if (!(event.getObject() instanceof XWikiDocument)) {
            HibernateListeners.pageOf(event.getObject()).map(document -> find(document, true))
                .ifPresent(commit -> event.getSession().doWork(commit::checkEarly));
        }
    }

    @Override
    @SuppressWarnings("rawtypes")
    public void onDelete(DeleteEvent event, Set cascaded) {
        onDelete(event);
    }

    @Override
    @Deprecated
    public boolean requiresPostCommitHanding(EntityPersister persister) {
        return false;
    }

    private Commit find(XWikiDocument document, boolean deletion) {
        return Locale.ROOT.equals(document.getLocale())
            ? waiting().get(new Key(document.getDocumentReference(), deletion)) : null;
    }

    /** The page's row is written before those of its objects, so the work waits for the end of the flush. */
    private void enlist(Object entity, RowChange change, EventSource session) {
        if (disposed || !(entity instanceof XWikiDocument document) || !Locale.ROOT.equals(document.getLocale())) {
            return;
        }
        DocumentReference page = document.getDocumentReference();
        boolean deletion = change == RowChange.DELETE;
        Commit waiting = find(document, deletion);
        if (waiting != null) {
            expect(page, deletion, null);
        }
        XWikiDocument before = journal.get().before(document, change);
        Set<String> classes = classes(before, document.getOriginalDocument(), document);
        Commit commit = journal.get().around(indexes.get().around(Objects.requireNonNullElse(waiting, Commit.NONE),
            page.getWikiReference().getName(), Documents.page(page), classes), before, document, classes, change);
        session.getActionQueue()
            .registerProcess((BeforeTransactionCompletionProcess) ending -> ending.doWork(commit::complete));
    }

    /** The classes of the objects in some versions of a page, which may be null. */
    private static Set<String> classes(XWikiDocument... versions) {
        return Stream.of(versions).filter(Objects::nonNull)
            .flatMap(version -> version.getXObjects().keySet().stream())
            .map(reference -> Documents.page(reference).toString()).collect(Collectors.toSet());
    }

    @Override
    public void dispose() {
        disposed = true;
    }
}
