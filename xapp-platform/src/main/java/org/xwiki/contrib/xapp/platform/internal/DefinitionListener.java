package org.xwiki.contrib.xapp.platform.internal;

import java.util.Optional;

import javax.annotation.Priority;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.DocumentCreatedEvent;
import org.xwiki.bridge.event.DocumentCreatingEvent;
import org.xwiki.bridge.event.DocumentDeletedEvent;
import org.xwiki.bridge.event.DocumentDeletingEvent;
import org.xwiki.bridge.event.DocumentRestoringEvent;
import org.xwiki.bridge.event.DocumentUpdatedEvent;
import org.xwiki.bridge.event.DocumentUpdatingEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.WriterKind;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.CancelableEvent;
import org.xwiki.observation.event.Event;
import org.xwiki.observation.remote.RemoteObservationManagerContext;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.internal.event.UserCreatingDocumentEvent;
import com.xpn.xwiki.internal.event.UserDeletingDocumentEvent;
import com.xpn.xwiki.internal.event.UserEvent;
import com.xpn.xwiki.internal.event.UserUpdatingDocumentEvent;

/** Holds XWiki's own writers to the definitions of apps. It comes last, to see what other listeners have changed. */
@Component
@Named(DefinitionListener.NAME)
@Singleton
@Priority(Integer.MAX_VALUE - 1)
public class DefinitionListener extends AbstractEventListener {
    static final String NAME = "xapp.definitions";

    @Inject
    private Documents documents;

    @Inject
    private RemoteObservationManagerContext origin;

    /** Listeners are made while the wiki starts, before the components behind these can be. */
    @Inject
    private Provider<DefinitionGate> gate;

    @Inject
    private Provider<WriterKinds> kinds;

    public DefinitionListener() {
        super(NAME, new UserCreatingDocumentEvent(), new UserUpdatingDocumentEvent(), new UserDeletingDocumentEvent(),
            new DocumentRestoringEvent(), new DocumentCreatingEvent(), new DocumentUpdatingEvent(),
            new DocumentDeletingEvent(), new DocumentCreatedEvent(), new DocumentUpdatedEvent(),
            new DocumentDeletedEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        if (!origin.isRemoteState() && source instanceof XWikiDocument document) {
            documents.forUser(document.getDocumentReference().getWikiReference(), () -> dispatch(event, document));
        }
    }

    private void dispatch(Event event, XWikiDocument document) {
        if (event instanceof UserDeletingDocumentEvent asking) {
            gate.get().checkDeletion(document).ifPresent(asking::cancel);
        } else if (event instanceof UserEvent) {
            kinds.get().announce(document, WriterKind.EDITOR);
        } else if (event instanceof DocumentRestoringEvent) {
            kinds.get().announce(document, WriterKind.RESTORE);
        } else if (event instanceof DocumentDeletingEvent deleting) {
            Optional<DocumentReference> target = kinds.get().movingTo(document);
            gate.get().before(document, true, kinds.get().ofDeletion(document))
                .or(() -> target.flatMap(page -> gate.get().beforeMove(document, page))).ifPresent(deleting::cancel);
        } else if (event instanceof DocumentCreatingEvent || event instanceof DocumentUpdatingEvent) {
            gate.get().before(document, false, kinds.get().ofSave(document))
                .ifPresent(((CancelableEvent) event)::cancel);
        } else {
            kinds.get().saved();
            gate.get().after(document, event instanceof DocumentDeletedEvent);
        }
    }
}
