package org.xwiki.contrib.xapp.platform.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.apache.commons.collections4.map.AbstractReferenceMap.ReferenceStrength;
import org.apache.commons.collections4.map.ReferenceIdentityMap;
import org.hibernate.event.spi.DeleteEvent;
import org.hibernate.event.spi.DeleteEventListener;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PreInsertEvent;
import org.hibernate.event.spi.PreInsertEventListener;
import org.hibernate.event.spi.PreUpdateEvent;
import org.hibernate.event.spi.PreUpdateEventListener;
import org.hibernate.event.spi.SaveOrUpdateEvent;
import org.hibernate.event.spi.SaveOrUpdateEventListener;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiAttachment;
import com.xpn.xwiki.doc.XWikiDocument;

/**
 * Checks a page's version inside the transaction in which XWiki saves or deletes it, and rolls that back if another
 * writer came first, on any node. Only the documents given to {@link #expect} are checked.
 * <p>
 * It listens to Hibernate because a transaction of our own around XWiki's would send events before the commit, and
 * deadlock with XWiki's lock on the page.
 */
enum VersionCheck implements PreInsertEventListener, PreUpdateEventListener, SaveOrUpdateEventListener,
    DeleteEventListener {
    INSTANCE;

    /** A call that saves or deletes. */
    interface Write {
        void run() throws XWikiException;
    }

    /** Weak, since a save that is expected may be cancelled. */
    private final Map<XWikiDocument, ExpectedRow> waiting = Collections.synchronizedMap(
        new ReferenceIdentityMap<>(ReferenceStrength.WEAK, ReferenceStrength.HARD));

    private final HibernateListeners listeners = new HibernateListeners(this,
        List.of(EventType.PRE_INSERT, EventType.PRE_UPDATE, EventType.SAVE, EventType.UPDATE, EventType.DELETE));

    /**
     * Runs a write of {@code document}, which is a copy of {@code loaded}.
     *
     * @throws XWikiException caused by a {@link StalePageException} if the database no longer holds {@code loaded}
     */
    void during(XWikiDocument loaded, XWikiDocument document, XWikiContext context, Write write)
        throws XWikiException {
        // A new page needs no check: its primary key refuses a second one.
        if (!loaded.isNew()) {
            expect(loaded, document, context);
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

    /** Has the next save of {@code document}, by one of XWiki's own writers, checked against the page it loaded. */
    void expect(XWikiDocument loaded, XWikiDocument document, XWikiContext context) {
        listeners.join(context);
        waiting.put(document, ExpectedRow.of(loaded));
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

    /** A file's new content is written just after this, and a rollback at the end would not take it back. */
    @Override
    public void onSaveOrUpdate(SaveOrUpdateEvent event) {
        if (event.getObject() instanceof XWikiAttachment attachment && attachment.isContentDirty()) {
            check(attachment.getDoc(), event.getSession());
        }
    }

    /** Attachments go before their page, and a rollback at the end would not bring their files back. */
    @Override
    public void onDelete(DeleteEvent event) {
        HibernateListeners.pageOf(event.getObject()).ifPresent(document -> check(document, event.getSession()));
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
