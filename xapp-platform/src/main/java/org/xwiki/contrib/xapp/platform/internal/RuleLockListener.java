package org.xwiki.contrib.xapp.platform.internal;

import java.util.List;
import java.util.Objects;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.contrib.xapp.internal.method.RuleLock;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.CancelableEvent;
import org.xwiki.observation.event.Event;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.internal.event.UserDeletingDocumentEvent;
import com.xpn.xwiki.internal.event.UserEvent;
import com.xpn.xwiki.internal.event.UserUpdatingDocumentEvent;
import com.xpn.xwiki.objects.BaseObject;

/** Holds XWiki's own editors to {@link RuleLock}, so that saving or deleting a page cannot switch a rule off. */
@Component
@Named(RuleLockListener.NAME)
@Singleton
public class RuleLockListener extends AbstractEventListener {
    static final String NAME = "xapp.ruleLock";

    @Inject
    private Documents documents;

    /** Listeners are made while the wiki starts, before the components behind the lock can be. */
    @Inject
    private Provider<RuleLock> lock;

    public RuleLockListener() {
        super(NAME, new UserUpdatingDocumentEvent(), new UserDeletingDocumentEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        XWikiDocument after = (XWikiDocument) source;
        XWikiDocument before = after.getOriginalDocument();
        // Retyping a field of the class would rewrite every rule.
        boolean isTheClass = Documents.page(after.getDocumentReference()).equals(MethodClass.DEFINITION.reference());
        // A translation has no objects, so it stops here too.
        if (!isTheClass && (before == null || methods(before).isEmpty())) {
            return;
        }
        if (isTheClass || event instanceof UserDeletingDocumentEvent || !methods(before).equals(methods(after))
            || before.isEnforceRequiredRights() != after.isEnforceRequiredRights()
            || !author(before).equals(author(after))) {
            lock.get().objection(Documents.page(after.getDocumentReference()),
                documents.name(((UserEvent) event).getUserReference())).ifPresent(((CancelableEvent) event)::cancel);
        }
    }

    private List<BaseObject> methods(XWikiDocument document) {
        return document.getXObjects(documents.reference(MethodClass.DEFINITION.reference())).stream()
            .filter(Objects::nonNull).toList();
    }

    private String author(XWikiDocument document) {
        return documents.name(document.getAuthors().getEffectiveMetadataAuthor());
    }
}
