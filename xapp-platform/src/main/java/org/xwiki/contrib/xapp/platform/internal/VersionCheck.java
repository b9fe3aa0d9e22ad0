package org.xwiki.contrib.xapp.platform.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.DuplicationStrategy;
import org.hibernate.event.service.spi.EventListenerGroup;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.DeleteEvent;
import org.hibernate.event.spi.DeleteEventListener;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PreInsertEvent;
import org.hibernate.event.spi.PreInsertEventListener;
import org.hibernate.event.spi.PreUpdateEvent;
import org.hibernate.event.spi.PreUpdateEventListener;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiAttachment;
import com.xpn.xwiki.doc.XWikiAttachmentContent;
import com.xpn.xwiki.doc.XWikiDocument;

/**
 * Checks a page's version inside the transaction in which XWiki saves or deletes it, and rolls that back if another
 * writer came first, on any node. Only the documents given to {@link #during} are checked.
 * <p>
 * It listens to Hibernate because a transaction of our own around XWiki's would send events before the commit, and
 * deadlock with XWiki's lock on the page.
 */
enum VersionCheck implements PreInsertEventListener, PreUpdateEventListener, DeleteEventListener {
    INSTANCE;

    /** A call that saves or deletes. */
    interface Write {
        void run() throws XWikiException;
    }

    /** Hibernate cannot drop one listener, so after an upgrade the new class takes the place of the old. */
    private static final class ReplaceEarlier implements DuplicationStrategy {
        @Override
        public boolean areMatch(Object listener, Object original) {
            return isVersionCheck(listener) && isVersionCheck(original);
        }

        @Override
        public Action getAction() {
            return Action.REPLACE_ORIGINAL;
        }
    }

    private final Map<XWikiDocument, ExpectedRow> waiting = Collections.synchronizedMap(new IdentityHashMap<>());

    private SessionFactory joined;

    /**
     * Runs a write of {@code document}, which is a copy of {@code loaded}.
     *
     * @throws XWikiException caused by a {@link StalePageException} if the database no longer holds {@code loaded}
     */
    void during(XWikiDocument loaded, XWikiDocument document, XWikiContext context, Write write)
        throws XWikiException {
        // A new page needs no check: its primary key refuses a second one.
        if (!loaded.isNew()) {
            join(context.getWiki().getHibernateStore().getSessionFactory());
            waiting.put(document, ExpectedRow.of(loaded));
        }
        try {
            write.run();
            if (waiting.containsKey(document)) {
                LoggerFactory.getLogger(VersionCheck.class).warn(
                    "[{}] was written without a check of its version", document.getDocumentReference());
            }
        } finally {
            waiting.remove(document);
        }
    }

    /** XWiki builds a new factory when mappings change, and that one has none of the former listeners. */
    private synchronized void join(SessionFactory factory) {
        if (factory != joined) {
            EventListenerRegistry registry = factory.unwrap(SessionFactoryImplementor.class).getServiceRegistry()
                .getService(EventListenerRegistry.class);
            join(registry.getEventListenerGroup(EventType.PRE_INSERT), this);
            join(registry.getEventListenerGroup(EventType.PRE_UPDATE), this);
            join(registry.getEventListenerGroup(EventType.DELETE), this);
            joined = factory;
        }
    }

    private static <T> void join(EventListenerGroup<T> group, T listener) {
        List<T> present = new ArrayList<>();
        group.fireEventOnEachListener(present, (each, list) -> list.add(each));
        if (present.stream().noneMatch(VersionCheck::isVersionCheck)) {
            group.addDuplicationStrategy(new ReplaceEarlier());
        }
        if (!present.contains(listener)) {
            group.prependListener(listener);
        }
    }

    private static boolean isVersionCheck(Object listener) {
        return listener.getClass().getName().equals(VersionCheck.class.getName());
    }

    /** XWiki inserts a page that it was asked to update if someone has deleted it. */
    @Override
    public boolean onPreInsert(PreInsertEvent event) {
        if (event.getEntity() instanceof XWikiDocument document) {
            check(document, event.getSession());
        }
        return false;
    }

    /** This is when XWiki's own writers lock the row, so all take their locks in the same order. */
    @Override
    public boolean onPreUpdate(PreUpdateEvent event) {
        if (event.getEntity() instanceof XWikiDocument document) {
            check(document, event.getSession());
        }
        return false;
    }

    /** Attachments go before their page, and a rollback at the end would not bring their files back. */
    @Override
    public void onDelete(DeleteEvent event) {
        Object entity = event.getObject();
        if (entity instanceof XWikiAttachmentContent content) {
            entity = content.getAttachment();
        }
        if (entity instanceof XWikiAttachment attachment) {
            entity = attachment.getDoc();
        }
        if (entity instanceof XWikiDocument document) {
            check(document, event.getSession());
        }
    }

    @Override
    @SuppressWarnings("rawtypes")
    public void onDelete(DeleteEvent event, Set cascaded) {
        onDelete(event);
    }

    /** Checks once: the lock then holds, and a listener may save the same instance again after the commit. */
    private void check(XWikiDocument document, EventSource session) {
        ExpectedRow expected = waiting.remove(document);
        if (expected != null
            && !session.doReturningWork(connection -> expected.lock(connection, session.getJdbcTimeZone()))) {
            throw new StalePageException(Documents.page(document.getDocumentReference()));
        }
    }
}
