package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.slf4j.Logger;
import org.xwiki.bridge.event.DocumentCreatedEvent;
import org.xwiki.bridge.event.DocumentUpdatedEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.Fold;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.observation.EventListener;
import org.xwiki.observation.ObservationContext;
import org.xwiki.observation.ObservationManager;
import org.xwiki.observation.event.BeginFoldEvent;
import org.xwiki.observation.event.Event;
import org.xwiki.user.UserReference;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;

/**
 * Makes the user who saves a page watch it. XWiki subscribes the effective author, who in xapp's saves may be a former
 * editor or the template's author.
 * <p>
 * Only a fold stops XWiki from doing so, and a fold also silences the page's notifications. So such a save is folded,
 * and those listeners are told of it afterwards.
 */
@Component(roles = Watching.class)
@Singleton
public class Watching {
    private static final String AUTO_WATCH = "AutomaticNotificationsWatchModeListener";

    private static final String NOTIFICATIONS = "EventStreamStoreListener";

    /** Sends the notifications that an app declares with an event descriptor. */
    private static final String APP_NOTIFICATIONS = "Untyped Event Listener";

    @Inject
    private ObservationManager observation;

    @Inject
    private ObservationContext underWay;

    @Inject
    private Logger logger;

    void during(XWikiDocument document, XWikiContext context, VersionCheck.Write save) throws XWikiException {
        UserReference user = document.getAuthors().getOriginalMetadataAuthor();
        if (user.equals(document.getAuthors().getEffectiveMetadataAuthor())
            || observation.getListener(AUTO_WATCH) == null || underWay.isIn(BeginFoldEvent.class::isInstance)) {
            save.run();
            return;
        }
        DocumentReference page = document.getDocumentReference();
        Event event = document.isNew() ? new DocumentCreatedEvent(page) : new DocumentUpdatedEvent(page);
        XWikiDocument before = document.getOriginalDocument();
        Fold fold = new Fold(observation);
        fold.begin();
        try {
            save.run();
        } finally {
            fold.end();
        }
        XWikiDocument saved = document.clone();
        saved.setOriginalDocument(before);
        tell(NOTIFICATIONS, event, saved, context);
        tell(APP_NOTIFICATIONS, event, saved, context);
        // This copy is never saved, and no other listener sees it.
        saved.getAuthors().setEffectiveMetadataAuthor(user);
        tell(AUTO_WATCH, event, saved, context);
    }

    private void tell(String name, Event event, XWikiDocument saved, XWikiContext context) {
        EventListener listener = observation.getListener(name);
        try {
            if (listener != null) {
                listener.onEvent(event, saved, context);
            }
        } catch (RuntimeException e) {
            logger.error("The listener [{}] failed after [{}] was saved", name, saved.getDocumentReference(), e);
        }
    }
}
